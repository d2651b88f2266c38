// What the words of a list's Status column say of a call.
import type { CallDocument } from './contract.ts';

export const CANCELLED =
  /^\s*(call )?(cancell?ed|omitted)\b|^\s*(cancel|omit|withdrawn|cancelad[oa]|annul[ée]e?|storniert|blank(ed)?( sailing)?)\s*$/i;
const SAILED = /^\s*(sailed|departed)\s*$/i;
const BERTHED = /^\s*(alongside|berthed|(at|on) berth|moored|working)\s*$/i;
const NOT_BERTHED = /^\s*(expected|(at )?anchor(ed|age)?|waiting)\s*$/i;

type Stated = Partial<Pick<CallDocument, 'status' | 'actualDeparture'>>;

/** True for a call that is left out: it never comes, or it has gone and nothing says when. */
export const isOff = ({ status = '', actualDeparture }: Stated): boolean =>
  CANCELLED.test(status) || (SAILED.test(status) && actualDeparture === undefined);

export const isSaidToWait = ({ status = '' }: Stated): boolean => NOT_BERTHED.test(status);
export const isSaidAlongside = ({ status = '' }: Stated): boolean => BERTHED.test(status);
