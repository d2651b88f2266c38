// The least starts, berthing times and first cranes that keep some demands. Every demand is monotone: it raises one
// value to a function of another that never falls. So the least solution is unique, and exists if any solution does.
import { overdueOf } from '../../feasible.ts';
import { type Mode, type Model, nextOpening } from '../../model.ts';
import { firstEndFor } from '../../terminal/times.ts';

/** What each vessel has. Its first crane is counted from 0. */
export type Axis = 'x' | 't' | 'crane';

/** The decisions that something follows from, as a set of bits. */
export type Reason = bigint;

export interface Demand {
  readonly axis: Axis;
  readonly vessel: number;
  /** The vessel whose value on the same axis `least` depends on, if any. */
  readonly source?: number;
  least(): number;
}

const byAxis = <Value>(make: () => Value): Record<Axis, Value> => ({ x: make(), t: make(), crane: make() });

export class LeastPlan {
  readonly model: Model;
  /** By vessel, of those that are present. */
  readonly mode: Int32Array;
  readonly values: Record<Axis, Int32Array>;
  /** Why each value is no less. That includes why its vessel has its mode. */
  readonly reasons = byAxis((): Reason[] => []);
  readonly modeReasons: Reason[] = [];
  readonly present: number[] = [];
  /** The vessel of each change. */
  readonly moved: number[] = [];
  /** Counted in demands and vessels looked at. */
  work = 0;
  /** By source. */
  readonly #demands = byAxis((): (readonly [Demand, Reason])[][] => []);
  /** What undoes each change. */
  readonly #trail: (() => void)[] = [];
  /** After the last opening some vessel is always at the quay, so only a circle of demands leads beyond this tick. */
  readonly #horizon: number;

  constructor(model: Model) {
    const longest = model.modes.map((own) => Math.max(...own.map(({ stay }) => stay)));
    this.model = model;
    this.mode = new Int32Array(model.n).fill(-1);
    this.values = byAxis(() => new Int32Array(model.n));
    this.#horizon = longest.reduce((sum, stay) => sum + stay + model.changeover, model.lastOpening);
  }

  modeOf(i: number): Mode {
    return this.model.modes[i][this.mode[i]];
  }

  done(i: number): number {
    return this.values.t[i] + this.modeOf(i).stay;
  }

  leaves(i: number): number {
    return nextOpening(this.model.leaving[i], this.done(i));
  }

  /** Undoes all but so many changes. */
  backTo(changes: number): void {
    for (const undo of this.#trail.splice(changes).reverse()) undo();
    this.moved.length = changes;
  }

  /** Adds a vessel, with its connections to those that are present. Gives the reason if that leaves no solution. */
  enter(vessel: number, mode: number, reason: Reason): Reason | undefined {
    const { lags, leaving } = this.model;
    const axes = Object.keys(this.values) as Axis[];
    this.mode[vessel] = mode;
    this.modeReasons[vessel] = reason;
    this.present.push(vessel);
    this.#record(vessel, () => {
      this.mode[vessel] = -1;
      this.present.pop();
    });
    for (const axis of axes) {
      this.values[axis][vessel] = -1;
      this.#demands[axis][vessel] = [];
    }
    const connections = lags
      .filter(
        ({ from, to }) => (from === vessel || to === vessel) && this.mode[from] >= 0 && this.mode[to] >= 0,
      )
      .map(({ from, to }): Demand => {
        const least = (): number => firstEndFor(leaving[to], this.leaves(from)) - this.modeOf(to).stay;
        return { axis: 't', vessel: to, source: from, least };
      });
    this.work += lags.length / 8;
    return this.require([...axes.map((axis) => ({ axis, vessel, least: () => 0 })), ...connections], 0n);
  }

  /** Adds demands. Gives the reason if that leaves no solution. */
  require(demands: readonly Demand[], reason: Reason): Reason | undefined {
    const queue = demands.map((demand) => [demand, reason] as const);
    for (const entry of queue) {
      const { axis, source } = entry[0];
      if (source === undefined) continue;
      this.#demands[axis][source].push(entry);
      this.#record(source, () => this.#demands[axis][source].pop());
    }
    for (const [{ axis, vessel, source, least }, own] of queue) {
      const values = this.values[axis];
      const reasons = this.reasons[axis];
      const value = values[vessel];
      const former = reasons[vessel];
      this.work += 10;
      if (least() <= value) continue;
      this.#record(vessel, () => {
        values[vessel] = value;
        reasons[vessel] = former;
      });
      reasons[vessel] = own | this.modeReasons[vessel] | (source === undefined ? 0n : reasons[source]);
      if (!this.#raise(axis, vessel, least())) return reasons[vessel];
      queue.push(...this.#demands[axis][vessel]);
    }
    return undefined;
  }

  #record(vessel: number, undo: () => void): void {
    this.moved.push(vessel);
    this.#trail.push(undo);
  }

  /** To the first value from `least` on that the vessel's own rules allow. False if there is none. */
  #raise(axis: Axis, i: number, least: number): boolean {
    const { model, values } = this;
    const { quay, cranes, ranges } = this.modeOf(i);
    if (axis === 't') {
      values.t[i] = nextOpening(model.windows[i], least);
      return values.t[i] <= this.#horizon && overdueOf(model, i, values.t[i], this.leaves(i)) === 0;
    }
    const range =
      axis === 'x' ? ranges.find(([, last]) => least <= last) : [0, model.quays[quay].cranes - cranes];
    values[axis][i] = Math.max(least, range?.[0] ?? 0);
    return range !== undefined && least <= range[1];
  }
}
