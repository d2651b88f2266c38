// Rounds of cuts and of shorter waits on the relaxation, then branch and bound.

import type { Highs } from 'highs';
import type { Row } from '../../highs/rows.ts';
import type { Model, Plan } from '../model.ts';
import { startsBelow } from '../terminal/highs/starts.ts';
import { TERMINAL } from '../terminal/parameters.ts';
import type { Prices } from '../terminal/prices/prices.ts';
import { waitColumn } from './builder.ts';
import { brokenCuts, travelCuts } from './cuts.ts';
import { Formulation, type Limits } from './formulation.ts';
import { HIGHS } from './parameters.ts';
import { type PooledCut, pooled, unpooled } from './pool.ts';
import { Program, type TreeWatcher } from './program.ts';
import { latestBelow } from './waits.ts';

/** A pass that only shortens the waits, or starts from a pool, needs few rounds. */
const CUT_ROUNDS = { few: 2, many: 15 };

/** Is there a plan within the limits that has fewer units than `ceiling`? */
export interface Question extends Partial<Limits> {
  readonly model: Model;
  readonly ceiling: number;
  readonly seed: number;
  /** From a search of these plans and perhaps more. It comes with that search's `latest`. */
  readonly pool?: readonly PooledCut[];
  /** A terminal's, by which most starts are ruled out. */
  readonly prices?: Prices;
  /** How often the program may be written, each time with shorter waits. */
  readonly passes: number;
}

export interface ProofStatus {
  /** Whole, and at most the ceiling. No plan within the limits has fewer units. */
  readonly bound: number;
  /** Once it has stopped shrinking. */
  readonly latest?: Int32Array;
  /** The cuts that it branches with, once it does. */
  readonly pool?: readonly PooledCut[];
  readonly nodes: number;
  readonly cuts: number;
  /** Nothing is left to search. The bound then meets the best plan, if the numbers allow it. */
  readonly finished: boolean;
}

export interface Listener {
  /** It may clash or break a rule, and has to be checked. Gives the units of the best plan now. */
  onPlan(plan: Plan): number;
  /** Asked often. Once it says no, the proof soon ends. */
  goesOn(progress: ProofStatus): boolean;
}

class Proof implements ProofStatus {
  bound = 0;
  latest: Int32Array | undefined;
  pool: PooledCut[] | undefined;
  nodes = 0;
  cuts = 0;
  finished = false;
  readonly #highs: Highs;
  readonly #question: Question;
  readonly #listener: Listener;

  constructor(highs: Highs, question: Question, listener: Listener) {
    this.#highs = highs;
    this.#question = question;
    this.#listener = listener;
  }

  /** Each pass writes the program anew, since shorter waits remove columns and tighten rows. */
  run(): void {
    const { model, ceiling, seed, passes, prices, latest: known } = this.#question;
    const spanOf = (ticks: Int32Array): number =>
      ticks.reduce((sum, tick, i) => sum + tick - model.earliest[i], 0);
    let latest: Int32Array = latestBelow(model, ceiling).map((tick, i) => Math.min(tick, known?.[i] ?? tick));
    const open = prices && startsBelow(model, prices, ceiling, latest);
    if (open) latest = Int32Array.from(open, (own) => own.reduce((last, { t }) => Math.max(last, t), -1));
    const starts = open && open.flat().length <= TERMINAL.highs.mostStarts ? open : undefined;
    // At a terminal the wait's column also carries part of the extra stay, so its cost cannot be left out.
    if (known || passes === 1 || model.isTerminal) this.latest = latest;
    for (let pass = 1, isOver = false; !isOver; pass++) {
      const formulation = new Formulation(model, { ...this.#question, latest, starts });
      if (formulation.impossible) {
        this.#raise(ceiling);
        return;
      }
      const program = new Program(this.#highs, formulation.columns, ceiling, seed);
      program.add(formulation.rows);
      const cuts = this.#cut(formulation, program);
      isOver = this.finished || !this.#listener.goesOn(this);
      if (!isOver && this.latest) {
        this.pool = pooled(formulation, program.dropIdle(cuts));
        this.#branch(formulation, program);
        isOver = true;
      } else if (!isOver) {
        const before = spanOf(latest);
        latest = this.#shortened(program, latest);
        if (pass + 1 >= passes || spanOf(latest) >= HIGHS.shrinking * before) this.latest = latest;
      }
      program.dispose();
    }
  }

  #raise(bound: number): void {
    const { ceiling } = this.#question;
    this.bound = Math.min(ceiling, Math.max(this.bound, Math.ceil(bound)));
    this.finished ||= this.bound === ceiling;
  }

  /** Gives the cuts that it has added. */
  #cut(formulation: Formulation, program: Program): Row[] {
    const { pool } = this.#question;
    const travel = travelCuts(formulation);
    const rounds = this.latest && !pool ? CUT_ROUNDS.many : CUT_ROUNDS.few;
    const cuts = unpooled(formulation, pool ?? []);
    program.add(cuts);
    for (let round = 0; ; round++) {
      const relaxed = program.relax();
      this.#raise(relaxed?.bound ?? Infinity);
      this.cuts = cuts.length;
      if (!relaxed || this.finished || round === rounds || !this.#listener.goesOn(this)) return cuts;
      const rows = brokenCuts(formulation, travel, relaxed.point, HIGHS.cutsPerVessel * formulation.model.n);
      if (rows.length === 0) return cuts;
      program.add(rows);
      cuts.push(...rows);
    }
  }

  /** A vessel's wait can cost no more than the ceiling, less the least that all else costs. */
  #shortened(program: Program, latest: Int32Array): Int32Array {
    const { model, ceiling } = this.#question;
    return latest.map((last, i) => {
      const price = model.waitCost * model.priority[i];
      if (last === model.earliest[i] || price === 0 || !this.#listener.goesOn(this)) return last;
      const rest = program.relax(waitColumn(i))?.bound ?? 0;
      return Math.min(last, model.arrival[i] + Math.floor((ceiling - rest) / price));
    });
  }

  #branch(formulation: Formulation, program: Program): void {
    let best = this.#question.ceiling;
    const watcher: TreeWatcher = {
      onPoint: (point) => {
        const plans = HIGHS.roundings.map((fraction) => formulation.planAt(point, fraction));
        best = Math.min(best, ...plans.map((plan) => this.#listener.onPlan(plan)));
      },
      goesOn: (bound, nodes) => {
        this.#raise(bound);
        this.nodes = Math.max(this.nodes, nodes);
        return this.#listener.goesOn(this);
      },
    };
    // The presolve of HiGHS 1.15 can cut off the optimum of a terminal's program.
    const presolve = formulation.model.isTerminal ? 'off' : 'on';
    let tree = program.branch(watcher, 'usual', presolve);
    if (tree.finished && tree.bound < best && program.canClose) {
      this.#raise(tree.bound);
      tree = program.branch(watcher, 'strict', presolve);
    }
    this.#raise(tree.bound);
    this.finished ||= tree.finished;
  }
}

/** @throws whatever HiGHS throws, after which that instance of it must not be used again */
export function prove(highs: Highs, question: Question, listener: Listener): ProofStatus {
  const proof = new Proof(highs, question, listener);
  proof.run();
  return proof;
}
