import type { SheetDate } from '../table/sheet.ts';
import { elementsOf } from './xml.ts';

type Shows = SheetDate['shows'] | undefined;

/** Quoted text, colours and locales, escaped characters and padding. */
const FORMAT_LITERALS = /"[^"]*"|\[(?![hms]+\])[^[\]]*\]|[\\_*]./gi;

function builtInShows(id: string): Shows {
  if (id === '46') return 'duration';
  if (/^(1[89]|2[01]|3[23]|4[57])$/.test(id)) return 'time';
  return /^(1[4-7]|2[27-9]|3[014-6]|5[0-8])$/.test(id) ? 'date' : undefined;
}

function customShows(formatCode: string): Shows {
  const code = formatCode.replace(FORMAT_LITERALS, '');
  if (/\[[hms]+\]/i.test(code)) return 'duration';
  if (/[dy]/i.test(code)) return 'date';
  if (/[hs]/i.test(code)) return 'time';
  // Without hours or seconds beside it, m is a month.
  return /m/i.test(code) ? 'date' : undefined;
}

/** For each cell style, how it shows a number if not as one. */
export function readDateStyles(styles: Uint8Array | undefined): Shows[] {
  const custom = new Map(
    elementsOf(styles, 'numFmts', 'numFmt').map(({ numFmtId, formatCode = '' }) => [
      numFmtId,
      customShows(formatCode),
    ]),
  );
  return elementsOf(styles, 'cellXfs', 'xf').map(({ numFmtId = '0' }) =>
    custom.has(numFmtId) ? custom.get(numFmtId) : builtInShows(numFmtId),
  );
}
