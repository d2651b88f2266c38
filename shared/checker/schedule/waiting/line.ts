// The replay with the quay as a line. A row is the quay's start, the moored members, and the quay's end. After
// `NOW`, a state holds their departures, then the least room between each two places of the row, then the members.
import { type Capacity, MOORED, mentions, NEVER, nextOpen } from './capacity.ts';
import type { Claim } from './claims.ts';
import { type Allowance, COUNT, FIRST, hashOf, KEY, Layer, LOW, NEXT, NOW, SIZE, STRUCK } from './layer.ts';

const WIDE = 68;
/** The place that stands for the member that is being moored. */
const NEW = WIDE - 1;

const membersAt = (count: number): number => MOORED + count + (((count + 2) * (count + 1)) >> 1);

export class Line {
  readonly #claim: Claim;
  readonly #capacity: Capacity;
  readonly #allowance: Allowance;
  readonly #symmetric: boolean;
  /** The state in hand, by place. `room` is used above its diagonal. */
  readonly #member = new Int32Array(WIDE);
  readonly #length = new Int32Array(WIDE);
  readonly #leaves = new Int32Array(WIDE);
  readonly #room = new Int32Array(WIDE * WIDE);
  #end = 0;
  /** The same state as a capacity. */
  readonly #profile = new Int32Array(MOORED + 2 * WIDE);
  /** The least room between each place and the new member. */
  readonly #reach = new Int32Array(WIDE);
  readonly #row = new Int32Array(WIDE);
  readonly #record = new Int32Array(membersAt(WIDE) + WIDE);

