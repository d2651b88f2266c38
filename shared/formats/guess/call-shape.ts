// A list of calls under headings that are not known, as in another language, is told by what its columns hold.
import { quoted } from '../findings.ts';
import { isMissing } from '../numerals.ts';
import type { CallColumns } from '../schedule/table/columns.ts';
import { holdsDate, holdsTimesOfDay } from '../schedule/table/columns.ts';
import { isFigure, readingsOf } from '../table/figures.ts';
import { isHeading } from '../table/headings.ts';
import { HEADER_ROWS, type Sheet, Table } from '../table/sheet.ts';

/** A wider table is a matrix, and costs little this way. */
const TELLING_COLUMNS = 40;
const TELLING_ROWS = 10;
/** Of a ship, in metres. */
const SHORTEST = 20;
const LONGEST = 500;
const NO_LENGTHS = ['aside', 'index', 'amount', 'containers'] as const;

/** The table under the first row of words that has so many dates beneath it. */
export function tableWithDates(sheet: Sheet, least = 2): Table | undefined {
  const top = sheet.rows.slice(0, HEADER_ROWS).findIndex((whole, row) => {
    const cells = whole.slice(0, TELLING_COLUMNS);
    const dates = cells.filter((cell, column) => cell !== '' && holdsDate(sheet, row + 1, column));
    return (
      dates.length >= least && !cells.some((cell, column) => isFigure(cell) || holdsDate(sheet, row, column))
    );
  });
  return top < 0 ? undefined : new Table(sheet, top);
}

/** Fills in the arrivals, departures and lengths that no heading names, wherever only one column fits. */
export function completedByShape(callColumns: CallColumns, needsLengths: boolean): CallColumns {
  const { table, name, sections, fields } = callColumns;
  // Up to the first empty line, since another table may follow.
  const rows = table.bodyRows.slice(0, TELLING_ROWS).filter((row, i, [first]) => row === first + i);
  const names = new Set(name === undefined ? [] : table.bodyRows.map((row) => table.text(row, name)));
  const known = new Set([name, callColumns.length, sections, ...Object.values(fields).flat()]);
  const unknown = [...table.header.slice(0, TELLING_COLUMNS).keys()].filter(
    (column) => !known.has(column) && !names.has(table.header[column]),
  );
  const holding = (test: (row: number, column: number) => boolean): number[] =>
    unknown.filter((column) => {
      const filled = rows.filter((row) => !isMissing(table.cell(row, column)));
      return filled.length > 0 && 2 * filled.filter((row) => test(row, column)).length >= filled.length;
    });
  const guesses: string[] = [];
  const take = (column: number, what: string): number => {
    guesses.push(`${quoted(table.header[column])} for the ${what}`);
    return column;
  };
  const takeTime = (column: number, what: string): number[] =>
    unknown.includes(column + 1) && holdsTimesOfDay(table, column + 1)
      ? [take(column, what), take(column + 1, 'time of day')]
      : [take(column, what)];

  const lengths = holding(
    (row, column) =>
      !NO_LENGTHS.some((heading) => isHeading(table.header[column], heading)) &&
      readingsOf(table.cell(row, column)).some((value) => value >= SHORTEST && value <= LONGEST),
  );
  const takesLength = needsLengths && (callColumns.length ?? sections) === undefined && lengths.length === 1;
  const length = takesLength ? take(lengths[0], 'length') : callColumns.length;

  const lacksArrivals = !(fields.arrival ?? fields.actualArrival ?? fields.actualBerthing);
  const lacksStays = !(
    fields.hours ??
    fields.departure ??
    fields.actualDeparture ??
    fields.moves ??
    fields.hoursAt ??
    fields.hoursWith
  );
  // A list that has only the times alongside is planned from those.
  const alongside = lacksArrivals ? fields.expectedBerthing : undefined;
  const lacking = [
    ...(lacksArrivals && !alongside ? (['arrival'] as const) : []),
    ...(lacksStays ? (['departure'] as const) : []),
  ];
  const dates = holding((row, column) => holdsDate(table.sheet, row, column));
  const { expectedBerthing: _, ...others } = fields;
  const found = alongside ? { ...others, arrival: alongside } : { ...fields };
  if (alongside) take(alongside[0], 'arrival');
  if (dates.length === lacking.length)
    for (const [i, field] of lacking.entries()) found[field] = takeTime(dates[i], field);
  return { ...callColumns, length, fields: found, guesses };
}
