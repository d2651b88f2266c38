import { type Cell, isBlank } from '../numerals.ts';
import type { CellUsage } from './cell-usage.ts';
import { holdsFigure, isFigure } from './figures.ts';
import { columnOf, isHeading, splitHeading, splitUnit, unitNamed } from './headings.ts';
import type { SettingSpec } from './setting-labels.ts';
import { cellKey, cellPlace, HEADER_ROWS, type Row, type Sheet, type SheetDate } from './sheet.ts';
import { type Statement, statementAt } from './statements.ts';

export interface Setting {
  /** Without its unit of length. */
  readonly value: Cell;
  readonly unit?: string;
  readonly date?: SheetDate;
  readonly place: string;
  /** The label as it is written, and the cell after the value: either may state a unit of another kind. */
  readonly label: string;
  readonly beside: string;
}

/** Between the parts of a cell such as `Week 12 - quay length: 500 m; clearance: 20 m`. */
const PART_BREAK =
  /^[#%/]+\s*|\s*[;|\n]\s*| \((?=[^)]*\d)|(?<=\d[^(]{0,12})\)$|, (?=\p{L})| [-–—] (?=\p{L})/u;
const LABEL_AND_VALUE =
  /^([^:=]{2,60}?)\s*[:=]\s*(\S.*)$|^(\D{2,60}?)(?: is| of| -)? (\d[\d\s.,'’]*\p{L}{0,10}\.?)(?: long)?$/u;
const LONGEST_LINE = 300;
/** A sheet with more labels is a table of something else, and the ledger speaks of the rest. */
const MOST_LABELS = 200;
const MOST_REMEMBERED = 10_000;

type Specs = Readonly<Record<string, SettingSpec>>;

/** On a sheet called Quay, `Length` at the start of a row is the quay's, unless it heads a table. */
function labelAt({ name = '', rows }: Sheet, row: number, column: number): string {
  const cells = rows[row];
  const isOfQuay =
    /^quay$/i.test(name) &&
    isHeading(cells[column], 'length') &&
    cells.slice(0, column).every(isBlank) &&
    cells.slice(column + 1).filter((cell) => !isBlank(cell) && !unitNamed(String(cell))).length <= 1 &&
    isFigure(cells[column + 1] ?? rows[row + 1]?.[column] ?? '');
  return isOfQuay ? `${name} ${cells[column]}` : String(cells[column]);
}

/** One sheet's settings, in reading order. */
export class SettingSearch {
  readonly found: { key: string; setting: Setting; cells: Statement['cells'] }[] = [];
  /** Labels with words where a figure belongs, and figures that share a cell with a setting. */
  readonly unclear: { key?: string; row: number; column: number; text: string }[] = [];
  /** Labels that turn out to be the names of vessels. */
  readonly names = new Set<string>();
  readonly sheet: Sheet;
  readonly #specs: Specs;

  constructor(sheet: Sheet, specs: Specs, usage: CellUsage, vesselNames: readonly string[]) {
    this.sheet = sheet;
    this.#specs = specs;
    // A long list repeats a few names, and each needs only one look.
    const plain = new Set(vesselNames);
    let labels = 0;
    for (const [row, cells] of sheet.rows.entries()) {
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column];
        if (typeof cell === 'number' || cell.length < 3 || cell.length > LONGEST_LINE) continue;
        if ((cell[0] >= '0' && cell[0] <= '9') || plain.has(cell)) continue;
        if (!usage.isLeft(sheet, row, column) || sheet.merged?.has(cellKey(row, column))) continue;
        const hasLabel =
          this.#readWithin(cell, row, column) || this.#readAround(labelAt(sheet, row, column), row, column);
        if (hasLabel && ++labels > MOST_LABELS) return;
        if (!hasLabel && plain.size < MOST_REMEMBERED) plain.add(cell);
      }
    }
  }

  #keyOf(label: Cell): string | undefined {
    return Object.keys(this.#specs).find((key) => {
      const { label: words, labelWithUnit = words } = this.#specs[key];
      return isHeading(label, words) || isHeading(label, labelWithUnit);
    });
  }

  #settingOf(key: string, label: string, cell: Cell, beside: string, place: string): Setting | undefined {
    const spec = this.#specs[key];
    const [value, ownUnit] = spec.text ? [cell] : splitUnit(cell);
    const unit = ownUnit ?? splitHeading(label).unit ?? unitNamed(beside);
    return unit !== undefined || isHeading(label, spec.label)
      ? { value, unit, place, label, beside }
      : undefined;
  }

  /** Labels and their values in one cell. False if it has none. */
  #readWithin(text: string, row: number, column: number): boolean {
    if (!/[:=\d]/.test(text)) return false;
    const place = cellPlace(this.sheet, row, column);
    const next = String(this.sheet.rows[row][column + 1] ?? '');
    // Without quotes, the comma in `Quay length: 1,200 m` has split the cell.
    const isSplit = this.sheet.delimiter === ',' && /\D\d\d?$/.test(text) && /^\d{3}( ?\p{L}+)?$/u.test(next);
    const [whole, beside] = isSplit ? [text + next, ''] : [text, next];
    const cells = (isSplit ? [column, column + 1] : [column]).map((at) => [row, at] as const);
    const found = this.found.length;
    const unclear = this.unclear.length;
    const others: string[] = [];
    for (const part of whole.split(PART_BREAK)) {
      const [, label = '', value = ''] = part.match(LABEL_AND_VALUE)?.filter(Boolean) ?? [];
      const key = this.#keyOf(label);
      const isValue = key !== undefined && (this.#specs[key].text || /^[-+]?\.?\d/.test(value));
      const setting = isValue ? this.#settingOf(key, label, value, beside, place) : undefined;
      if (key && setting) this.found.push({ key, setting, cells });
      else if (key && isHeading(label, this.#specs[key].label))
        this.unclear.push({ key, row, column, text: part });
      else if (holdsFigure(part)) others.push(part);
    }
    if (this.found.length > found) this.unclear.push(...others.map((part) => ({ row, column, text: part })));
    return this.found.length > found || this.unclear.length > unclear;
  }

  /** A vessel may be called Clearance. Then flows follow its name, or it has a column, or it receives in a list. */
  #isName(label: string, row: number, column: number): boolean {
    const { rows } = this.sheet;
    if (/\s|length/.test(splitHeading(label).label)) return false;
    const [next = '', third = ''] = rows[row].slice(column + 1, column + 3);
    if (isBlank(next) || unitNamed(String(next))) return false;
    const isHeader = (cells: Row): boolean =>
      isHeading(cells[column] ?? '', 'to') ||
      (isHeading(cells[column] ?? '', 'vessel') && cells.includes(label));
    return isFigure(third) || rows.slice(0, Math.min(row, HEADER_ROWS)).some(isHeader);
  }

  /** A label with its value beside it or under it. False if the cell is no label. */
  #readAround(label: string, row: number, column: number): boolean {
    const key = this.#keyOf(label);
    if (key === undefined) return false;
    const { sheet } = this;
    const spec = this.#specs[key];
    const next = sheet.rows[row][column + 1] ?? '';
    const isFollowed = !isBlank(next) && !unitNamed(String(next));
    if (this.#isName(label, row, column)) this.names.add(label);

    const isInHeader =
      spec.form?.test(String(sheet.rows[row + 1]?.[column])) && !spec.form.test(String(next));
    const isLabel = (cell: Cell): boolean =>
      this.#keyOf(cell) !== undefined || (cell === next && !!isInHeader);
    const statement = statementAt(sheet, row, column, spec.text ?? false, isLabel);
    if (statement) {
      const { value, beside, cells } = statement;
      const [valueRow, valueColumn] = value;
      if (spec.isAlsoColumn && valueRow !== row) return false;
      const place = cellPlace(sheet, valueRow, valueColumn);
      const setting = this.#settingOf(key, label, sheet.rows[valueRow][valueColumn], beside, place);
      const date = sheet.dates?.get(cellKey(valueRow, valueColumn));
      if (setting) this.found.push({ key, setting: { ...setting, date }, cells });
    } else if (
      isFollowed &&
      !this.names.has(label) &&
      !isLabel(next) &&
      isHeading(label, spec.label) &&
      columnOf(sheet.rows[row], 'vessel') < 0
    ) {
      this.unclear.push({ key, row, column, text: `${label}: ${next}` });
    }
    return true;
  }
}
