import { type Findings, quoted } from '../../findings.ts';
import { checkVesselCount } from '../../limits.ts';
import { Roster } from '../../names.ts';
import { type Cell, isBlank, isNumeric, type Numerals } from '../../numerals.ts';
import {
  columnOf,
  hasVesselHeadings,
  isHeading,
  isSizeHeading,
  splitHeading,
  splitUnit,
  unitNamed,
} from '../../table/headings.ts';
import { findTable, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import type { Draft, Size } from '../draft.ts';
import { type HasFlows, vesselRows } from './vessel-rows.ts';

/** Where no sheet has a column headed `vessel`, the names are taken to be left of the lengths. */
export function findVesselTables(sheets: readonly Sheet[]): Table[] {
  const headed = sheets.flatMap((sheet) => findTable(sheet, hasVesselHeadings) ?? []);
  if (headed.length > 0) return headed;
  return sheets.flatMap((sheet) => findTable(sheet, (row) => row.findIndex(isSizeHeading) > 0) ?? []);
}

/** The rows of a table that are vessels, with their names and sizes. */
export class VesselTable {
  readonly table: Table;
  readonly nameColumn: number;
  readonly sizeColumns: readonly number[];
  /** Vessel i is in row `rows[i]`. */
  readonly rows: readonly number[];
  readonly roster: Roster;
  readonly #findings: Findings;
  readonly #unitsRow: number | undefined;
  #lengthUnit: string | undefined;

  constructor(table: Table, hasFlows: HasFlows, findings: Findings) {
    this.table = table;
    this.#findings = findings;
    const { header, bodyRows } = table;
    const headed = columnOf(header, 'vessel');
    const firstSize = header.findIndex(isSizeHeading);
    this.nameColumn = headed >= 0 ? headed : firstSize - 1;
    // A later column with such a heading may be the flows to a vessel called Len.
    const isVessel = (name: string): boolean => bodyRows.some((row) => this.#name(row) === name);
    const secondSize = header.findLastIndex(isSizeHeading);
    this.sizeColumns =
      secondSize === firstSize || isVessel(header[secondSize]) ? [firstSize] : [firstSize, secondSize];

    this.#unitsRow = bodyRows.slice(0, 1).find((row) => this.#isUnitsRow(row));
    const listed = bodyRows.filter((row) => row !== this.#unitsRow);
    this.rows = vesselRows(table, listed, { name: this.nameColumn, size: firstSize }, hasFlows, findings);
    checkVesselCount(this.rows.length, sheetPlace(table.sheet));

    this.roster = new Roster(findings);
    for (const row of this.rows) this.roster.add(this.#name(row), table.place(row, this.nameColumn));
  }

  *sizeCells(): Generator<Cell> {
    for (const cell of this.table.cells(this.rows, this.sizeColumns)) yield splitUnit(cell)[0];
  }

  /** All of a draft but the flows. */
  read(numerals: Numerals): Omit<Draft, 'flows'> {
    const sizes = this.rows.map((row) => this.#readSize(row, numerals));
    const quayLength = this.#readSetting('quayLength', numerals);
    const sectionLength = this.#readSetting('sectionLength', numerals);
    return {
      names: this.roster.names,
      sizes,
      flowCounting: 'directed',
      lengthUnit: this.#lengthUnit ?? 'm',
      quayLength,
      options: { sectionLength },
    };
  }

  #name(row: number): string {
    return this.table.text(row, this.nameColumn);
  }

  #isUnitsRow(row: number): boolean {
    const hasUnit = this.sizeColumns.some((column) => unitNamed(this.table.text(row, column)));
    return hasUnit && !this.table.sheet.rows[row].some(isNumeric);
  }

  #readSize(row: number, numerals: Numerals): Size {
    const { table, sizeColumns } = this;
    const filled = sizeColumns.filter((column) => !isBlank(table.cell(row, column)));
    if (filled.length > 1) {
      const [first, second] = filled.map((column) => quoted(table.header[column]));
      this.#findings.fault(table.place(row), `has both ${first} and ${second}; keep one`);
    }
    const column = filled[0] ?? sizeColumns[0];
    const heading = table.header[column];
    const below = this.#unitsRow === undefined ? undefined : unitNamed(table.text(this.#unitsRow, column));
    const unit = splitHeading(heading).unit ?? below;
    const inSections = isHeading(heading, 'sections') || unit === 'sections';
    const amount = this.#readLength(row, column, inSections ? 'sections' : unit, numerals);
    return { amount, inSections };
  }

  /** A line above the header, such as `Quay length (m), 1200`. */
  #readSetting(heading: 'quayLength' | 'sectionLength', numerals: Numerals): number | undefined {
    const { sheet, headerRow } = this.table;
    for (const [row, cells] of sheet.rows.slice(0, headerRow).entries()) {
      const label = columnOf(cells, heading);
      if (label < 0) continue;
      return this.#readLength(row, label + 1, splitHeading(cells[label]).unit, numerals) || undefined;
    }
    return undefined;
  }

  /** Units are not converted, so all that are stated must agree. */
  #readLength(row: number, column: number, headingUnit: string | undefined, numerals: Numerals): number {
    const place = (): string => this.table.place(row, column);
    const [number, unit = headingUnit] = splitUnit(this.table.cell(row, column));
    if (unit !== 'sections') this.#lengthUnit ??= headingUnit ?? unit ?? 'm';
    const expected = headingUnit === 'sections' ? headingUnit : (this.#lengthUnit ?? 'm');
    if (unit !== undefined && unit !== expected) {
      this.#findings.fault(place(), `is in ${unit}, but other lengths are in ${expected}; use one unit`);
    }
    return numerals.read(number, 'length', place);
  }
}
