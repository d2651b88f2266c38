// Where the list of calls is, and what its columns hold.

import { completedByShape, tableWithDates } from '../../guess/guess.ts';
import { type Cell, isMissing, isNumeric } from '../../numerals.ts';
import { chooseSheet } from '../../table/flow-lists.ts';
import { columnOf, hasVesselHeadings, isHeading, isSizeHeading, splitHeading } from '../../table/headings.ts';
import { findTable, type Row, type Sheet, type Table } from '../../table/sheet.ts';
import { type Facilities, type Facility, lackOf } from '../facilities.ts';
import { ARRIVALS, TERMINAL_CALLS } from '../fields.ts';
import { fieldHeaded } from '../headings.ts';
import {
  type CallColumns,
  COLUMN_HEADINGS,
  columnsByField,
  type ListField,
  type Mapped,
  PART_HEADINGS,
  sampleOf,
} from './columns.ts';

const CALLS_SHEET = /^\s*(calls?|vessels?|schedule)\s*$/i;

export function isArrivalHeading(cell: Cell): boolean {
  if (typeof cell === 'number' || !/^\W*\p{L}/u.test(cell)) return false;
  const { arrival, actualArrival, actualBerthing } = COLUMN_HEADINGS;
  return fieldHeaded(cell, { arrival, actualArrival, actualBerthing }) !== undefined;
}

export function isCallsHeader(row: Row): boolean {
  return row.some(isArrivalHeading) && (row.some(isSizeHeading) || columnOf(row, 'vessel') >= 0);
}

const found = (column: number): number | undefined => (column < 0 ? undefined : column);

/** The first whose values are mostly its own: flags and berths repeat. A ferry may too, so failing that, one where half differ. */
function namesAmong(table: Table, columns: readonly number[]): number | undefined {
  const textsIn = (column: number): string[] => sampleOf(table, column).map((row) => table.text(row, column));
  const mostly = (test: (text: string, index: number, all: string[]) => boolean): number | undefined =>
    columns.find((column) => 2 * textsIn(column).filter(test).length > textsIn(column).length);
  return (
    mostly((text, _, all) => all.indexOf(text) === all.lastIndexOf(text)) ??
    mostly((text, i, all) => all.indexOf(text) === i)
  );
}

export function callColumnsOf(table: Table, mapped?: Mapped): CallColumns {
  const { bodyRows } = table;
  const taken = new Set(Object.values(mapped ?? {}).flat());
  const header = table.header.map((heading, column) => (taken.has(column) ? '' : heading));
  const single = (field: ListField, recognised: number | undefined): number | undefined =>
    mapped?.[field] ? mapped[field][0] : recognised;
  const isSections = (cell: string): boolean =>
    isHeading(cell, 'sections') || splitHeading(cell).unit === 'sections';
  const length = single(
    'length',
    found(header.findIndex((cell) => isHeading(cell, 'length') && !isSections(cell))),
  );
  const sections = single(
    'sections',
    mapped?.length ? undefined : found(header.findIndex((cell) => isSizeHeading(cell) && isSections(cell))),
  );
  // Under a heading in another language, the names are words before the length.
  const isWords = (column: number): boolean =>
    !taken.has(column) &&
    fieldHeaded(header[column], COLUMN_HEADINGS) === undefined &&
    bodyRows
      .slice(0, 3)
      .some(
        (row) =>
          /\p{L}/u.test(table.text(row, column)) &&
          !table.date(row, column) &&
          !isNumeric(table.cell(row, column)),
      );
  const name = single(
    'name',
    found(columnOf(header, 'vessel')) ??
      namesAmong(table, [...header.keys()].slice(0, length ?? sections).filter(isWords)),
  );
  // A column that is headed like a vessel holds the flows to it, even if the vessel is called Eta.
  const names = new Set(name === undefined ? [] : bodyRows.map((row) => table.text(row, name)));
  const isFree = (column: number): boolean =>
    column !== name && !taken.has(column) && (header[column] === '' || !names.has(header[column]));
  const fields = withMapped(
    columnsByField(table, COLUMN_HEADINGS, isFree),
    mapped,
    Object.keys(COLUMN_HEADINGS),
  );
  return { table, name, length, sections, fields, mapped };
}

