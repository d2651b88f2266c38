// What the heading of a time or a stay says of the cells under it.
import { type ReadOptions, YEAR_FIRST } from '../../../problem/options.ts';

const IN_DAYS = /(\b|_)(days|d)[\])]?$|(?<=[a-z])Days$/i;
const IN_MINUTES = /(\b|_)(mins?|minutes)[\])]?$|(?<=[a-z])(Mins?|Minutes)$/i;
const IN_HOURS = /(\b|_)(h|hrs?|hours|std|stunden|heures|horas|uren|ore)[\])]?$|(?<=[a-z])Hours$/i;
const IN_UTC = /(\b|_)(utc|gmt|z|zulu)[\])]?$|(?<=[a-z])(Utc|UTC)$/i;
const STATED_OFFSET = /(?:utc|gmt) ?([+-]\d\d?(?::?\d\d)?)/i;
const HARMLESS =
  /^(lt|local( time)?|date|time|optional|required|-|e?t[ads]|arrival|departure|[dmyh]+([-./: ][dmyhs]+)+|hhmm)$/i;

/** The hours in one unit, if the heading states one. */
export function hoursPerUnit(heading: string): number | undefined {
  if (IN_DAYS.test(heading)) return 24;
  if (IN_MINUTES.test(heading)) return 1 / 60;
  return IN_HOURS.test(heading) ? 1 : undefined;
}

/** As it would end an ISO date. */
export function offsetStatedIn(heading: string): string | undefined {
  return STATED_OFFSET.exec(heading)?.[1] ?? (IN_UTC.test(heading) ? 'Z' : undefined);
}

/** For a format such as `dd/mm/yyyy`. */
export function dateOrderStatedIn(heading: string): ReadOptions['dateOrder'] {
  if (/\bdd?\W?mm?\W?y/i.test(heading)) return 'dmy';
  if (/\byy\W?m+\W?d/i.test(heading)) return YEAR_FIRST;
  return /\bmm?\W?dd?\W?y/i.test(heading) ? 'mdy' : undefined;
}

/** Words in brackets that may be a unit or a zone, and are none that is known: `Stay (shifts)`, `ETA (CST)`. */
export function unknownUnitIn(heading: string): string | undefined {
  const words = /[[(]([^[\]()]+)[\])]$/.exec(heading)?.[1].trim();
  const isKnown = words === undefined || HARMLESS.test(words) || hoursPerUnit(words) || offsetStatedIn(words);
  return isKnown ? undefined : words;
}
