// What a cell means as a length, a number, a span of hours or a time.
import type * as z from 'zod/mini';
import type { Time } from '../../../problem/schedule/clock.ts';
import { type Findings, type Place, quoted } from '../../findings.ts';
import { check } from '../../json/schema.ts';
import { type Cell, isMissing, isNumeric, type Numerals, UNCOMPUTED } from '../../numerals.ts';
import { cranesSchema } from '../../options.ts';
import type { Quantity } from '../../quantity.ts';
import { splitHeading, splitUnit } from '../../table/headings.ts';
import type { SheetDate, Table } from '../../table/sheet.ts';
import { OF_KIND } from '../json-schema.ts';
import { converted } from '../measures.ts';
import { HAS_OFFSET } from '../time/calendar.ts';
import { hoursIn } from '../time/hours.ts';
import { mayBeSerial, serialText } from '../time/serial.ts';
import type { TimeColumns } from './columns.ts';
import { hoursPerUnit, offsetStatedIn, unknownUnitIn } from './heading-units.ts';

/** A cell, with the words around it that may state its unit. */
export interface Entry {
  readonly cell: Cell;
  readonly date?: SheetDate;
  readonly epoch?: SheetDate['epoch'];
  readonly heading: string;
  readonly place: Place;
}

/** Eight digits or more are a date without its dashes. */
const COMPACT_DATE = /^\d{8}(\d{4}|\d{6}|[ .]\d{4})?$/;

export const YES = /^(y(es)?|true|1|x|ja|oui|s[ií]|✓)$/i;
export const NO = /^(no?|none|false|0|nein|non)$/i;

const PRIORITIES = new Map(
  Object.entries({ low: 0.5, normal: 1, standard: 1, medium: 1, high: 2, urgent: 4 }),
);

const MIDNIGHT = /[ T]0?0:00(:00)?$/;
const NOT_APPLICABLE = /^n[/.]a\.?$/i;

/** Where other cells have a time that their format hides, a whole day is a true midnight. */
const holdsOnlyDays = (table: Table, column: number): boolean =>
  table.bodyRows.every((row) => Number.isInteger(table.date(row, column)?.serial ?? 0));

/** Undefined for an empty cell. */
export function entryAt(
  table: Table,
  row: number,
  column: number | undefined,
  unitsRow?: number,
): Entry | undefined {
  if (column === undefined || isMissing(table.cell(row, column))) return undefined;
  if (NOT_APPLICABLE.test(table.text(row, column))) return undefined;
  const below =
    unitsRow === undefined || table.units.has(column)
      ? ''
      : table.text(unitsRow, column).replace(/^[[(]|[\])]$/g, '');
  return {
    cell: table.cell(row, column),
    date: table.date(row, column),
    epoch: table.sheet.epoch,
    heading: table.heading(column) + (below && ` (${below})`),
    place: () => table.place(row, column),
  };
}

/** For the few values that may be negative. */
export function signed(entry: Entry, read: (unsigned: Entry) => number): number {
  const { cell } = entry;
  const unsigned = typeof cell === 'number' ? Math.abs(cell) : cell.replace(/^[-\u2212]/, '');
  return unsigned === cell ? read(entry) : 0 - read({ ...entry, cell: unsigned });
}

/** Reads one file's values. Each is NaN after a fault. */
export class Values {
  /** That of the first length read: read a vessel's first. */
  lengthUnit: string | undefined;
  /** That of the first draught or depth that states one. */
  depthUnit: string | undefined;
  heightUnit: string | undefined;
  readonly #numerals: Numerals;
  readonly #findings: Findings;
  #converts = false;
  #warnedOfSerials = false;
  #warnedOfPriorities = false;
  readonly #checkedHeadings = new Set<string>();

  constructor(numerals: Numerals, findings: Findings) {
    this.#numerals = numerals;
    this.#findings = findings;
  }

  /** From now on, what states another unit is converted. */
  convertTo(lengthUnit: string, depthUnit = lengthUnit): void {
    this.lengthUnit = lengthUnit;
    this.depthUnit = depthUnit;
    this.#converts = true;
  }

  number({ cell, place }: Pick<Entry, 'cell' | 'place'>, quantity: Quantity = 'amount'): number {
    return this.#numerals.read(cell, quantity, place);
  }

