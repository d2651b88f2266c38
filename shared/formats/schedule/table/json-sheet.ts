// A JSON list from another program is read as the table that it stands for, and so by the same headings and rules.
import { isRecord } from '../../json/lenient.ts';
import { checkCellCount } from '../../limits.ts';
import type { Cell } from '../../numerals.ts';
import { isHeading } from '../../table/headings.ts';
import type { Sheet } from '../../table/sheet.ts';
import { type Facilities, lackOf } from '../facilities.ts';
import { CALLS, TERMINAL_CALLS } from '../fields.ts';
import { CALL_HEADINGS, callFieldNamed, fieldHeaded } from '../headings.ts';

/** An object within a call gives headings such as `vessel.name`. */
function cellsOf(value: unknown, key: string): [string, Cell][] {
  if (isRecord(value))
    return Object.entries(value).flatMap(([inner, part]) => cellsOf(part, key ? `${key}.${inner}` : inner));
  if (value === null) return [[key, '']];
  if (!Array.isArray(value)) return [[key, typeof value === 'number' ? value : String(value).trim()]];
  return [[key, value.some(isRecord) ? JSON.stringify(value) : value.join(', ')]];
}

export function sheetOfList(path: string, items: readonly unknown[]): Sheet {
  const records = items.map((item) => new Map(cellsOf(item, '')));
  const header = [...new Set(records.flatMap((record) => [...record.keys()]))];
  checkCellCount(header.length * records.length, path);
  return { path, rows: [header, ...records.map((record) => header.map((key) => record.get(key) ?? ''))] };
}

/** True if a key has a unit, is part of a time, or is otherwise more than another word for a field. */
export function needsTable({ rows: [header] }: Sheet, facilities: Facilities): boolean {
  const headings = {
    ...CALL_HEADINGS,
    ...Object.fromEntries(
      TERMINAL_CALLS.flatMap(([field, spec]) =>
        spec.heading && !lackOf(spec, facilities) ? [[field, spec.heading]] : [],
      ),
    ),
  };
  const keys = header.map(String);
  const own = new Set(CALLS.map(([field]) => field as string));
  const named = new Set(keys.map(callFieldNamed) as string[]);
  const isForeign = (key: string): boolean => {
    if (own.has(key.split('.')[0])) return false;
    const field = isHeading(key, 'length') ? 'length' : fieldHeaded(key, headings);
    if (field === undefined || keys.includes(field)) return false;
    return /date|\./i.test(key) || !named.has(field);
  };
  if (keys.every((key) => own.has(key))) return false;
  return (
    keys.some(isForeign) || (!keys.includes('arrival') && (keys.includes('date') || !named.has('arrival')))
  );
}
