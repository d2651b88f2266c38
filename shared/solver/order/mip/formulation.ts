import type { Order } from '../../../problem/order/instance.ts';
import type { Row } from '../../highs/rows.ts';
import type { Model } from '../model.ts';
import { assignmentRows, between, betweens, linkingRows, triangleRows, tripleRows } from './rows.ts';

export type FormulationName = 'paper' | 'betweenness';

/** A named family of rows. */
export type RowFamilies = Record<string, (n: number) => Iterable<Row>>;

export interface Formulation {
  /** Whether there are binary x beside the t. If so, the t are whole without being declared so. */
  readonly hasPlaces: boolean;
  /** The rows that the relaxation starts with. */
  readonly equations: RowFamilies;
  /** The many rows that make every whole solution an order. */
  readonly completion: RowFamilies;
}

export const FORMULATIONS: Record<FormulationName, Formulation> = {
  paper: {
    hasPlaces: true,
    equations: { triple: tripleRows, assign: assignmentRows },
    completion: { link: linkingRows },
  },
  betweenness: {
    hasPlaces: false,
    equations: { triple: tripleRows },
    completion: { triangle: triangleRows },
  },
};

export function* rowsOf(families: RowFamilies, n: number): Generator<Row> {
  for (const family of Object.values(families)) yield* family(n);
}

/** A value for each column, from one function for the t(i,m,j) and one for the x_ik. */
export function perColumn<T>(
  { hasPlaces }: Formulation,
  n: number,
  ofBetween: (i: number, m: number, j: number) => T,
  ofPlaced: (vessel: number, place: number) => T,
): T[] {
  return [
    ...Array.from(betweens(n), (triple) => ofBetween(...triple)),
    ...Array.from({ length: hasPlaces ? n * n : 0 }, (_, at) => ofPlaced(Math.floor(at / n), at % n)),
  ];
}

/** The objective: the excess. */
export function costsOf(formulation: Formulation, { n, lengths, weights }: Model): number[] {
  const cost = (i: number, m: number, j: number): number => weights[i * n + j] * lengths[m];
  return perColumn(formulation, n, cost, () => 0);
}

/** The columns' values for an order. */
export function pointOf(formulation: Formulation, order: Order): number[] {
  const places: number[] = [];
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return perColumn(
    formulation,
    order.length,
    (i, m, j) => Number(places[i] < places[m] === places[m] < places[j]),
    (vessel, place) => Number(places[vessel] === place),
  );
}

/**
 * The order that a point stands for, or one near it if the point is fractional. An end vessel is never in the
 * middle, and the others follow by how many lie between them and it.
 */
export function orderNear(n: number, point: ArrayLike<number>): number[] {
  const vessels = Array.from({ length: n }, (_, vessel) => vessel);
  const inMiddle = vessels.map(() => 0);
  for (const [i, m, j] of betweens(n)) inMiddle[m] += point[between(n, i, m, j)];
  const end = inMiddle.indexOf(Math.min(...inMiddle));
  const distance = vessels.map((vessel): number => (vessel === end ? -1 : 0));
  for (const [i, m, j] of betweens(n)) {
    if (i === end || j === end) distance[i + j - end] += point[between(n, i, m, j)];
  }
  return vessels.sort((a, b) => distance[a] - distance[b]);
}
