// Which columns of a table hold a field. A time may take two: a date, and a time of day.
import { isMissing } from '../../numerals.ts';
import { isHeading, splitHeading } from '../../table/headings.ts';
import { cellKey, type Sheet, type Table } from '../../table/sheet.ts';
import type { TerminalCallField } from '../fields.ts';
import { CALL_HEADINGS, fieldHeaded } from '../headings.ts';
import { offsetStatedIn } from './heading-units.ts';

/** A table has more kinds of column than a call has fields. */
export const COLUMN_HEADINGS = {
  ...CALL_HEADINGS,
  withinFrom: /^(within|range) (from|start|min)$/,
  withinTo: /^(within|range) (to|end|max)$/,
  /** For the yard blocks, where they are listed under the calls. */
  at: /^((yard|block) )?at$|^(yard|block) position$/,
  /** Not read, unless the terminal's own headings take it. */
  namedPlace: /^(berth|quay|bollards?)( (no|nr|number|name|id|#|from|to))?$/,
};

/** A terminal's fields that may take two columns. */
export const PART_HEADINGS = {
  fewestCranes: { needs: 'cranes', heading: /^(min(imum)?|fewest) cranes$|^cranes min$/ },
  mostCranes: { needs: 'cranes', heading: /^(max(imum)?|most) cranes$|^cranes max$/ },
  windowFrom: { heading: /^((berth(ing)? )?window|pro ?forma) (from|start|opens)$/ },
  windowUntil: { heading: /^((berth(ing)? )?window|pro ?forma) (until|to|end|closes)$/ },
} as const;
export type ColumnField = keyof typeof COLUMN_HEADINGS | keyof typeof PART_HEADINGS | TerminalCallField;

export type ListField = ColumnField | 'name' | 'length' | 'sections';
export type Mapped = Partial<Record<ListField, readonly number[]>>;

export interface CallColumns {
  readonly table: Table;
  /** Undefined where the calls have no names. */
  readonly name?: number;
  readonly length?: number;
  readonly sections?: number;
  /** More than one column may be headed for a field. */
  readonly fields: Partial<Record<ColumnField, readonly number[]>>;
  /** The fields that the user has mapped, some perhaps to no column. Nothing is guessed about them. */
  readonly mapped?: Mapped;
  /** The columns that were told by what they hold, each in words. */
  readonly guesses?: readonly string[];
}

export interface TimeColumns {
  readonly column: number;
  readonly timeOfDay?: number;
  /** True where `column` holds the date of all the row's times. */
  readonly sharesDay?: boolean;
  /** Further columns, whose figures are added to those of `column`. */
  readonly added?: readonly number[];
}

export function columnsIn({ column, timeOfDay, added = [] }: TimeColumns): number[] {
  return timeOfDay === undefined ? [column, ...added] : [column, timeOfDay];
}

/** pandas and R number a heading that comes again. */
const PART_OF_A_TIME = /^((date|day|time|hour|datum|zeit|uhrzeit|fecha|hora|heure|tijd)( \d)?)?$/;
const SAYS_TIME_OF_DAY = /(time|hour|hh ?mm|zeit|hora|heure|tijd)\)?( ?\(?(lt|local|utc|gmt)\)?)?$/i;
const TIME_OF_DAY = /^(\d\d?[:h]\d\d(:\d\d)?|\d\d?(?= ?[ap])|0\d{3}) ?([ap]\.?m\.?|h|hrs|lt|z|utc)?$/i;
const SAMPLE_ROWS = 20;

/** For each field, the columns that are headed so. */
export function columnsByField<Field extends string>(
  table: Table,
  headings: Record<Field, RegExp>,
  isFree: (column: number) => boolean = () => true,
): Partial<Record<Field, number[]>> {
  const found: Partial<Record<Field, number[]>> = {};
  for (const column of table.header.keys()) {
    if (!isFree(column)) continue;
    const field =
      fieldHeaded(table.title(column), headings) ?? fieldHeaded(table.header[column] ?? '', headings);
    if (field) found[field] = [...(found[field] ?? []), column];
  }
  return found;
}

/** By its looks alone: whether it is a sound one shows later. */
export function holdsDate({ rows, dates }: Sheet, row: number, column: number): boolean {
  const date = dates?.get(cellKey(row, column));
  if (date) return date.shows === 'date';
  return /\d[-/.]\d+[-/.]\d|\d[-/. ]*\p{L}{3}\D{0,12}\d\d|\d, \d{4}|年/u.test(
    String(rows[row]?.[column] ?? '').slice(0, 100),
  );
}

/** The first few rows that have something in the column. */
export function sampleOf(table: Table, column: number): number[] {
  return table.bodyRows.filter((row) => !isMissing(table.cell(row, column))).slice(0, SAMPLE_ROWS);
}

export function holdsTimesOfDay(table: Table, column: number): boolean {
  const filled = sampleOf(table, column);
  const isTime = (row: number): boolean =>
    (table.date(row, column)?.serial ?? 1) < 1 || TIME_OF_DAY.test(table.text(row, column));
  return 2 * filled.filter(isTime).length > filled.length;
}

/** A spreadsheet keeps 0600 as 600, which only a column of dates tells from a number of hours. */
export function holdsClockNumbers(table: Table, column: number): boolean {
  const texts = sampleOf(table, column).map((row) => table.text(row, column));
  const clocks = texts.filter((text) => /^([01]?\d|2[0-4])[0-5]\d$/.test(text));
  return 2 * clocks.length > texts.length;
}

function holdsWholeTimes(table: Table, column: number): boolean {
  const hasTime = (row: number): boolean =>
    (table.date(row, column)?.serial ?? 0) % 1 > 0 ||
    /[ T](?!0?0:00)\d\d?:\d\d/.test(table.text(row, column));
  return sampleOf(table, column).some((row) => holdsDate(table.sheet, row, column) && hasTime(row));
}

/** Of the columns with a time's heading, one that has it whole, or else a date and the time of day that goes with it. */
export function timeColumnsOf(table: Table, headed: readonly number[]): TimeColumns {
  const [first, second] = headed;
  const whole = headed.filter((column) => holdsWholeTimes(table, column));
  if (whole.length > 0 && whole[0] !== first)
    return { column: whole.find((column) => !offsetStatedIn(table.header[column])) ?? whole[0] };
  const saysTime = (column: number): boolean => SAYS_TIME_OF_DAY.test(table.header[column] ?? '');
  const isBare = (column: number): boolean =>
    PART_OF_A_TIME.test(splitHeading(table.header[column] ?? '').label);
  if (holdsTimesOfDay(table, first)) {
    const date = second ?? (isHeading(table.header[first - 1] ?? '', PART_OF_A_TIME) ? first - 1 : undefined);
    return date === undefined ? { column: first } : { column: date, timeOfDay: first };
  }
  const next = second ?? (isBare(first + 1) ? first + 1 : undefined);
  if (next === undefined) return { column: first };
  const hasDates = table.bodyRows.some(
    (row) => holdsDate(table.sheet, row, first) || /^\d{5}/.test(table.text(row, first)),
  );
  const isPair = hasDates && (holdsTimesOfDay(table, next) || (saysTime(next) && !saysTime(first)));
  return isPair ? { column: first, timeOfDay: next } : { column: first };
}
