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
    this.rows.push(rowOf(terms, rhs, sense));
    this.families.push(family);
  }

  refuse(): void {
    this.impossible = true;
    this.row('impossible', [[0, 1]], this.columns[0].bounds[1] + 1);
  }

  /**
   * Exactly one of the ways is chosen. Gives their binaries: none for an impossible way, and none at all if one is
   * certain.
   */
  either(family: string, ways: readonly Way[]): (number | undefined)[] {
    if (ways.some((way) => this.#extreme(way, -1) >= way.least)) return [];
    const binaries = ways.map((way) => {
      if (this.#extreme(way, 1) < way.least) return undefined;
      const binary = this.column(way.name, 'binary', 0, 0, 1);
      const floor = this.#extreme(way, -1);
      this.row(family, [...way.terms, [binary, floor - way.least]], floor);
      return binary;
    });
    if (binaries.every((binary) => binary === undefined)) this.refuse();
    else
      this.row(
        `${family}_choice`,
        binaries.map((binary) => [binary, 1]),
        1,
        '=',
      );
    return binaries;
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
