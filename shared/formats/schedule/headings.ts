// The words by which tables, and JSON from other programs, name a schedule's fields.
import type { Cell } from '../numerals.ts';
import { isHeading, splitHeading } from '../table/headings.ts';
import { BASIC_CALLS, type BasicCallField, CALL_TIMES, type CallField } from './fields.ts';

export const CALL_HEADINGS = Object.fromEntries(
  BASIC_CALLS.flatMap(([field, { heading }]) => (heading ? [[field, heading]] : [])),
) as Record<Exclude<BasicCallField, 'name' | 'length' | 'sections'>, RegExp>;

const TRAILING_WORDS =
  /( ?(\b(in|and|of day)\b|[/&]) ?| |(?<=[a-z]{3}))(date|day|time|datum|zeit|uhrzeit|fecha|hora|heure|tijd|local|lt|utc|gmt|h|hrs|hours|days|mins?|minutes)$/;

/** True for a field that holds a point in time. */
export function isTimeField(field: string): boolean {
  return /^(since|until|time$|window[FU])/.test(field) || CALL_TIMES.some((time) => time === field);
}

/** The heading of a time or a stay may go on with words such as "date", "local" or "hours". */
export function fieldHeaded<Field extends string>(
  cell: Cell,
  headings: Record<Field, RegExp>,
): Field | undefined {
  const { label } = splitHeading(cell);
  let stem = label;
  for (let longer = ''; stem !== longer; stem = stem.replace(TRAILING_WORDS, '')) {
    for (const field in headings) {
      if (headings[field].test(stem) && (stem === label || field === 'hours' || isTimeField(field)))
        return field;
    }
    longer = stem;
  }
  return undefined;
}

/** The field of a call that a JSON key stands for. A key that may name a unit stands for none. */
export function callFieldNamed(key: string): CallField | undefined {
  if (key === 'plannedBerthing') return key;
  if (splitHeading(key).unit || /(days?|mins?|minutes|utc|gmt|\))$/i.test(key)) return undefined;
  if (isHeading(key, 'vessel')) return 'name';
  return isHeading(key, 'length') ? 'length' : fieldHeaded(key, CALL_HEADINGS);
}