/** Of these fields, those that are mapped have their stated columns in place of any that were recognised. */
function withMapped(recognised: Mapped, mapped: Mapped | undefined, fields: readonly string[]): Mapped {
  const stated = Object.entries(mapped ?? {}).filter(([field]) => fields.includes(field));
  return Object.fromEntries(
    Object.entries({ ...recognised, ...Object.fromEntries(stated) }).filter(
      ([, columns]) => columns.length > 0,
    ),
  );
}

export function hasArrivals({ fields }: CallColumns): boolean {
  return ARRIVALS.some((field) => fields[field]);
}

export function hasStays({ fields }: CallColumns): boolean {
  return Boolean(
    fields.hours ??
      fields.departure ??
      fields.actualDeparture ??
      fields.moves ??
      fields.hoursAt ??
      fields.hoursWith,
  );
}

/** With those of a terminal's columns that count. A list with no stays is left as it is, for them to be guessed. */
export function withTerminalColumns(callColumns: CallColumns, facilities: Facilities): CallColumns {
  const { table, name, length, sections, mapped = {} } = callColumns;
  const { namedPlace = [], draught = [], ...others } = callColumns.fields;
  const taken = new Set([
    name,
    length,
    sections,
    ...Object.values(others).flat(),
    ...Object.values(mapped).flat(),
  ]);
  const names = new Set(name === undefined ? [] : table.bodyRows.map((row) => table.text(row, name)));
  const specs: [string, { needs?: Facility; heading?: RegExp }][] = [
    ...TERMINAL_CALLS,
    ...Object.entries(PART_HEADINGS),
  ];
  const headings = specs.flatMap(([field, spec]) =>
    spec.heading && !lackOf(spec, facilities) ? [[field, spec.heading]] : [],
  );
  const recognised = columnsByField<string>(
    table,
    Object.fromEntries(headings),
    (column) => !taken.has(column) && !names.has(table.header[column]),
  );
  // A column of words under "Due" is a remark of the user's own.
  const [due] = recognised.due ?? [];
  const first = table.bodyRows.find((row) => due !== undefined && !isMissing(table.cell(row, due)));
  if (first !== undefined && !table.date(first, due) && !/\d/.test(table.text(first, due)))
    delete recognised.due;
  const found = withMapped(
    recognised,
    mapped,
    headings.map(([field]) => field as string),
  );
  const own = Object.values(found).flat();
  const rest = Object.entries({ namedPlace, draught })
    .map(([field, columns]) => [field, columns.filter((column) => !own.includes(column))])
    .filter(([, columns]) => columns.length > 0);
  const extended = { ...callColumns, fields: { ...others, ...Object.fromEntries(rest), ...found } };
  return hasStays(extended) ? extended : callColumns;
}

/** True if its moves or its hours by quay would give the stays, at a terminal with cranes and quays. */
export const mayHaveStays = (callColumns: CallColumns): boolean =>
  hasStays(withTerminalColumns(callColumns, { cranes: true, quays: true }));

/** The list with arrivals on the sheet named for it, or else on the first; any with stays before those without. */
export function findHeadedColumns(sheets: readonly Sheet[]): CallColumns | undefined {
  const all = sheets
    .flatMap((sheet) => findTable(sheet, isCallsHeader) ?? [])
    .map((table) => callColumnsOf(table))
    .filter(hasArrivals);
  const candidates = all.some(hasStays) ? all.filter(hasStays) : all;
  const sheet = chooseSheet(
    candidates.map(({ table }) => table.sheet),
    CALLS_SHEET,
  );
  return candidates.find(({ table }) => table.sheet === sheet);
}

/** The headed list or else the first with the shape of one, if it turns out to have all that a call needs. */
export function completeColumns(
  sheets: readonly Sheet[],
  headed: CallColumns | undefined,
  hasFleet = false,
): CallColumns | undefined {
  if (headed) {
    const isRegister = (sheet: Sheet): boolean =>
      sheet !== headed.table.sheet && findTable(sheet, hasVesselHeadings) !== undefined;
    const callColumns = headed.mapped
      ? headed
      : completedByShape(headed, !hasFleet && !sheets.some(isRegister));
    return hasArrivals(callColumns) && hasStays(callColumns) ? callColumns : undefined;
  }
  return sheets
    .filter(({ hidden }) => !hidden)
    .flatMap((sheet) => tableWithDates(sheet) ?? [])
    .map((table) => completedByShape(callColumnsOf(table), !hasFleet))
    .find(
      (callColumns) =>
        hasArrivals(callColumns) &&
        hasStays(callColumns) &&
        (hasFleet || (callColumns.length ?? callColumns.sections) !== undefined),
    );
}
