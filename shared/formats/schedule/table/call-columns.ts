// Where the list of calls is, and what its columns hold.

import { completedByShape, tableWithDates } from '../../guess/guess.ts';
import { type Cell, isMissing, isNumeric } from '../../numerals.ts';
import { chooseSheet } from '../../table/flow-lists.ts';
import { columnOf, hasVesselHeadings, isHeading, isSizeHeading, splitHeading } from '../../table/headings.ts';
import { findTable, type Row, type Sheet, type Table } from '../../table/sheet.ts';
import { type Facilities, type Facility, lackOf } from '../facilities.ts';
import { TERMINAL_CALLS } from '../fields.ts';
import { fieldHeaded } from '../headings.ts';
import { type CallColumns, COLUMN_HEADINGS, columnsByField, PART_HEADINGS } from './columns.ts';

const CALLS_SHEET = /^\s*(calls?|vessels?|schedule)\s*$/i;

export function isArrivalHeading(cell: Cell): boolean {
  if (typeof cell === 'number' || !/^\W*\p{L}/u.test(cell)) return false;
  const { arrival, actualArrival } = COLUMN_HEADINGS;
  return fieldHeaded(cell, { arrival, actualArrival }) !== undefined;
}

export function isCallsHeader(row: Row): boolean {
  return row.some(isArrivalHeading) && (row.some(isSizeHeading) || columnOf(row, 'vessel') >= 0);
}

const found = (column: number): number | undefined => (column < 0 ? undefined : column);

function callColumnsOf(table: Table): CallColumns {
  const { header, bodyRows } = table;
  const isSections = (cell: string): boolean =>
    isHeading(cell, 'sections') || splitHeading(cell).unit === 'sections';
  const length = found(header.findIndex((cell) => isHeading(cell, 'length') && !isSections(cell)));
  const sections = found(header.findIndex((cell) => isSizeHeading(cell) && isSections(cell)));
  // Under a heading in another language, the names are the first words in the first call's row.
  const isWords = (column: number): boolean =>
    fieldHeaded(header[column], COLUMN_HEADINGS) === undefined &&
    bodyRows
      .slice(0, 3)
      .some(
        (row) =>
          /\p{L}/u.test(table.text(row, column)) &&
          !table.date(row, column) &&
          !isNumeric(table.cell(row, column)),
      );
  const name =
    found(columnOf(header, 'vessel')) ?? [...header.keys()].slice(0, length ?? sections).find(isWords);
  // A column that is headed like a vessel holds the flows to it, even if the vessel is called Eta.
  const names = new Set(name === undefined ? [] : bodyRows.map((row) => table.text(row, name)));
  const isFree = (column: number): boolean =>
    column !== name && (header[column] === '' || !names.has(header[column]));
  return { table, name, length, sections, fields: columnsByField(table, COLUMN_HEADINGS, isFree) };
}

function hasArrivals({ fields }: CallColumns): boolean {
  return Boolean(fields.arrival ?? fields.actualArrival);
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
  const { table, name, length, sections } = callColumns;
  const { namedPlace = [], draught = [], ...others } = callColumns.fields;
  const taken = new Set([name, length, sections, ...Object.values(others).flat()]);
  const names = new Set(name === undefined ? [] : table.bodyRows.map((row) => table.text(row, name)));
  const specs: [string, { needs?: Facility; heading?: RegExp }][] = [
    ...TERMINAL_CALLS,
    ...Object.entries(PART_HEADINGS),
  ];
  const headings = specs.flatMap(([field, spec]) =>
    spec.heading && !lackOf(spec, facilities) ? [[field, spec.heading]] : [],
  );
  const found = columnsByField<string>(
    table,
    Object.fromEntries(headings),
    (column) => !taken.has(column) && !names.has(table.header[column]),
  );
  // A column of words under "Due" is a remark of the user's own.
  const [due] = found.due ?? [];
  const first = table.bodyRows.find((row) => due !== undefined && !isMissing(table.cell(row, due)));
  if (first !== undefined && !table.date(first, due) && !/\d/.test(table.text(first, due))) delete found.due;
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
    .map(callColumnsOf)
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
): CallColumns | undefined {
  if (headed) {
    const isRegister = (sheet: Sheet): boolean =>
      sheet !== headed.table.sheet && findTable(sheet, hasVesselHeadings) !== undefined;
    const callColumns = completedByShape(headed, !sheets.some(isRegister));
    return hasStays(callColumns) ? callColumns : undefined;
  }
  return sheets
    .filter(({ hidden }) => !hidden)
    .flatMap((sheet) => tableWithDates(sheet) ?? [])
    .map((table) => completedByShape(callColumnsOf(table), true))
    .find(
      (callColumns) =>
        hasArrivals(callColumns) &&
        hasStays(callColumns) &&
        (callColumns.length ?? callColumns.sections) !== undefined,
    );
}
