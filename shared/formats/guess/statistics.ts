import { DECIMAL_MARKS, UNCOMPUTED } from '../numerals.ts';
import { isNear, readingsOf } from '../table/figures.ts';
import { splitHeading } from '../table/headings.ts';
import type { Table } from '../table/sheet.ts';

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;

function deviation(values: readonly number[], degreesLost: number): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - degreesLost));
}

function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const labelled = (words: string): RegExp =>
  new RegExp(
    `^(${words})( (of |per )?(all |the )?(vessel|ship|call|length|loa|size|flow|container|move|value)s?){0,2}$`,
  );

/** The figures decide. A label only makes a chance match believable. */
const STATISTICS = {
  sum: { of: sum, label: labelled('all|overall|together|fleet') },
  mean: {
    of: mean,
    label: labelled(
      'average|avg|mean|ø|⌀|mittel(wert)?|(durch)?schnitt|moyenne|promedio|m[eé]dia|gemiddelde?|среднее|平均值?',
    ),
  },
  max: {
    of: (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0),
    label: labelled('m[aá]x(imum|imal|imo)?|massimo|longest|largest|biggest|highest|макс(имум)?|最大值?'),
  },
  min: {
    of: (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity),
    label: labelled('m[ií]n(imum|imal|imo)?|shortest|smallest|lowest|мин(имум)?|最小值?'),
  },
  median: { of: median, label: labelled('m[eé]dian[ae]?|50%') },
  count: {
    of: (values: readonly number[]): number => values.length,
    label: labelled('count|number|no|n|vessels|ships|calls|anzahl|nombre|aantal|cantidad'),
  },
  deviation: {
    of: (values: readonly number[]): number => deviation(values, 1),
    label: labelled('std?|sd|std? ?dev|standard deviation'),
  },
  spread: {
    of: (values: readonly number[]): number => deviation(values, 0),
    label: labelled('std? ?dev ?p?|standard deviation'),
  },
};
export type Statistic = keyof typeof STATISTICS;
const KINDS = Object.keys(STATISTICS) as Statistic[];

/** A figure that is typed in has been rounded to two decimals, or so. */
const UNLABELLED_TOLERANCE = 0.0002;
const LABELLED_TOLERANCE = 0.01;

export function statisticsNamed(text: string): Statistic[] {
  const { label } = splitHeading(text);
  return KINDS.filter((kind) => STATISTICS[kind].label.test(label));
}

/** What can be worked out from the columns of some rows. */
export class ColumnStatistics {
  readonly #table: Table;
  readonly #rows: readonly number[];
  readonly #values = new Map<number, number[][]>();

  constructor(table: Table, rows: readonly number[]) {
    this.#table = table;
    this.#rows = rows;
  }

  /** The statistics that all of a row's numbers agree with; `named` are those that its label claims. */
  matchedBy(row: number, columns: readonly number[], named: readonly Statistic[]): Statistic[] {
    const cells = columns.map((column) => ({ column, readings: readingsOf(this.#table.cell(row, column)) }));
    const figures = cells.filter(({ readings }) => !readings.every(Number.isNaN));
    if (!figures.some(({ readings }) => readings.some(Boolean))) {
      return columns.some((column) => this.#table.cell(row, column) === UNCOMPUTED) ? [...named] : [];
    }
    return KINDS.filter((kind) => {
      const tolerance = named.includes(kind) ? LABELLED_TOLERANCE : UNLABELLED_TOLERANCE;
      return figures.every(({ column, readings }) =>
        this.#of(column).some((values, mark) =>
          isNear(readings[mark], STATISTICS[kind].of(values), tolerance),
        ),
      );
    });
  }

  /** True when another row has the same figure, as a sister ship has. */
  repeats(row: number, column: number): boolean {
    const readings = readingsOf(this.#table.cell(row, column));
    return this.#of(column).some((values, mark) => values.includes(readings[mark]));
  }

  /** A column's numbers, under each decimal mark. */
  #of(column: number): number[][] {
    let values = this.#values.get(column);
    if (!values) {
      const readings = this.#rows.map((row) => readingsOf(this.#table.cell(row, column)));
      values = DECIMAL_MARKS.map((_, mark) =>
        readings.map((cell) => cell[mark]).filter((value) => !Number.isNaN(value)),
      );
      this.#values.set(column, values);
    }
    return values;
  }
}
