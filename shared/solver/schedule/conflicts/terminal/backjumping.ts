// A complete search for a terminal's plan. It adds the vessels in turn, and branches on each one's mode and then on
// the ways out of each clash. From a dead end it jumps back to the last decision that had a part in it.
import type { Model, Plan } from '../../model.ts';
import { clashOf } from './clashes.ts';
import { LeastPlan, type Reason } from './least-plan.ts';

/** For each decision: the option that is taken, and in hexadecimal why those before it failed. */
export type Path = readonly (readonly [taken: number, reason: string])[];

interface Decision {
  /** Each is given the decision's own bit, and gives the reason if it fails at once. */
  readonly options: readonly ((bit: Reason) => Reason | undefined)[];
  /** The changes to the plan before it, and before the last vessel entered. */
  readonly changes: number;
  readonly entered: number;
  taken: number;
  reason: Reason;
}

/** Of a reason's bits, the first stand for the vessels that it names, and the others for the decisions by depth. */
const bitOf = (index: number): Reason => 1n << BigInt(index);

export class Backjumping {
  /** Set once it has found a plan for its vessels. */
  plan: Plan | undefined;
  /** Set once these vessels are proven to have none. */
  suspects: number[] | undefined;
  readonly #least: LeastPlan;
  readonly #order: readonly number[];
  readonly #ranks: ReadonlyMap<number, number>;
  readonly #decisions: Decision[] = [];

  constructor(model: Model, order: readonly number[], path: Path = []) {
    this.#least = new LeastPlan(model);
    this.#order = order;
    this.#ranks = new Map(order.map((vessel, rank) => [vessel, rank]));
    for (const [taken, reason] of path) {
      this.#decisions.push({ ...(this.#next() as Decision), taken, reason: BigInt(`0x${reason}`) });
      this.#take();
    }
  }

  get work(): number {
    return this.#least.work;
  }

  /** How many vessels have entered. */
  get reached(): number {
    return this.#least.present.length;
  }

  get path(): Path {
    return this.#decisions.map(({ taken, reason }) => [taken, reason.toString(16)]);
  }

  /** Takes one more decision. If it first had to give one up for good, it gives the vessels that were to blame. */
  step(): number[] | undefined {
    const decisions = this.#decisions;
    const { model, mode, values } = this.#least;
    const next = this.#next();
    if (!next) {
      this.plan = { mode, x: values.x, t: values.t };
      return undefined;
    }
    decisions.push(next);
    let blamed: Reason | undefined;
    for (let failure = this.#take(); failure !== undefined; ) {
      const last = decisions.at(-1);
      if (!last) {
        this.suspects = this.#named(failure);
        break;
      }
      const bit = bitOf(model.n + decisions.length - 1);
      this.#least.backTo(last.changes);
      if (failure & bit) {
        last.reason |= failure ^ bit;
        if (++last.taken < last.options.length) {
          failure = this.#take();
          continue;
        }
        failure = last.reason;
        blamed = failure;
      }
      decisions.pop();
    }
    return blamed === undefined ? undefined : this.#named(blamed);
  }

  #named(reason: Reason): number[] {
    const bits = BigInt.asUintN(this.#least.model.n, reason).toString(2);
    this.#least.work += this.#order.length;
    return this.#order.filter((i) => bits[bits.length - 1 - i] === '1').sort((a, b) => a - b);
  }

  #take(): Reason | undefined {
    const depth = this.#decisions.length - 1;
    const { options, taken } = this.#decisions[depth];
    return options[taken](bitOf(this.#least.model.n + depth));
  }

  /** There was no clash when the last vessel entered, so only those that have moved since can have one. */
  #next(): Decision | undefined {
    const least = this.#least;
    const changes = least.moved.length;
    const entered = this.#decisions.at(-1)?.entered ?? 0;
    const rankOf = (vessel: number): number => this.#ranks.get(vessel) as number;
    for (const moved of new Set(least.moved.slice(entered))) {
      const clash = clashOf(least, moved);
      if (!clash) continue;
      // A later vessel gives way first, and moves along the quay before it waits.
      const options = clash.ways
        .toSorted(([a], [b]) => rankOf(b.vessel) - rankOf(a.vessel))
        .map((demands) => (bit: Reason) => least.require(demands, bit));
      return { options, changes, entered, taken: 0, reason: clash.reason };
    }
    const vessel = this.#order[least.present.length];
    if (vessel === undefined) return undefined;
    const modes = least.model.modes[vessel];
    const options = [...modes.keys()]
      .sort((a, b) => modes[a].stay - modes[b].stay)
      .map((mode) => (bit: Reason) => least.enter(vessel, mode, bit | bitOf(vessel)));
    return { options, changes, entered: changes, taken: 0, reason: 0n };
  }
}
