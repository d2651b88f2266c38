import { type Findings, quoted } from '../../findings.ts';
import { withoutSummaries } from '../../guess/guess.ts';
import { checkVesselCount } from '../../limits.ts';
import { Roster } from '../../names.ts';
import { type Cell, IS_UNCOMPUTED, isMissing, isNumeric, type Numerals, UNCOMPUTED } from '../../numerals.ts';
import type { Quantity } from '../../quantity.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isHeading, splitHeading, splitUnit, unitNamed } from '../../table/headings.ts';
import type { Listing } from '../../table/listing.ts';
import type { Setting } from '../../table/settings.ts';
import { sheetPlace } from '../../table/sheet.ts';
import type { Size, WrittenOrder } from '../written.ts';
import type { VesselColumns, VesselRows } from './vessel-columns.ts';

export type Settings = Partial<Record<'quayLength' | 'sectionLength' | 'clearance', Setting>>;

/** What a table of vessels and its flows say, and the names for the rules to refer to. */
export interface TableReading {
  readonly roster: Roster;
  readonly written: WrittenOrder;
}

/** The rows that are vessels, of those that `listing` finds something in, with their cells marked as used. */
export function vesselRows(
  vesselColumns: VesselColumns,
  listing: Listing,
  endRow: number,
  usage: CellUsage,
): VesselRows {
  const { table, name, sizes } = vesselColumns;
  const filled = usage.rowsOf(table, [name, ...listing.figures]).filter((row) => row < endRow);
  const isUnits = (row: number): boolean =>
    sizes.some((column) => unitNamed(table.text(row, column))) && !table.sheet.rows[row].some(isNumeric);
  const unitsRow = filled.slice(0, 1).find(isUnits);
  const rows = withoutSummaries(table, filled.slice(unitsRow === undefined ? 0 : 1), listing, usage);
  for (const row of rows) {
    if (!isHeading(table.cell(row, name), 'total')) continue;
    usage.findings.warn(
      table.place(row),
      `${quoted(table.text(row, name))} has flows of its own, so it was taken for a vessel`,
    );
  }
  return { ...vesselColumns, rows, unitsRow };
}

/** A quay of `1,200` or `1.200` is 1200 long where 1.2 would not hold a vessel. */
function withThousands(quay: Setting, sizes: readonly Size[]): Setting {
  const [, thousands, rest] = String(quay.value).match(/^([1-9]\d?)[.,](\d{3})$/) ?? [];
  const isTooShort =
    typeof quay.value === 'string' && sizes.some(({ amount }) => amount > Number(`${thousands}.${rest}`));
  return isTooShort ? { ...quay, value: thousands + rest } : quay;
}

/** The vessels of one or more lists, with their names and sizes. */
export class VesselTable {
  readonly roster: Roster;
  readonly #lists: readonly VesselRows[];
  readonly #settings: Settings;
  readonly #findings: Findings;
  #lengthUnit: string | undefined;

  constructor(lists: readonly VesselRows[], settings: Settings, findings: Findings) {
    this.#lists = lists;
    this.#settings = settings;
    this.#findings = findings;
    checkVesselCount(lists.flatMap(({ rows }) => rows).length, sheetPlace(lists[0].table.sheet));
    this.roster = new Roster(findings);
    for (const { table, name, rows } of lists) {
      for (const row of rows) {
        if (table.cell(row, name) === UNCOMPUTED) findings.fault(table.place(row, name), IS_UNCOMPUTED);
        this.roster.add(table.text(row, name), table.place(row, name));
      }
    }
  }

  *sizeCells(): Generator<Cell> {
    for (const { table, rows, sizes } of this.#lists) {
      for (const cell of table.cells(rows, sizes)) yield splitUnit(cell)[0];
    }
  }

  /** All that is written but the flows and the rules. */
  read(numerals: Numerals): Omit<WrittenOrder, 'flows'> {
    const sizes = this.#lists.flatMap((list) => list.rows.map((row) => this.#readSize(list, row, numerals)));
    const { quayLength: quay, sectionLength: section, clearance: margin } = this.#settings;
    const quayLength = this.#readSetting(quay && withThousands(quay, sizes), 'length', numerals);
    const sectionLength = this.#readSetting(section, 'length', numerals);
    const clearance = this.#readSetting(margin, 'amount', numerals);
    return {
      names: this.roster.names,
      sizes,
      flowCounting: 'directed',
      lengthUnit: this.#lengthUnit ?? 'm',
      quayLength,
      options: { sectionLength, clearance },
    };
  }

  #readSetting(setting: Setting | undefined, quantity: Quantity, numerals: Numerals): number | undefined {
    if (!setting) return undefined;
    const amount = this.#readLength(setting.value, setting.unit, quantity, setting.place, numerals);
    return Number.isNaN(amount) ? undefined : amount;
  }

  #readSize({ table, sizes, unitsRow }: VesselRows, row: number, numerals: Numerals): Size {
    const filled = sizes.filter((column) => !isMissing(table.cell(row, column)));
    if (filled.length > 1) {
      const [first, second] = filled.map((column) => quoted(table.header[column]));
      this.#findings.fault(table.place(row), `has both ${first} and ${second}; keep one`);
    }
    const column = filled[0] ?? sizes[0];
    const heading = table.header[column];
    const below = unitsRow === undefined ? undefined : unitNamed(table.text(unitsRow, column));
    const unit = splitHeading(heading).unit ?? below;
    const inSections = isHeading(heading, 'sections') || unit === 'sections';
    const place = table.place(row, column);
    const amount = this.#readLength(
      table.cell(row, column),
      inSections ? 'sections' : unit,
      'length',
      place,
      numerals,
    );
    return { amount, inSections };
  }

  /** Units are not converted, so all that are stated must agree. */
  #readLength(
    cell: Cell,
    labelUnit: string | undefined,
    quantity: Quantity,
    place: string,
    numerals: Numerals,
  ): number {
    const [number, unit = labelUnit] = splitUnit(cell);
    if (unit !== 'sections') this.#lengthUnit ??= labelUnit ?? unit ?? 'm';
    const expected = labelUnit === 'sections' ? labelUnit : (this.#lengthUnit ?? 'm');
    if (unit !== undefined && unit !== expected) {
      this.#findings.fault(place, `is in ${unit}, but other lengths are in ${expected}; use one unit`);
      return Number.NaN;
    }
    return numerals.read(number, quantity, () => place);
  }
}
