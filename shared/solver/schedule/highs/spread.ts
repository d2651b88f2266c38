// Cuts that spread the vessels out. A chain of links is at least as long as the distance between its ends, so
// whatever holds for distances between vessels that lie side by side holds for the shortest chains too.
import type { Row } from '../../highs/rows.ts';
import { rowOf, type Term } from './builder.ts';
import type { Formulation } from './formulation.ts';

const LARGEST_GROUP = 8;
const FAR = 1e9;

/** A distance between two hubs, and its weight. */
type Span = readonly [from: number, to: number, weight: number];

/** The shortest chains between all hubs, by the distances at one point of the relaxation. */
class Chains {
  readonly #size: number;
  readonly #lengths: Float64Array;
  /** The hub after the first, and the column of the link to it. */
  readonly #next: Int32Array;
  readonly #columns: Int32Array;

  constructor({ hubs }: Formulation, point: Float64Array) {
    const size = hubs.length;
    const lengths = new Float64Array(size * size).fill(FAR);
    const next = new Int32Array(size * size);
    const columns = new Int32Array(size * size);
    for (const [hub, { spokes }] of hubs.entries()) {
      for (const { vessel, distance } of spokes) {
        for (const [from, to] of [
          [hub, vessel],
          [vessel, hub],
        ]) {
          // Of equal chains, the one with fewer links makes the better cut.
          lengths[from * size + to] = Math.max(0, point[distance]) + 1e-6;
          next[from * size + to] = to;
          columns[from * size + to] = distance;
        }
      }
    }
    for (let via = 0; via < size; via++) {
      for (let from = 0; from < size; from++) {
        const first = from * size + via;
        for (let to = 0; to < size && lengths[first] < FAR; to++) {
          const at = from * size + to;
          const length = lengths[first] + lengths[via * size + to];
          if (length >= lengths[at]) continue;
          lengths[at] = length;
          next[at] = next[first];
        }
      }
    }
    this.#size = size;
    this.#lengths = lengths;
    this.#next = next;
    this.#columns = columns;
  }

  length(from: number, to: number): number {
    return this.#lengths[from * this.#size + to];
  }

  terms([from, to, weight]: Span): Term[] {
    const terms: Term[] = [];
    for (let at = from; at !== to; at = this.#next[at * this.#size + to]) {
      terms.push([this.#columns[at * this.#size + this.#next[at * this.#size + to]], weight]);
    }
    return terms;
  }
}

/** The largest groups that are in port together if nobody waits. */
function companiesOf(formulation: Formulation): number[][] {
  const { earliest, hold } = formulation.model;
  const companies: number[][] = [];
  let present: number[] = [];
  for (const i of [...earliest.keys()].sort((a, b) => earliest[a] - earliest[b])) {
    const staying = present.filter((j) => earliest[j] + hold[j] > earliest[i]);
    if (staying.length < present.length) companies.push(present);
    present = [...staying, i];
  }
  return [...companies, present];
}

const pairsOf = (group: readonly number[]): [number, number][] =>
  group.flatMap((a, at) => group.slice(at + 1).map((b): [number, number] => [a, b]));

export function spreadCuts(formulation: Formulation, point: Float64Array): Row[] {
  const { model, hubs, neighbours } = formulation;
  const { length } = model;
  const chains = new Chains(formulation, point);
  const rows = new Map<string, Row>();
  const sumOf = (group: readonly number[], power = 1): number =>
    group.reduce((sum, i) => sum + length[i] ** power, 0);

  /**
   * Σ spans ≥ least(group) if the group lies side by side. For each pair that does not, the bound is lowered as
   * if one of the two were left out. That is enough, since each member adds more to a larger group.
   */
  const consider = (
    name: string,
    spans: readonly Span[],
    group: readonly number[],
    least: (group: readonly number[]) => number,
  ): void => {
    const whole = least(group);
    if (spans.reduce((sum, [a, b, weight]) => sum + weight * chains.length(a, b), 0) >= whole) return;
    const key = `${name} ${group.toSorted((a, b) => a - b)}`;
    if (rows.has(key)) return;
    const loss = (i: number): number => whole - least(group.filter((j) => j !== i));
    const losses = pairsOf(group).map(([a, b]) => ({ a, b, value: Math.min(loss(a), loss(b)) }));
    const terms = [
      ...spans.flatMap((span) => chains.terms(span)),
      ...losses.flatMap(({ a, b, value }) => formulation.beside(a, b, -value)),
    ];
    const scale = 1 / Math.max(...spans.map(([, , weight]) => weight));
    const rhs = losses.reduce((rest, { value }) => rest - value, whole);
    rows.set(
      key,
      rowOf(
        terms.map(([column, value]) => [column, scale * value]),
        scale * rhs,
      ),
    );
  };

  // Σ l_a l_b d(a,b) ≥ ((Σ l)³ − Σ l³) / 6, in whichever order they lie.
  const abreast = (group: readonly number[]): void =>
    consider(
      'abreast',
      pairsOf(group).map(([a, b]) => [a, b, length[a] * length[b]]),
      group,
      (members) => (sumOf(members) ** 3 - sumOf(members, 3)) / 6,
    );
  // Σ l_i d(hub,i) is least with half of the group on each side. One may lie across the hub, unless the hub is among
  // them.
  const around = (hub: number, others: readonly number[], isAmong: boolean): void => {
    const longest = Math.max(...others.map((i) => length[i]));
    const spans = others.map((i): Span => [hub, i, length[i]]);
    if (!isAmong)
      consider(`around ${hub}`, spans, others, (members) => (sumOf(members) ** 2 - longest ** 2) / 4);
    else
      consider(`beside ${hub}`, spans, [hub, ...others], (members) =>
        members.includes(hub) ? (sumOf(members) ** 2 - length[hub] ** 2) / 4 : 0,
      );
  };

  for (const [a, others] of neighbours.entries()) for (const b of others) if (a < b) abreast([a, b]);
  for (const company of companiesOf(formulation)) {
    for (let hub = 0; hub < hubs.length; hub++) {
      const isAmong = company.includes(hub);
      const nearest = company
        .filter((i) => i !== hub && chains.length(hub, i) < FAR)
        .sort((a, b) => chains.length(hub, a) - chains.length(hub, b));
      for (let size = 2; size <= Math.min(LARGEST_GROUP, nearest.length); size++) {
        around(hub, nearest.slice(0, size), isAmong);
        if (isAmong) abreast([hub, ...nearest.slice(0, size)]);
      }
    }
  }
  return [...rows.values()];
}
