import { type Findings, quoted } from '../findings.ts';
import { checkVesselCount, grouped } from '../limits.ts';
import { isBlank, isMissing, Numerals, valueWith } from '../numerals.ts';
import type { Quantity } from '../quantity.ts';
import { HEAD_LENGTH, lineAt } from '../text.ts';
import { withoutRemarks } from './remarks.ts';
import { PLAIN_WORD, splitWords, WORD_WITH_COMMAS, type Words } from './words.ts';

export type ListFormat = 'row-layout' | 'qaplib';

const SHAPES = {
  'row-layout': { rows: (n: number): number => 1 + n, parts: 'the lengths and a square matrix' },
  qaplib: { rows: (n: number): number => 2 * n, parts: 'two square matrices' },
};

/** Lines of words before the numbers are a title. */
const FIRST_NUMERIC_LINE = /^[ \t,;"]*[-+]?\d(?:[.\d \t,;"]|(?<!\d)-)*$/m;

function readCount(text: string, findings: Findings): { n: number; end: number } {
  const start = Math.max(0, text.slice(0, HEAD_LENGTH).search(FIRST_NUMERIC_LINE));
  const [through = '', word = ''] = text.slice(start).match(/^[\s,;"]*([^\s,;"]*)"?/) ?? [];
  const end = start + through.length;
  const place = `line ${lineAt(text, end)}`;
  if (!/^\d+(\.0*)?$/.test(word))
    findings.fail(place, `expected the number of vessels, found ${quoted(word)}`);
  checkVesselCount(Number(word), place);
  return { n: Number(word), end };
}

/** A file that is a count n and then rows of n numbers, broken into lines in any way. */
export class NumberList {
  readonly n: number;
  readonly format: ListFormat;
  readonly #content: Words;
  readonly #numerals: Numerals;
  readonly #findings: Findings;

  /** Takes the first of `formats` that fits the file. If none does, the faults are those of the nearest. */
  constructor(text: string, formats: readonly ListFormat[], findings: Findings) {
    const { n, end } = readCount(text, findings);
    const misfit = (format: ListFormat, { words }: Words): number =>
      Math.abs(words.length - n * SHAPES[format].rows(n));
    const most = 2 * n * (n + 2);

    // Commas separate numbers, unless the count comes out right with them inside the numbers.
    const mayHaveCommas = n > 1 && /\d[,\u00a0\u202f]\d/.test(text) && /[ \t;]/.test(text);
    const counts = formats.map((format) => n * SHAPES[format].rows(n));
    const split = (pattern: RegExp): ReturnType<typeof withoutRemarks> =>
      withoutRemarks(splitWords(text, end, pattern, most), n, lineAt(text, end), counts);
    const withCommas = mayHaveCommas ? split(WORD_WITH_COMMAS) : undefined;
    const commasInside = withCommas !== undefined && misfit(formats[0], withCommas.content) === 0;
    const { content, remarks } = commasInside ? withCommas : split(PLAIN_WORD);
    for (const { line, doubt } of remarks) findings.warn(`line ${line}`, doubt);

    this.n = n;
    this.#findings = findings;
    this.format = formats.toSorted((a, b) => misfit(a, content) - misfit(b, content))[0];
    this.#content = content;
    this.#numerals = new Numerals(findings, () => content.words, !commasInside);
    this.#checkShape(most, findings);
  }

  /** The first `count` numbers of a row. Rows are counted from 0, after n. */
  row(row: number, quantity: Quantity, count: number = this.n): number[] {
    const values = new Array<number>(count);
    let column = 0;
    const place = (): string => this.#placeOf(row * this.n + column);
    for (; column < count; column++) {
      const word = this.#content.words[row * this.n + column];
      // Among bare numbers, NaN is a computation gone wrong rather than an empty cell.
      if (isMissing(word) && !isBlank(word))
        this.#findings.fault(place(), `${quoted(String(word))} is not a number`);
      values[column] = this.#numerals.read(word, quantity, place);
    }
    return values;
  }

  /** A number without its checks; NaN if it is none. */
  peek(row: number, column: number): number {
    return valueWith('.', this.#content.words[row * this.n + column]);
  }

  #placeOf(index: number): string {
    const { lines } = this.#content;
    const line = lines[lines.findLastIndex(({ start }) => start <= index)];
    const column = (index % this.n) + 1;
    const rowsBefore = Math.floor(index / this.n);
    const row = this.format === 'qaplib' ? (rowsBefore % this.n) + 1 : rowsBefore;
    const role = row === 0 ? `length of vessel ${column}` : `matrix row ${row}, column ${column}`;
    return `line ${line.number} (${role})`;
  }

  #checkShape(most: number, findings: Findings): void {
    const { n, format } = this;
    const { words, lines } = this.#content;
    const rows = SHAPES[format].rows(n);
    const oddLines = lines.filter(({ count }) => count !== n);
    const fits = words.length === n * rows;
    // With a row to a line, a short row is a fault even if a long one makes up for it.
    const rowPerLine = fits ? lines.length === rows : oddLines.length <= lines.length / 2;
    if (rowPerLine && words.length < most) {
      for (const { number, count } of oddLines) {
        findings.fault(`line ${number}`, `expected a row of ${n} numbers, found ${count}`);
      }
    }
    if (!fits) {
      const found = `${words.length < most ? '' : 'at least '}${grouped(words.length)}`;
      findings.fault(
        lines.length > 0 ? `line ${lines[lines.length - 1].number}` : 'file',
        `the matrix is too ${words.length < n * rows ? 'short' : 'long'}: a ${format} file of ${n} vessels ` +
          `has ${grouped(n * rows)} numbers after the count (${SHAPES[format].parts}), and this one has ${found}`,
      );
    }
    findings.settle();
  }
}
