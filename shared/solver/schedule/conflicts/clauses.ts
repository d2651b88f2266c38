// The logic of a search that learns from its dead ends. Literal 2c says that choice c is made, and 2c + 1 that it is not.
import { FEASIBILITY } from './parameters.ts';

/** At least one of its literals is true. */
export type Clause = number[];
/** The clause that forced a literal. Most are never asked for, and so are made on demand. */
type Reason = Clause | (() => Clause);

const MOST_ACTIVITY = 1e100;

export class Clauses {
  /** The true literals, in the order in which they were set. */
  readonly trail: number[] = [];
  /** By choice: how much it has had to do with recent dead ends. */
  readonly activity: Float64Array;
  readonly #isTrue: Uint8Array;
  readonly #depths: Int32Array;
  readonly #reasons: Reason[] = [];
  /** By literal: the clauses that have it first or second. No others can be forced by its turning false. */
  readonly #watchers: Clause[][];
  /** Where each decision stands on the trail. */
  readonly #decisions: number[] = [];
  #bump = 1;

  constructor(choices: number) {
    this.activity = new Float64Array(choices);
    this.#isTrue = new Uint8Array(2 * choices);
    this.#depths = new Int32Array(choices);
    this.#watchers = Array.from({ length: 2 * choices }, () => []);
  }

  get depth(): number {
    return this.#decisions.length;
  }

  isOpen(choice: number): boolean {
    return !this.#isTrue[2 * choice] && !this.#isTrue[2 * choice + 1];
  }

  /** Its first two literals must be the last to have turned false, if any has. */
  watch(clause: Clause): void {
    this.#watchers[clause[0]].push(clause);
    this.#watchers[clause[1]].push(clause);
  }

  forget(clauses: ReadonlySet<Clause>): void {
    for (const [literal, watchers] of this.#watchers.entries()) {
      this.#watchers[literal] = watchers.filter((clause) => !clauses.has(clause));
    }
  }

  set(literal: number, reason: Reason): void {
    this.#isTrue[literal] = 1;
    this.#depths[literal >> 1] = this.depth;
    this.#reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  decide(literal: number): void {
    this.#decisions.push(this.trail.length);
    this.set(literal, []);
  }

  backTo(depth: number): void {
    const [first] = this.#decisions.splice(depth);
    for (const literal of this.trail.splice(first)) this.#isTrue[literal] = 0;
  }

  /** Sets what a true literal forces. Gives a clause that is now false, if one is. */
  follow(literal: number): Clause | undefined {
    const isTrue = this.#isTrue;
    const lost = literal ^ 1;
    const watchers = this.#watchers[lost];
    for (let at = watchers.length - 1; at >= 0; at--) {
      const clause = watchers[at];
      if (clause[0] === lost) {
        clause[0] = clause[1];
        clause[1] = lost;
      }
      if (isTrue[clause[0]]) continue;
      let other = 2;
      while (other < clause.length && isTrue[clause[other] ^ 1]) other++;
      if (other < clause.length) {
        clause[1] = clause[other];
        clause[other] = lost;
        this.#watchers[clause[1]].push(clause);
        watchers[at] = watchers[watchers.length - 1];
        watchers.pop();
      } else if (isTrue[clause[0] ^ 1]) {
        return clause;
      } else {
        this.set(clause[0], clause);
      }
    }
    return undefined;
  }

  /**
   * Resolves a false clause with the reasons of its literals until only one is of its greatest depth. Gives the
   * result, with that literal first, and the depth at which it forces it. An empty one means that nothing works.
   */
  lessonOf(broken: Clause): { lesson: Clause; depth: number } {
    const depthOf = (literal: number): number => this.#depths[literal >> 1];
    const deepest = broken.reduce((most, literal) => Math.max(most, depthOf(literal)), 0);
    if (deepest === 0) return { lesson: [], depth: 0 };
    const seen = new Set<number>();
    const earlier: number[] = [];
    let clause = broken;
    let at = this.trail.length;
    let pending = 0;
    for (;;) {
      for (const literal of clause) {
        if (seen.has(literal >> 1) || depthOf(literal) === 0) continue;
        seen.add(literal >> 1);
        this.activity[literal >> 1] += this.#bump;
        if (depthOf(literal) === deepest) pending++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(this.trail[at] >> 1));
      if (--pending === 0) break;
      const reason = this.#reasons[this.trail[at] >> 1];
      clause = typeof reason === 'function' ? reason() : reason;
    }
    this.#age();
    earlier.sort((a, b) => depthOf(b) - depthOf(a));
    return { lesson: [this.trail[at] ^ 1, ...earlier], depth: earlier.length > 0 ? depthOf(earlier[0]) : 0 };
  }

  #age(): void {
    this.#bump *= FEASIBILITY.activityGrowth;
    if (this.#bump < MOST_ACTIVITY) return;
    this.activity.set(this.activity.map((value) => value / this.#bump));
    this.#bump = 1;
  }
}
