// A partial plan of the beam. Children share what they have in common with their parent.

/** A vessel that has been berthed. */
export class Box {
  readonly vessel: number;
  readonly mode: number;
  readonly quay: number;
  readonly cranes: number;
  readonly x: number;
  readonly end: number;
  readonly t: number;
  readonly done: number;
  readonly clear: number;
  /** The one that was berthed before it. */
  readonly before: Box | undefined;
  /** Of all that later vessels can notice of it. */
  readonly hash: number;
  /** What it pays in that stage, kept since many states share it. */
  stage = -1;
  rent = 0.5;

  constructor(vessel: number, slot: Timing, x: number, length: number, before: Box | undefined) {
    this.vessel = vessel;
    this.mode = slot.mode;
    this.quay = slot.quay;
    this.cranes = slot.cranes;
    this.x = x;
    this.end = x + length;
    this.t = slot.t;
    this.done = slot.done;
    this.clear = slot.clear;
    this.before = before;
    this.hash = slot.exclusive ? slot.hash : mixed(mixed(slot.hash, x), length);
  }
}

/** A mode and a berthing time. */
export interface Timing {
  readonly mode: number;
  readonly quay: number;
  readonly cranes: number;
  readonly exclusive: boolean;
  readonly t: number;
  readonly done: number;
  readonly clear: number;
  readonly hash: number;
}

export interface State {
  /** Its cost, the prices that its boxes still owe, and each other vessel's cheapest priced choice from now on. */
  score: number;
  readonly cost: number;
  readonly count: number;
  readonly last: Box | undefined;
  /** By quay and from left to right. Some may have gone. */
  readonly live: readonly Box[];
  /** The vessels that have been berthed, as bits, and their hash. */
  readonly berthed: readonly number[];
  readonly mark: number;
  /**
   * With fixed cranes, a square over the rail's start, the live boxes and its end: by how many the first crane of each
   * must follow that of another, for the sake of vessels that have gone too. Negative where they are free of each other.
   */
  readonly leads: readonly number[];
}

const BITS = 30;
const FREE = -1000;

export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) >> 2;
}

export function emptyState(n: number, score: number): State {
  const berthed = Array.from({ length: Math.ceil(n / BITS) }, () => 0);
  return { score, cost: 0, count: 0, last: undefined, live: [], berthed, mark: 0, leads: [0, 0, FREE, 0] };
}

export const hasBerthed = ({ berthed }: State, i: number): boolean =>
  (berthed[(i / BITS) | 0] & (1 << (i % BITS))) !== 0;

const worksWith = (box: Box, { quay, t, done }: Timing): boolean =>
  box.quay === quay && box.cranes > 0 && box.t < done && t < box.done;

/** The cranes that must stand on both sides of a vessel at x. */
export function cranesBeside({ live, leads }: State, slot: Timing, x: number): number {
  const size = live.length + 2;
  let left = 0;
  let right = 0;
  for (let a = 0; a < live.length; a++) {
    const box = live[a];
    if (!worksWith(box, slot)) continue;
    if (box.x < x) left = Math.max(left, leads[a + 1] + box.cranes);
    else right = Math.max(right, leads[(a + 2) * size - 1]);
  }
  return left + right;
}

const toBox: number[] = [];
const fromBox: number[] = [];
const rows: number[] = [];

/** `rows` has the parent's row for each of the child's, and −1 for the new box. */
function leadsWith({ live, leads }: State, slot: Timing, x: number, count: number): number[] {
  const size = live.length + 2;
  for (let a = 0; a < size; a++) {
    toBox[a] = a === 0 ? 0 : FREE;
    fromBox[a] = a === size - 1 ? slot.cranes : FREE;
  }
  for (let j = 1; j <= live.length && slot.cranes > 0; j++) {
    const box = live[j - 1];
    if (!worksWith(box, slot)) continue;
    if (box.x < x)
      for (let a = 0; a < size; a++) toBox[a] = Math.max(toBox[a], leads[a * size + j] + box.cranes);
    else for (let b = 0; b < size; b++) fromBox[b] = Math.max(fromBox[b], slot.cranes + leads[j * size + b]);
  }
  const grown = new Array<number>(count * count);
  for (let r = 0, at = 0; r < count; r++) {
    const a = rows[r];
    for (let c = 0; c < count; c++) {
      const b = rows[c];
      const lead =
        a < 0
          ? b < 0
            ? 0
            : fromBox[b]
          : b < 0
            ? toBox[a]
            : Math.max(leads[a * size + b], toBox[a] + fromBox[b]);
      grown[at++] = lead < 0 ? FREE : lead;
    }
  }
  return grown;
}

/** The state with one more box, and without those that were gone before tick `now`. */
export function childOf(
  parent: State,
  box: Box,
  slot: Timing,
  now: number,
  hasRail: boolean,
  cost: number,
): State {
  const live: Box[] = [];
  let isIn = false;
  rows[0] = 0;
  for (let a = 0; a <= parent.live.length; a++) {
    const other = a < parent.live.length ? parent.live[a] : box;
    if (!isIn && (other === box || other.quay > box.quay || (other.quay === box.quay && other.x > box.x))) {
      rows[live.push(box)] = -1;
      isIn = true;
    }
    if (other !== box && other.clear >= now) rows[live.push(other)] = a + 1;
  }
  rows[live.length + 1] = parent.live.length + 1;
  const berthed = parent.berthed.slice();
  berthed[(box.vessel / BITS) | 0] |= 1 << (box.vessel % BITS);
  return {
    score: 0.5,
    cost: parent.cost + cost,
    count: parent.count + 1,
    last: box,
    live,
    berthed,
    mark: parent.mark ^ mixed(mixed(1, box.vessel), 2),
    leads: hasRail ? leadsWith(parent, slot, box.x, live.length + 2) : parent.leads,
  };
}

/** Equal for states with the same future from tick `now` on. */
export function hashOf({ live, leads, mark }: State, now: number, hasRail: boolean): number {
  const size = live.length + 2;
  let hash = mark;
  for (let a = 0; a < live.length; a++) {
    if (live[a].clear <= now) continue;
    hash = mixed(hash, live[a].hash);
    if (!hasRail) continue;
    let row = 31 * leads[a + 1] + leads[(a + 2) * size - 1];
    for (let b = a + 1; b < live.length; b++)
      if (live[b].clear > now) row = (31 * row + leads[(a + 1) * size + b + 1]) | 0;
    hash = mixed(hash, row);
  }
  return hash;
}
