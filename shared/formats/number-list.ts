import { type Findings, quoted } from './findings.ts';
import { checkVesselCount, grouped } from './limits.ts';
import { Numerals } from './numerals.ts';
import type { Quantity } from './quantity.ts';
import { HEAD_LENGTH, lineAt } from './text.ts';

export type ListFormat = 'row-layout' | 'qaplib';

const SHAPES = {
  'row-layout': { rows: (n: number): number => 1 + n, parts: 'the lengths and a square matrix' },
  qaplib: { rows: (n: number): number => 2 * n, parts: 'two square matrices' },
};

/** Lines of words before the numbers are a title. */
const FIRST_NUMERIC_LINE = /^[ \t,;"]*[-+]?\d[-+.\d \t,;"eE]*$/m;

// Both match a line end too, so that one pass gives the words and their lines.
const WORDS = /[^\s,;"]+|\n/g;
const WORDS_WITH_COMMAS = /[^\s,;"]+(?:,[^\s,;"]+){0,5}|\n/g;

interface Line {
  readonly number: number;
  /** The index of its first word. */
  readonly start: number;
  count: number;
}

interface Words {
  readonly words: string[];
  readonly lines: Line[];
}

/** Stops after `most` words, so that a file cannot take more memory than its vessels call for. */
function split(text: string, start: number, pattern: RegExp, most: number): Words {
  const words: string[] = [];
  const lines: Line[] = [];
  let number = lineAt(text, start);
  let line: Line | undefined;
  pattern.lastIndex = start;
  for (let match = pattern.exec(text); match && words.length < most; match = pattern.exec(text)) {
    if (match[0] === '\n') {
      number++;
      line = undefined;
      continue;
    }
    if (!line) {
      line = { number, start: words.length, count: 0 };
      lines.push(line);
    }
    line.count++;
    words.push(match[0]);
  }
  return { words, lines };
}

function readCount(text: string, findings: Findings): { n: number; end: number } {
  const start = Math.max(0, text.slice(0, HEAD_LENGTH).search(FIRST_NUMERIC_LINE));
  const word = text.slice(start).match(/[^\s,;"]+/)?.[0] ?? '';
  const at = text.indexOf(word, start);
  const place = `line ${lineAt(text, at)}`;
  if (!/^\d+(\.0*)?$/.test(word))
    findings.fail(place, `expected the number of vessels, found ${quoted(word)}`);
  checkVesselCount(Number(word), place);
  return { n: Number(word), end: at + word.length };
}

/** A file that is a count n and then rows of n numbers, broken into lines in any way. */
export class NumberList {
  readonly n: number;
  readonly format: ListFormat;
  readonly #content: Words;
  readonly #numerals: Numerals;

  /** Takes the first of `formats` that fits the file. If none does, the faults are those of the nearest. */
  constructor(text: string, formats: readonly ListFormat[], findings: Findings) {
    const { n, end } = readCount(text, findings);
    const misfit = (format: ListFormat, { words }: Words): number =>
      Math.abs(words.length - n * SHAPES[format].rows(n));
    const most = 2 * n * (n + 2);

    // Commas separate numbers, unless the count comes out right with them inside the numbers.
    const withCommas = /\d,\d/.test(text) ? split(text, end, WORDS_WITH_COMMAS, most) : undefined;
    const commasInside = withCommas && n > 1 && /[ \t;]/.test(text) && misfit(formats[0], withCommas) === 0;
    const content = commasInside ? withCommas : split(text, end, WORDS, most);

    this.n = n;
    this.format = formats.toSorted((a, b) => misfit(a, content) - misfit(b, content))[0];
    this.#content = content;
    this.#numerals = new Numerals(findings, () => content.words, !commasInside);
    this.#checkShape(most, findings);
  }

  /** The first `count` numbers of a row. Rows are counted from 0, after n. */
  row(row: number, quantity: Quantity, count: number = this.n): number[] {
    const values: number[] = [];
    const start = row * this.n;
    const place = (): string => this.#placeOf(start + values.length);
    while (values.length < count) {
      values.push(this.#numerals.read(this.#content.words[start + values.length], quantity, place));
    }
    return values;
  }

  #placeOf(index: number): string {
    const { lines } = this.#content;
    const line = lines[lines.findLastIndex(({ start }) => start <= index)];
    const column = (index % this.n) + 1;
    const row = Math.floor(index / this.n) + (this.format === 'qaplib' ? 1 : 0);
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
