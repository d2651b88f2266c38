// Cuts as a checkpoint holds them: by the names of their columns, so that they fit a program with fewer of those.
import type { Row } from '../../highs/rows.ts';
import { rowOf } from './builder.ts';
import type { Formulation } from './formulation.ts';

export interface PooledCut {
  readonly names: readonly string[];
  readonly values: readonly number[];
  readonly rhs: number;
}

export function pooled({ columns: all }: Formulation, rows: readonly Row[]): PooledCut[] {
  return rows.map(({ columns, values, rhs }) => ({ names: columns.map((at) => all[at].name), values, rhs }));
}

/** A `left` that is gone is 0. A `before` may be gone because it is certain, so its cuts are left out. */
export function unpooled({ columns }: Formulation, pool: readonly PooledCut[]): Row[] {
  const columnOf = new Map(columns.map(({ name }, at) => [name, at]));
  return pool
    .filter(({ names }) => names.every((name) => columnOf.has(name) || name.startsWith('left')))
    .map(({ names, values, rhs }) =>
      rowOf(
        names.map((name, at) => [columnOf.get(name), values[at]]),
        rhs,
      ),
    );
}