  /** A number with the unit of length that its cell or its heading states. */
  measure(entry: Entry, quantity: Quantity): { amount: number; unit?: string } {
    const [cell, unit = splitHeading(entry.heading).unit] = splitUnit(entry.cell);
    return { amount: this.number({ cell, place: entry.place }, quantity), unit };
  }

  /** Along the quay. Unless units are converted, all that are stated must agree. */
  length(entry: Entry, quantity: Quantity): number {
    const { amount, unit } = this.measure(entry, quantity);
    const inUnit = this.#converts ? converted(amount, unit, this.lengthUnit) : undefined;
    if (inUnit !== undefined) return inUnit;
    this.lengthUnit ??= splitHeading(entry.heading).unit ?? unit ?? 'm';
    if (unit !== undefined && unit !== this.lengthUnit) {
      this.#findings.fault(
        entry.place(),
        `is in ${unit}, but other lengths are in ${this.lengthUnit}; use one unit`,
      );
    }
    return amount;
  }

  /** A draught or a depth. These may be in another unit than the quay, but not than each other. */
  depth(entry: Entry): number {
    const { amount, unit } = this.measure(entry, 'amount');
    const inUnit = this.#converts ? converted(amount, unit, this.depthUnit) : undefined;
    if (inUnit !== undefined) return inUnit;
    this.depthUnit ??= unit;
    if (unit !== undefined && unit !== this.depthUnit) {
      this.#findings.fault(
        entry.place(),
        `is in ${unit}, but other draughts and depths are in ${this.depthUnit}; use one unit`,
      );
    }
    return amount;
  }

  /** Of the tide, which may be below its zero. */
  height(entry: Entry): number {
    return signed(entry, (unsigned) => {
      const { amount, unit } = this.measure(unsigned, 'amount');
      this.heightUnit ??= unit;
      if ((unit ?? this.heightUnit) === this.heightUnit) return amount;
      return this.#fault(entry, `is in ${unit}, but other heights are in ${this.heightUnit}; use one unit`);
    });
  }

  /** The value, which must fit the schema that it has in JSON. */
  fitting<Value>({ place }: Pick<Entry, 'place'>, value: Value, schema: z.ZodMiniType): Value {
    if (!Number.isNaN(value)) check(schema, value, place, this.#findings);
    return value;
  }

  name(entry: Entry): string {
    if (entry.date) this.#fault(entry, 'is a date, where a name belongs; format the cell as text');
    return this.fitting(entry, String(entry.cell), OF_KIND.name);
  }

  cranes(entry: Entry): number {
    return this.fitting(entry, this.number(entry), cranesSchema);
  }

  /** A figure, or a word such as High. */
  priority(entry: Entry): number {
    const priority = PRIORITIES.get(String(entry.cell).toLowerCase());
    if (priority === undefined) return this.number(entry);
    if (!this.#warnedOfPriorities) {
      this.#warnedOfPriorities = true;
      const weights = [...PRIORITIES].map((pair) => pair.join(' '));
      this.#findings.warn(entry.place(), `priorities in words count as: ${weights.join(', ')}`);
    }
    return priority;
  }

  /** Yes or no. */
  flag({ cell, place }: Entry): boolean {
    const isSet = YES.test(String(cell));
    if (!isSet && !NO.test(String(cell)))
      this.#fault({ place }, `expected yes or no, found ${quoted(String(cell))}`);
    return isSet;
  }

  /** A span of time: `18`, `18,5`, `18:30`, or a cell that is formatted as a time. */
  hours(entry: Entry): number {
    const { cell, date, heading } = entry;
    if (date && mayBeSerial(date.serial))
      return this.#fault(entry, 'is a date, where a number of hours belongs');
    if (date) return 24 * date.serial;
    const spelt = typeof cell === 'string' ? hoursIn(cell) : undefined;
    if (spelt !== undefined) return spelt;
    if (!isNumeric(cell) && cell !== UNCOMPUTED) {
      return this.#fault(
        entry,
        `${quoted(String(cell))} is not a number of hours, such as 18, 18.5 or 18:30`,
      );
    }
    this.#checkHeading(entry);
    return this.number(entry) * (hoursPerUnit(heading) ?? 1);
  }

  /** A number of hours, or the text of a date. */
  time(entry: Entry, timeOfDay?: Entry): Time {
    let time = this.#moment(entry);
    if (typeof time === 'number') {
      return timeOfDay && !Number.isNaN(time)
        ? this.#fault(entry, `${time} is no date, but has a time of day beside it`)
        : time;
    }
    this.#checkHeading(entry);
    if (timeOfDay) time = `${time.replace(MIDNIGHT, '')} ${this.#timeOfDay(timeOfDay)}`;
    const offset = offsetStatedIn(entry.heading) ?? offsetStatedIn(timeOfDay?.heading ?? '');
    return offset && !HAS_OFFSET.test(time) ? `${time} ${offset}` : time;
  }

  /** Undefined for an empty cell. A date whose time of day is empty is a fault, since midnight would be a guess. */
  timeAt(table: Table, row: number, columns: TimeColumns | undefined, unitsRow?: number): Time | undefined {
    if (!columns) return undefined;
    const [entry, timeOfDay] = [columns.column, columns.timeOfDay].map((column) =>
      entryAt(table, row, column, unitsRow),
    );
    // The list's one date is there for the other times too.
    if (columns.timeOfDay !== undefined && !timeOfDay && columns.sharesDay) return undefined;
    if (columns.timeOfDay !== undefined && !entry !== !timeOfDay) {
      const [column, what] = entry ? [columns.timeOfDay, 'time of day'] : [columns.column, 'date'];
      return this.#fault({ place: () => table.place(row, column) }, `the ${what} is missing`);
    }
    // Like a text without a time, this gets a warning: a closure until the 15th may be meant to include it.
    if (entry?.date?.dayOnly && !timeOfDay && holdsOnlyDays(table, columns.column))
      return String(this.time(entry)).replace(MIDNIGHT, '');
    if (!entry || !timeOfDay || !/^\d{1,3}$/.test(String(timeOfDay.cell)))
      return entry && this.time(entry, timeOfDay);
    // A spreadsheet turns 0600 into 600 and 0015 into 15. Only the rest of the column tells that from 15 o'clock.
    const hasMinutes = table.bodyRows.some((other) =>
      /^\d{3,4}$/.test(table.text(other, columns.timeOfDay as number)),
    );
    return this.time(entry, { ...timeOfDay, cell: String(timeOfDay.cell).padStart(hasMinutes ? 4 : 2, '0') });
  }

  #moment(entry: Entry): Time {
    const { cell, date, heading, epoch } = entry;
    if (date) {
      if (date.serial >= 1 && (date.shows === 'date' || mayBeSerial(date.serial)))
        return serialText(date.serial, date.epoch);
      return date.shows === 'duration'
        ? 24 * date.serial
        : this.#fault(entry, 'is a time of day without its date');
    }
    if (COMPACT_DATE.test(String(cell)) || !(isNumeric(cell) || cell === UNCOMPUTED)) return String(cell);
    if (/^0\d{3}$/.test(String(cell))) return this.#fault(entry, `${cell} is a time of day without its date`);
    const size = signed(entry, (unsigned) => this.hours(unsigned));
    if (!mayBeSerial(size) || hoursPerUnit(heading)) return size;
    const text = serialText(size, epoch);
    if (!this.#warnedOfSerials) {
      this.#warnedOfSerials = true;
      this.#findings.warn(
        entry.place(),
        `${size} was taken for a spreadsheet's count of days, and so for ${text}, as were any others like it`,
      );
    }
    return text;
  }

  #checkHeading({ heading, place }: Entry): void {
    if (this.#checkedHeadings.has(heading)) return;
    this.#checkedHeadings.add(heading);
    const unknown = unknownUnitIn(heading);
    if (unknown === undefined) return;
    this.#findings.warn(
      place(),
      `${quoted(unknown)} in the heading was not understood: a number counts as hours, and a date as the port's time`,
    );
  }

  /** As text. A spreadsheet keeps 06:00 as a quarter of a day. */
  #timeOfDay(entry: Entry): string {
    const { cell, date } = entry;
    const isFraction = typeof cell === 'number' ? cell < 1 : /^0[.,]\d{3,}$/.test(cell);
    if (!date && !isFraction) return String(cell);
    const days = date?.serial ?? this.number(entry);
    return days === 1 ? '24:00' : serialText(days % 1).slice('yyyy-mm-dd '.length);
  }

  #fault({ place }: Pick<Entry, 'place'>, cause: string): number {
    this.#findings.fault(place(), cause);
    return Number.NaN;
  }
}
