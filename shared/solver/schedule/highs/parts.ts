// A schedule's cost, shared out among its vessels, so that the optima of runs of them add up to a bound.
//
// Each link belongs to the one of its vessels that has fewer links. The other comes along as a guest wherever that
// one goes, with a small share of its own waiting price and anchors, so that it cannot just step out of the way.
import type { Link, Model, Plan } from '../model.ts';

/** A vessel's shares are counted in these parts. */
const WHOLE = 1024;
/** At this share of its price, waiting still costs more than the travel that it could save. */
export const LOW_SHARE = 1 / 8;
/** A window's costs are whole numbers of this part of a unit. */
export const PART_UNITS = WHOLE / LOW_SHARE;
/** A vessel brings only its heaviest links, so that a window of one is never large. */
const MOST_OWNED = 12;
/** Of a vessel's prices, what all its visits as a guest take together. */
const GUEST_SHARE = 0.25;
const MOST_PRIORITY = 2 ** 31 - 1;

/** The vessels from rank `from` up to `to`, by the middle of their stay. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

export interface Window extends Run {
  /** Of the waiting price: 1 or `LOW_SHARE`. */
  readonly share: number;
}

export class Parts {
  /** The vessels by rank. */
  readonly order: readonly number[];
  readonly #model: Model;
  /** By vessel. */
  readonly #owned: Link[][];
  readonly #visits: number[];

  constructor(model: Model) {
    const { earliest, hold, links } = model;
    const middle = (i: number): number => earliest[i] + hold[i] / 2;
    const degrees = Array.from(hold, () => 0);
    for (const { a, b } of links) for (const i of [a, b]) degrees[i]++;
    this.order = [...hold.keys()].sort((a, b) => middle(a) - middle(b));
    this.#model = model;
    this.#owned = degrees.map(() => []);
    this.#visits = degrees.map(() => 0);
    for (const link of links.toSorted((a, b) => b.weight - a.weight)) {
      const { a, b } = link;
      const [owner, guest] = (degrees[a] - degrees[b] || hold[a] - hold[b]) <= 0 ? [a, b] : [b, a];
      if (this.#owned[owner].length === MOST_OWNED) continue;
      this.#owned[owner].push(link);
      this.#visits[guest]++;
    }
  }

  /** The window's vessels and guests, each with its share in parts of `WHOLE`. */
  membersOf({ from, to }: Run): Map<number, number> {
    const visit = (i: number): number => Math.floor((WHOLE * GUEST_SHARE) / Math.max(2, this.#visits[i]));
    const home = this.order.slice(from, to);
    const members = new Map(home.map((i) => [i, WHOLE - this.#visits[i] * visit(i)]));
    for (const i of home) {
      for (const guest of this.#owned[i].map(({ a, b }) => a + b - i)) {
        members.set(guest, (members.get(guest) ?? 0) + visit(guest));
      }
    }
    return members;
  }

  /** The window as a schedule of its own, in `PART_UNITS`, and a plan cut down to it. */
  partOf(window: Window, { x, t }: Plan): { model: Model; plan: Plan } {
    const model = this.#model;
    const shares = this.membersOf(window);
    const members = [...shares.keys()];
    const local = (i: number): number => members.indexOf(i);
    const picked = (values: Int32Array): Int32Array => Int32Array.from(members, (i) => values[i]);
    const earliest = picked(model.earliest);
    const first = Math.min(...earliest);
    const part: Model = {
      ...{ ...model, n: members.length, earliest, latest: picked(model.latest) },
      ...{ length: picked(model.length), arrival: picked(model.arrival) },
      ...{ stay: picked(model.stay), hold: picked(model.hold) },
      schedule: { ...model.schedule, calls: members.map((i) => model.schedule.calls[i]) },
      waitCost: (model.waitCost * window.share) / LOW_SHARE,
      priority: Int32Array.from(shares, ([i, share]) => Math.min(MOST_PRIORITY, model.priority[i] * share)),
      anchors: Array.from(shares, ([i, share]) =>
        model.anchors[i].map(({ at, weight }) => ({ at, weight: (weight * share) / LOW_SHARE })),
      ),
      ranges: members.map((i) => model.ranges[i]),
      closures: model.closures.filter(({ until }) => until > first),
      links: this.order
        .slice(window.from, window.to)
        .flatMap((i) => this.#owned[i])
        .map(({ a, b, weight }) => ({
          a: Math.min(local(a), local(b)),
          b: Math.max(local(a), local(b)),
          weight: weight * PART_UNITS,
        })),
      connections: model.connections
        .filter(({ giver, receiver }) => shares.has(giver) && shares.has(receiver))
        .map(({ giver, receiver }) => ({ giver: local(giver), receiver: local(receiver) })),
    };
    return { model: part, plan: { x: picked(x), t: picked(t) } };
  }
}
