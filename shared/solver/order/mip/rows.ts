// The rows of an order's models. All their numbers are whole, and every column lies between 0 and 1.
import type { Row } from '../../highs/rows.ts';
import type { Cut } from '../cut.ts';

/** The column of t(i,m,j), which is 1 when m lies between i and j. The t come first, pivot by pivot. */
export function between(n: number, i: number, m: number, j: number): number {
  const a = Math.min(i, j) - (Math.min(i, j) > m ? 1 : 0);
  const b = Math.max(i, j) - (Math.max(i, j) > m ? 1 : 0);
  return (m * (n - 1) * (n - 2) + b * (b - 1)) / 2 + a;
}

/** The column of x_ik, which is 1 when vessel i is at place k. The x follow the t. */
function placed(n: number, vessel: number, place: number): number {
  return (n * (n - 1) * (n - 2)) / 2 + vessel * n + place;
}

/** Every [i, m, j] with i < j, in the order of the columns. */
export function* betweens(n: number): Generator<[i: number, m: number, j: number]> {
  for (let m = 0; m < n; m++) {
    for (let j = 0; j < n; j++) for (let i = 0; i < j; i++) if (i !== m && j !== m) yield [i, m, j];
  }
}

function exactlyOne(columns: readonly number[]): Row {
  return { columns, values: columns.map(() => 1), sense: '=', rhs: 1 };
}

/** One vessel of each triple is in the middle. */
export function* tripleRows(n: number): Generator<Row> {
  for (const [b, a, c] of betweens(n)) {
    if (a < b) yield exactlyOne([between(n, b, a, c), between(n, a, b, c), between(n, a, c, b)]);
  }
}

/** Each vessel has one place, and each place one vessel. */
export function* assignmentRows(n: number): Generator<Row> {
  for (let one = 0; one < n; one++) {
    yield exactlyOne(Array.from({ length: n }, (_, place) => placed(n, one, place)));
    yield exactlyOne(Array.from({ length: n }, (_, vessel) => placed(n, vessel, one)));
  }
}

/** The paper's (9): t(i,m,j) ≥ Σ_{u strictly between k and l} x_mu + x_ik + x_jl − 2, for |k − l| ≥ 2. */
export function* linkingRows(n: number): Generator<Row> {
  for (const [i, m, j] of betweens(n)) {
    for (let k = 0; k < n; k++) {
      for (let l = 0; l < n; l++) {
        if (Math.abs(k - l) < 2) continue;
        const columns = [between(n, i, m, j), placed(n, i, k), placed(n, j, l)];
        for (let u = Math.min(k, l) + 1; u < Math.max(k, l); u++) columns.push(placed(n, m, u));
        yield { columns, values: columns.map((_, at) => (at === 0 ? 1 : -1)), sense: '>=', rhs: -2 };
      }
    }
  }
}

/** With y = 1 − 2t, a cut reads −Σ σ_a σ_b t(a, pivot, b) ≥ (1 − (Σσ)²) / 4. */
export function cutRow(n: number, { pivot, members, signs }: Cut): Row {
  const columns: number[] = [];
  const values: number[] = [];
  for (let b = 1; b < members.length; b++) {
    for (let a = 0; a < b; a++) {
      columns.push(between(n, members[a], pivot, members[b]));
      values.push(-signs[a] * signs[b]);
    }
  }
  const signSum = signs.reduce((sum, sign) => sum + sign);
  return { columns, values, sense: '>=', rhs: (1 - signSum ** 2) / 4 };
}

/** Every cut of three members. A 0/1 point that obeys these and the triple equations is an order. */
export function* triangleRows(n: number): Generator<Row> {
  for (const [i, pivot, j] of betweens(n)) {
    for (let k = j + 1; k < n; k++) {
      if (k === pivot) continue;
      for (const second of [1, -1]) {
        for (const third of [1, -1])
          yield cutRow(n, { pivot, members: [i, j, k], signs: [1, second, third] });
      }
    }
  }
}
