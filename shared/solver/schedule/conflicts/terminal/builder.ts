// Finds a terminal's plan, or proves that there is none, by searches that restart with the vessels most to blame first.
import { overdueOf } from '../../feasible.ts';
import { type Model, modelFrom, NEVER, nextOpening, type Plan } from '../../model.ts';
import { FEASIBILITY } from '../parameters.ts';
import { Backjumping, type Path } from './backjumping.ts';
import { deadlineOf, overloadBefore } from './overload.ts';

export interface TerminalBuilderState {
  /** Odd ones search the relaxation. */
  attempt: number;
  /** The most vessels that this attempt has had in its plan, and its dead ends since. */
  reached: number;
  deadEnds: number;
  order: number[];
  /** By vessel: its part in dead ends, of which recent ones count more. */
  blame: number[];
  readonly path?: Path;
}

/** One mode on each quay, with the fewest cranes and the shortest stay. A connection may need a longer one, so it goes. */
function relaxed(model: Model): Model {
  const modes = model.modes.map((own) =>
    [...new Set(own.map(({ quay }) => quay))].map((quay) => {
      const here = own.filter((mode) => mode.quay === quay);
      return { ...here[0], stay: Math.min(...here.map(({ stay }) => stay)) };
    }),
  );
  return modelFrom({ ...model, modes, lags: [] });
}

function isHopeless(model: Model, i: number): boolean {
  const { ranges, earliest, stay, leaving } = model;
  return (
    ranges[i].length === 0 ||
    overdueOf(model, i, earliest[i], nextOpening(leaving[i], earliest[i] + stay[i])) > 0
  );
}

/** Fixed times first, and then by deadline. */
function queueOf(model: Model, scope: 'all' | 'pressed'): number[] {
  const { earliest, latest, lags } = model;
  const connected = new Set(lags.flatMap(({ from, to }) => [from, to]));
  const urgency = latest.map((last, i) => (earliest[i] === last ? -1 : Math.min(last, deadlineOf(model, i))));
  return [...urgency.keys()]
    .filter((i) => scope === 'all' || urgency[i] < NEVER || connected.has(i))
    .sort((a, b) => urgency[a] - urgency[b] || earliest[a] - earliest[b]);
}

export class TerminalBuilder {
  work = 0;
  /** Set once these vessels are proven to have no plan. */
  suspects: readonly number[] | undefined;
  readonly #model: Model;
  readonly #state: TerminalBuilderState;
  #search: Backjumping;

  /** With `pressed`, it leaves out the vessels that can always be served after all others. */
  constructor(model: Model, scope: 'all' | 'pressed', saved?: TerminalBuilderState) {
    const vessels = [...model.modes.keys()];
    const hopeless = vessels.find((i) => isHopeless(model, i));
    this.#model = model;
    this.#state = structuredClone(saved) ?? {
      attempt: 0,
      reached: 0,
      deadEnds: 0,
      order: queueOf(model, scope),
      blame: vessels.map(() => 0),
    };
    this.#search = this.#opened(saved?.path);
    if (hopeless !== undefined) this.suspects = [hopeless];
  }

  get done(): boolean {
    return (this.suspects ?? this.#search.plan) !== undefined;
  }

  /** A plan, once it is done with no suspects and has passed over no vessel. */
  get plan(): Plan {
    return this.#search.plan as Plan;
  }

  /** About a millisecond's work. */
  step(): void {
    const state = this.#state;
    const search = this.#search;
    const { work } = search;
    while (!this.done && search.work < work + FEASIBILITY.stepWork) {
      const blamed = search.step();
      for (const i of blamed ?? []) state.blame[i]++;
      if (blamed) state.deadEnds++;
      if (search.reached > state.reached) state.deadEnds = 0;
      state.reached = Math.max(state.reached, search.reached);
      this.suspects = search.suspects;
    }
    this.work += search.work - work;
    const allowance = FEASIBILITY.firstDeadEnds * FEASIBILITY.deadEndGrowth ** state.attempt;
    if (search.plan ? state.attempt % 2 === 1 : !this.suspects && state.deadEnds > allowance) this.#restart();
  }

  save(): TerminalBuilderState {
    return { ...structuredClone(this.#state), path: this.#search.path };
  }

  #opened(path?: Path): Backjumping {
    const { attempt, order } = this.#state;
    return new Backjumping(attempt % 2 === 1 ? relaxed(this.#model) : this.#model, order, path);
  }

  #restart(): void {
    const state = this.#state;
    const { blame } = state;
    state.attempt++;
    state.reached = 0;
    state.deadEnds = 0;
    state.order = state.order.toSorted((a, b) => blame[b] - blame[a]);
    state.blame = blame.map((count) => count / 2);
    for (const pivot of state.order.slice(0, FEASIBILITY.mostPivots))
      this.suspects ??= overloadBefore(this.#model, pivot);
    this.work += 10 * FEASIBILITY.mostPivots * this.#model.n;
    this.#search = this.#opened();
  }
}
