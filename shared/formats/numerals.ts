import { type Findings, type Place, quoted } from './findings.ts';
import { type Quantity, rangeFault } from './quantity.ts';

/** A worksheet's cell, a CSV field or a word of a text file. Text is trimmed, and a blank is `''`. */
export type Cell = string | number;

/** Stands in a worksheet for a formula whose saved value is absent or only a placeholder. */
export const UNCOMPUTED = 'a formula saved without its value';
export const IS_UNCOMPUTED = `is ${UNCOMPUTED}; recalculate the workbook in a spreadsheet and save it`;

export type DecimalMark = '.' | ',';
export const DECIMAL_MARKS: readonly DecimalMark[] = ['.', ','];

const LONGEST_NUMERAL = 64;
/** Turns names away before the costlier patterns see them. */
const START_OF_NUMERAL = /^[^A-Za-z]/;
/** What R, pandas and databases write for an empty cell. */
const NO_VALUE = /^(NA|NaN|NaT|nan|<NA>|NULL|null|None)$/;
const BLANK_OR_DASHES = /^[-\u2010-\u2015\u2212\uff0d]*$/;
const HYPHEN = 0x2d;
const FIRST_DASH = 0x2010;

function numeralPattern(decimal: DecimalMark, thousands: DecimalMark): RegExp {
  const whole = String.raw`[1-9]\d{0,2}([${thousands} '’])\d{3}(?:\1\d{3})*|\d+`;
  return new RegExp(
    String.raw`^[+-]?(?:(?:${whole})(?:[${decimal}]\d*)?|[${decimal}]\d+)(?:e[+-]?\d+)?$`,
    'i',
  );
}
const NUMERALS = { '.': numeralPattern('.', ','), ',': numeralPattern(',', '.') };

export function isBlank(cell: Cell): boolean {
  // Called for every cell, most of which start with a digit or a Latin letter.
  if (typeof cell === 'number' || (cell.charCodeAt(0) > HYPHEN && cell.charCodeAt(0) < FIRST_DASH))
    return false;
  return BLANK_OR_DASHES.test(cell);
}

/** True for a blank, a dash, and a program's word for no value. */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && (BLANK_OR_DASHES.test(cell) || NO_VALUE.test(cell));
}

/** The cell's value where `mark` is the decimal mark, or NaN. */
export function valueWith(mark: DecimalMark, cell: Cell): number {
  if (typeof cell === 'number') return cell;
  if (cell.length > LONGEST_NUMERAL || !START_OF_NUMERAL.test(cell)) return Number.NaN;
  const text = cell
    .replace(/[\uff0b-\uff19]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace('\u2212', '-');
  if (!NUMERALS[mark].test(text)) return Number.NaN;
  const bare = text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.');
  // Adding 0 turns -0 into 0.
  return Number(bare) + 0;
}

export function isNumeric(cell: Cell): boolean {
  if (typeof cell === 'number' || /^\d{1,15}$/.test(cell)) return true;
  return DECIMAL_MARKS.some((mark) => !Number.isNaN(valueWith(mark, cell)));
}

/** Reads one file's numbers. `1,250` means what the file's other numbers show it to mean. */
export class Numerals {
  readonly #findings: Findings;
  readonly #allCells: () => Iterable<Cell>;
  readonly #commaSeparated: boolean;
  #marksInUse: Set<DecimalMark> | undefined;

  /** `allCells` gives every cell that should hold a number; it is called only if one is ambiguous. */
  constructor(findings: Findings, allCells: () => Iterable<Cell>, commaSeparated: boolean) {
    this.#findings = findings;
    this.#allCells = allCells;
    this.#commaSeparated = commaSeparated;
  }

  /** NaN after a fault. A cell without a value is an amount of 0, but a missing length. */
  read(cell: Cell, quantity: Quantity, place: Place): number {
    const value = this.#value(cell, quantity, place);
    const fault = typeof value === 'string' ? value : rangeFault(value, quantity);
    if (fault === undefined) return Number(value);
    this.#findings.fault(place(), fault);
    return Number.NaN;
  }

  /** The value, or why there is none. */
  #value(cell: Cell, quantity: Quantity, place: Place): number | string {
    if (typeof cell === 'number' || /^\d+$/.test(cell)) return Number(cell);
    if (isMissing(cell)) return quantity === 'amount' ? 0 : 'the length is missing';
    if (cell === UNCOMPUTED) return IS_UNCOMPUTED;
    const withPoint = valueWith('.', cell);
    const withComma = valueWith(',', cell);
    if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return `${quoted(cell)} is not a number`;
    if (Number.isNaN(withComma) || withPoint === withComma) return withPoint;
    if (Number.isNaN(withPoint)) return withComma;

    this.#marksInUse ??= this.#findMarksInUse();
    if (this.#marksInUse.size === 1) return this.#marksInUse.has('.') ? withPoint : withComma;
    if (this.#marksInUse.size === 0 && this.#commaSeparated && cell.includes('.')) {
      // A plain decimal would not end in a zero.
      if (cell.endsWith('0')) this.#findings.warn(place(), `${quoted(cell)} was read as ${withPoint}`);
      return withPoint;
    }
    const [fraction, whole] = [withPoint, withComma].sort((a, b) => a - b);
    return `${quoted(cell)} is ambiguous: it may mean ${whole} or ${fraction}; write ${whole} or ${cell}0`;
  }

  #findMarksInUse(): Set<DecimalMark> {
    const marks = new Set<DecimalMark>();
    for (const cell of this.#allCells()) {
      if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
      const possible = DECIMAL_MARKS.filter((mark) => !Number.isNaN(valueWith(mark, cell)));
      if (possible.length === 1) marks.add(possible[0]);
    }
    return marks;
  }
}
