import type { Layout } from './layout.ts';

export type Side = -1 | 1;

/** A line on which vessels that meet in time stand in a row, and can push each other: the quay, or the cranes' rail. */
export class Axis {
  readonly #layout: Layout;
  readonly position: Int32Array;
  readonly size: Int32Array;
  readonly #until: Int32Array;
  /** The furthest that a vessel could go with the line to itself. */
  readonly limit: (i: number, side: Side) => number;
  readonly #furthest: Int32Array;
  readonly #stamps: Int32Array;
  #stamp = 1;

  static ofQuay(layout: Layout): Axis {
    const { model, x, t, clear, mode, quay, blocks } = layout;
    return new Axis(layout, x, model.length, clear, (i, side) => {
      let limit = x[i];
      for (const [first, last] of model.modes[i][mode[i]].ranges)
        if (first <= x[i] && x[i] <= last) limit = side < 0 ? first : last;
      for (const { from, to, since, until } of blocks[quay[i]]) {
        if (since >= clear[i] || until <= t[i]) continue;
        if (side < 0 && to <= x[i]) limit = Math.max(limit, to);
        if (side > 0 && from > x[i]) limit = Math.min(limit, from - model.length[i]);
      }
      return limit;
    });
  }

  static ofRail(layout: Layout): Axis {
    const { model, crane, cranes, done, quay } = layout;
    return new Axis(layout, crane, cranes, done, (i, side) =>
      side < 0 ? 0 : model.quays[quay[i]].cranes - cranes[i],
    );
  }

  private constructor(
    layout: Layout,
    position: Int32Array,
    size: Int32Array,
    until: Int32Array,
    limit: Axis['limit'],
  ) {
    this.#layout = layout;
    this.position = position;
    this.size = size;
    this.#until = until;
    this.limit = limit;
    this.#furthest = new Int32Array(2 * layout.n);
    this.#stamps = new Int32Array(2 * layout.n);
  }

  /** Call it once the layout has changed. */
  forget(): void {
    this.#stamp++;
  }

  /** True if j, of the same quay, stands on that side of i at some time. */
  isBeside(i: number, j: number, side: Side): boolean {
    const { t } = this.#layout;
    return (
      t[j] < this.#until[i] &&
      t[i] < this.#until[j] &&
      (this.position[j] - this.position[i]) * side > 0 &&
      this.size[j] > 0
    );
  }

  /** Where a vessel ends up when it is pushed to that side with all that is in its way. */
  furthest(i: number, side: Side): number {
    const { moored, quay, pinned } = this.#layout;
    if (pinned[i]) return this.position[i];
    const slot = 2 * i + (side + 1) / 2;
    if (this.#stamps[slot] === this.#stamp) return this.#furthest[slot];
    let furthest = this.limit(i, side);
    for (const j of moored[quay[i]]) {
      if (furthest === this.position[i]) break;
      if (!this.isBeside(i, j, side)) continue;
      furthest =
        side < 0
          ? Math.max(furthest, this.furthest(j, side) + this.size[j])
          : Math.min(furthest, this.furthest(j, side) - this.size[i]);
    }
    this.#stamps[slot] = this.#stamp;
    this.#furthest[slot] = furthest;
    return furthest;
  }

  /** Moves a vessel to that side as far as `to`, unless it is there already. `to` is not beyond its furthest. */
  push(i: number, side: Side, to: number): void {
    if ((to - this.position[i]) * side <= 0) return;
    const { moored, quay } = this.#layout;
    for (const j of moored[quay[i]])
      if (this.isBeside(i, j, side)) this.push(j, side, side < 0 ? to - this.size[j] : to + this.size[i]);
    this.position[i] = to;
  }
}
