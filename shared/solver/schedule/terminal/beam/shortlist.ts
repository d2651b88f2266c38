import type { Slot } from './slots.ts';

/** Moves the value of that rank into its place, and gives it. */
export function select(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return values[rank];
}

/** The best children of one step, which are built only once they have made the list. */
export class Shortlist {
  readonly scores: Float64Array;
  readonly parents: Int32Array;
  readonly starts: Int32Array;
  /** Undefined where the vessel goes on waiting. */
  readonly slots: (Slot | undefined)[];
  count = 0;
  /** Only a score below this can still make the list. */
  limit = Infinity;
  readonly #width: number;
  readonly #scratch: Float64Array;

  constructor(width: number) {
    const room = 2 * width;
    this.#width = width;
    this.scores = new Float64Array(room);
    this.#scratch = new Float64Array(room);
    this.parents = new Int32Array(room);
    this.starts = new Int32Array(room);
    this.slots = Array.from({ length: room }, () => undefined);
  }

  add(score: number, parent: number, slot: Slot | undefined, x: number): void {
    const at = this.count++;
    this.scores[at] = score;
    this.parents[at] = parent;
    this.slots[at] = slot;
    this.starts[at] = x;
    if (this.count === this.scores.length) this.cut();
  }

  cut(): void {
    if (this.count < this.#width) return;
    const { scores, parents, starts, slots } = this;
    const ranked = this.#scratch.subarray(0, this.count);
    ranked.set(scores.subarray(0, this.count));
    const limit = select(ranked, this.#width - 1);
    let ties = 0;
    for (let at = 0; at < this.#width; at++) if (ranked[at] === limit) ties++;
    let kept = 0;
    for (let at = 0; at < this.count; at++) {
      if (scores[at] > limit || (scores[at] === limit && ties-- <= 0)) continue;
      scores[kept] = scores[at];
      parents[kept] = parents[at];
      starts[kept] = starts[at];
      slots[kept++] = slots[at];
    }
    this.count = kept;
    this.limit = limit;
  }
}
