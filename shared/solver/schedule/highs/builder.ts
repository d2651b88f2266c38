// The columns and rows of an integer program, as they are written down.
import type { Column } from '../../highs/listing.ts';
import type { Row } from '../../highs/rows.ts';

/** A column and its coefficient. A column that does not exist counts as 0. */
export type Term = readonly [column: number | undefined, value: number];

export interface BoundedColumn extends Column {
  readonly bounds: readonly [lower: number, upper: number];
}

/** One way to keep a rule: Σ terms ≥ least. */
export interface Way {
  readonly name: string;
  readonly terms: readonly (readonly [column: number, value: number])[];
  readonly least: number;
}

export const placeColumn = (vessel: number): number => 2 * vessel;
export const waitColumn = (vessel: number): number => 2 * vessel + 1;

/** Σ terms ≥ rhs. */
export function rowOf(terms: readonly Term[], rhs: number, sense: Row['sense'] = '>='): Row {
  const sums = new Map<number, number>();
  for (const [column, value] of terms) {
    if (column !== undefined && value !== 0) sums.set(column, (sums.get(column) ?? 0) + value);
  }
  return { columns: [...sums.keys()], values: [...sums.values()], sense, rhs };
}

export class ProgramBuilder {
  readonly columns: BoundedColumn[] = [];
  readonly rows: Row[] = [];
  /** By row. */
  readonly families: string[] = [];
  /** True if the bounds alone leave no solution. The rows say so too. */
  impossible = false;

  column(name: string, kind: Column['kind'], cost: number, lower: number, upper: number): number {
    const column = this.columns.push({ name, kind, cost, bounds: [lower, Math.max(lower, upper)] }) - 1;
    if (lower > upper) this.refuse();
    return column;
  }

  row(family: string, terms: readonly Term[], rhs: number, sense?: Row['sense']): void {
    const row = rowOf(terms, rhs, sense);
    if (row.columns.length === 0) {
      if (rhs > 0) this.refuse();
      return;
    }
    this.rows.push(row);
    this.families.push(family);
  }

  refuse(): void {
    this.impossible = true;
    this.row('impossible', [[0, 1]], this.columns[0].bounds[1] + 1);
  }

  isCertain(way: Way): boolean {
    return this.#extreme(way, -1) >= way.least;
  }

  /** A binary that can be 1 only if the way is kept, or none if it is impossible. */
  implying(family: string, way: Way): number | undefined {
    if (this.#extreme(way, 1) < way.least) return undefined;
    const binary = this.column(way.name, 'binary', 0, 0, 1);
    const floor = this.#extreme(way, -1);
    if (floor < way.least) this.row(family, [...way.terms, [binary, floor - way.least]], floor);
    return binary;
  }

  /** Exactly one of the ways is chosen. Gives their binaries. */
  oneOf(family: string, ways: readonly Way[]): (number | undefined)[] {
    const binaries = ways.map((way) => this.implying(family, way));
    this.row(
      `${family}_choice`,
      binaries.map((binary) => [binary, 1]),
      1,
      '=',
    );
    return binaries;
  }

  /** Like `oneOf`, but with no binaries at all if one way is certain. */
  either(family: string, ways: readonly Way[]): (number | undefined)[] {
    return ways.some((way) => this.isCertain(way)) ? [] : this.oneOf(family, ways);
  }

  /** A column that is at least |Σ terms − point|, where the sum is whole. */
  distance(name: string, cost: number, terms: Way['terms'], point: number): number {
    const least = this.#extreme({ terms }, -1);
    const most = this.#extreme({ terms }, 1);
    const distance = this.column(name, 'real', cost, 0, Math.max(most - point, point - least));
    const below = Math.floor(point);
    // The chord between the whole numbers around the point makes the optimum whole, without any branching.
    for (const slope of point === below ? [1, -1] : [1, -1, 1 - 2 * (point - below)]) {
      const through = slope === 1 ? below + 1 : below;
      const line = terms.map(([column, value]): Term => [column, -slope * value]);
      this.row('distance', [[distance, 1], ...line], Math.abs(through - point) - slope * through);
    }
    return distance;
  }

  /** The least (−1) or the greatest (1) value of a sum within the bounds. */
  #extreme({ terms }: Pick<Way, 'terms'>, side: 1 | -1): number {
    return terms.reduce(
      (sum, [column, value]) => sum + value * this.columns[column].bounds[side * value > 0 ? 1 : 0],
      0,
    );
  }
}
