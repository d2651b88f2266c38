import type { Model as HighsModel } from 'highs';

/** Σ values · columns ≥ rhs, or = rhs. */
export interface Row {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly sense: '=' | '>=';
  readonly rhs: number;
}

/** By how much a point exceeds a row's right side; negative when it breaks the row. */
export function slackOf({ columns, values, rhs }: Row, point: ArrayLike<number>): number {
  return columns.reduce((sum, column, at) => sum + values[at] * point[column], -rhs);
}

export function addRows(model: HighsModel, numCols: number, rows: readonly Row[]): void {
  if (rows.length === 0) return;
  const starts = new Int32Array(rows.length + 1);
  for (const [at, row] of rows.entries()) starts[at + 1] = starts[at] + row.columns.length;
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (const [at, row] of rows.entries()) {
    indices.set(row.columns, starts[at]);
    values.set(row.values, starts[at]);
  }
  model.addRows({
    lower: Float64Array.from(rows, ({ rhs }) => rhs),
    upper: Float64Array.from(rows, ({ sense, rhs }) => (sense === '=' ? rhs : Infinity)),
    matrix: { format: 'csr', numRows: rows.length, numCols, starts, indices, values },
  });
}
