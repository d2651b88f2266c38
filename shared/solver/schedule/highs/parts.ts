// A schedule's cost, shared out among its vessels, so that the optima of runs of them add up to a bound.
//
// Each link belongs to the one of its vessels that has fewer links. The other comes along as a guest wherever that
// one goes, with a small share of its own waiting price and anchors, so that it cannot just step out of the way.

import { cutOut, type Link, type Model, modelFrom, type Plan } from '../model.ts';
import { HIGHS } from './parameters.ts';

/** A vessel's shares are counted in these parts. */
const WHOLE = 1024;
/** At this share of its price, waiting still costs more than the travel that it could save. */
export const LOW_SHARE = 1 / 8;
/** A window's costs are whole numbers of this part of a unit. */
export const PART_UNITS = WHOLE / LOW_SHARE;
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
      if (this.#owned[owner].length === HIGHS.mostOwned) continue;
      this.#owned[owner].push(link);
      this.#visits[guest]++;
    }
  }

  /** The window's vessels and guests, each with its share in parts of `WHOLE`. */
  membersOf({ from, to }: Run): Map<number, number> {
    const visit = (i: number): number =>
      Math.floor((WHOLE * HIGHS.guestShare) / Math.max(2, this.#visits[i]));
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
    const shares = this.membersOf(window);
    const members = [...shares.keys()];
    const links = this.order
      .slice(window.from, window.to)
      .flatMap((i) => this.#owned[i])
      .map((link) => ({ ...link, weight: link.weight * PART_UNITS }));
    const part = cutOut({ ...this.#model, links }, members);
    const shareOf = [...shares.values()];
    const model = modelFrom({
      ...part,
      waitCost: (part.waitCost * window.share) / LOW_SHARE,
      priority: part.priority.map((priority, i) => Math.min(MOST_PRIORITY, priority * shareOf[i])),
      anchors: part.anchors.map((own, i) =>
        own.map(({ at, weight, change }) => ({
          at,
          weight: (weight * shareOf[i]) / LOW_SHARE,
          change: change && { ...change, units: (change.units * shareOf[i]) / LOW_SHARE },
        })),
      ),
    });
    const picked = (values: Int32Array): Int32Array => Int32Array.from(members, (i) => values[i]);
    return { model, plan: { x: picked(x), t: picked(t) } };
  }
}