  constructor(claim: Claim, capacity: Capacity, allowance: Allowance) {
    this.#claim = claim;
    this.#capacity = capacity;
    this.#allowance = allowance;
    this.#symmetric = claim.members.every(
      ({ length, places }) => places[0][0] === 0 && places[0][1] === claim.quay - length,
    );
  }

  readonly #dominates = (aWords: Int32Array, a: number, bWords: Int32Array, b: number): boolean => {
    const count = aWords[a + COUNT];
    if (count !== bWords[b + COUNT]) return false;
    const members = membersAt(count);
    for (let k = NOW; k < members; k++) if (aWords[a + k] > bWords[b + k]) return false;
    const { length } = this.#capacity;
    for (let k = members; k < members + count; k++)
      if (length[aWords[a + k]] !== length[bWords[b + k]]) return false;
    return true;
  };

  #load(words: Int32Array, at: number): void {
    const count = words[at + COUNT];
    const profile = this.#profile;
    for (let k = LOW; k <= NOW; k++) profile[k] = words[at + k];
    this.#end = count + 1;
    this.#leaves[0] = this.#leaves[count + 1] = NEVER;
    this.#length[count + 1] = 0;
    for (let u = 1; u <= count; u++) {
      const member = words[at + membersAt(count) + u - 1];
      const leaves = words[at + NOW + u];
      this.#member[u] = member;
      this.#leaves[u] = leaves;
      this.#length[u] = this.#capacity.length[member];
      let k = MOORED + 2 * (u - 1);
      for (; k > MOORED && profile[k - 2] > leaves; k -= 2) {
        profile[k] = profile[k - 2];
        profile[k + 1] = profile[k - 1];
      }
      profile[k] = leaves;
      profile[k + 1] = member;
    }
    for (let u = 0, k = at + MOORED + count; u <= count; u++) {
      for (let v = u + 1; v <= count + 1; v++) this.#room[u * WIDE + v] = words[k++];
    }
  }

  /** From place u up to the right side of place `left`, and from the left side of place `right` up to v. */
  #upTo(u: number, left: number): number {
    return u === left ? 0 : this.#room[u * WIDE + left] + this.#length[left];
  }

  #from(right: number, v: number): number {
    return v === right ? 0 : this.#room[right * WIDE + v] + this.#length[right];
  }

  /** True if a member could not be moored even at its last tick, when the most have left. */
  #shutsOut(i: number): boolean {
    const { length, latest, places } = this.#claim.members[i];
    const slack = this.#claim.quay - length;
    for (let left = 0, right = 1; right <= this.#end; right++) {
      if (right < this.#end && this.#leaves[right] <= latest) continue;
      const first = this.#upTo(0, left);
      const last = slack - this.#from(right, this.#end);
      if (places.some((place) => Math.max(first, place[0]) <= Math.min(last, place[1]))) return false;
      left = right;
    }
    return true;
  }

  /** Lists the places that stay, the new one among them, and gives the last index. Mirror images read the same. */
  #listRow(left: number, now: number): number {
    const row = this.#row;
    const length = this.#length;
    const leaves = this.#leaves;
    let last = 0;
    row[0] = 0;
    for (let u = 0; u < this.#end; u++) {
      if (u > 0 && leaves[u] > now) row[++last] = u;
      if (u === left && leaves[NEW] > now) row[++last] = NEW;
    }
    row[++last] = this.#end;
    let order = 0;
    for (let a = 1; order === 0 && 2 * a < last; a++) order = length[row[a]] - length[row[last - a]];
    for (let a = 1; order === 0 && 2 * a < last; a++) order = leaves[row[a]] - leaves[row[last - a]];
    for (let a = 0; this.#symmetric && order > 0 && 2 * a < last; a++) {
      const swapped = row[a];
      row[a] = row[last - a];
      row[last - a] = swapped;
    }
    return last;
  }

  /** Offers the state with the new member between two places, whose capacity is the capacity's `child`. */
  #moor(left: number, right: number, waited: number, next: Layer): void {
    const row = this.#row;
    const reach = this.#reach;
    const record = this.#record;
    const end = this.#end;
    const { child } = this.#capacity;
    const last = this.#listRow(left, child[NOW]);
    const members = membersAt(last - 1);
    for (let k = KEY; k <= NOW; k++) record[k] = child[k];
    record[SIZE] = (members + last) & ~1;
    for (let a = 1; a < last; a++) {
      record[NOW + a] = this.#leaves[row[a]];
      record[members + a - 1] = this.#member[row[a]];
      record[KEY] = hashOf(hashOf(record[KEY], this.#length[row[a]]), record[NOW + a]);
    }
    for (let a = 0, k = NOW + last; a < last; a++) {
      for (let b = a + 1; b <= last; b++) {
        const u = Math.min(row[a], row[b]);
        const v = Math.max(row[a], row[b]);
        const through = u <= left && v >= right ? reach[u] + this.#length[NEW] + reach[v] : 0;
        // The whole row is known to fit, and nothing later depends on how tightly.
        record[k++] = v === NEW ? reach[u] : v - u === end ? 0 : Math.max(this.#room[u * WIDE + v], through);
      }
    }
    next.offer(record, waited, this.#dominates);
  }

  /** Tries member i between each two places, as soon as all between them have left. */
  #branch(i: number, before: number, backwardBound: Layer, next: Layer): void {
    const capacity = this.#capacity;
    const leaves = this.#leaves;
    const reach = this.#reach;
    const end = this.#end;
    const { length, ready, latest, hold, priority, places } = this.#claim.members[i];
    const slack = this.#claim.quay - length;
    this.#member[NEW] = i;
    this.#length[NEW] = length;
    let started = -1;
    let tooLate = latest + 1;
    for (let left = 0; left < end; left++) {
      let t = Math.max(ready, this.#profile[NOW]);
      for (
        let right = left + 1;
        right <= end && t < Math.min(leaves[left], tooLate);
        t = Math.max(t, leaves[right++])
      ) {
        if (leaves[right] <= t || this.#upTo(0, left) + this.#from(right, end) > slack) continue;
        const waited = before + priority * (t - ready);
        if (t !== started) {
          started = t;
          capacity.start(this.#profile, 0, i, t);
          // A later start would be no better.
          if (waited + capacity.leftBy(backwardBound, waited) > capacity.budget) tooLate = t;
          if (t >= tooLate) break;
        }
        leaves[NEW] = t + hold;
        for (let u = 1; u <= left; u++) reach[u] = this.#upTo(u, left);
        for (let v = right; v < end; v++) reach[v] = this.#from(right, v);
        for (let k = 0; k < places.length; k++) {
          reach[0] = Math.max(this.#upTo(0, left), places[k][0]);
          reach[end] = Math.max(this.#from(right, end), slack - places[k][1]);
          if (reach[0] + reach[end] <= slack) this.#moor(left, right, waited, next);
        }
      }
    }
  }

  /** True if some plan is within the budget. */
  finishes(backwardBounds: readonly Layer[]): boolean {
    const { size, ready, latest, hold } = this.#capacity;
    const due = [...latest.keys()].filter((i) => latest[i] < NEVER);
    let layer = new Layer(this.#allowance);
    this.#record.fill(0)[SIZE] = membersAt(0);
    layer.offer(this.#record, 0, this.#dominates);
    for (let depth = 0; depth < size && !layer.empty; depth++) {
      const { words, reals } = layer;
      const backwardBound = backwardBounds[depth + 1];
      const next = new Layer(this.#allowance);
      for (let at = FIRST; at < layer.top; at += words[at + SIZE]) {
        if (words[at + NEXT] === STRUCK) continue;
        this.#allowance.step();
        this.#load(words, at);
        if (due.some((i) => nextOpen(words, at, i) === i && this.#shutsOut(i))) continue;
        const empty = this.#profile[NOW + Math.max(0, 2 * words[at + COUNT] - 1)];
        // A member that could come and go on the empty quay before another is ready may as well do so.
        let horizon = NEVER;
        for (let i = nextOpen(words, at, 0); i < size && ready[i] < horizon; i = nextOpen(words, at, i + 1)) {
          horizon = Math.min(horizon, Math.max(empty, ready[i]) + hold[i]);
          if (mentions(backwardBound, words, at, i)) this.#branch(i, reals[at >> 1], backwardBound, next);
        }
      }
      layer.release();
      layer = next;
    }
    layer.release();
    return !layer.empty;
  }
}
