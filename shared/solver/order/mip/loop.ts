import type { Highs } from 'highs';
import { type Row, slackOf } from '../../highs/rows.ts';
import type { Cut } from '../cut.ts';
import { Line } from '../search/line.ts';
import { Standing } from '../standing.ts';
import { costsOf, FORMULATIONS, type Formulation, orderNear, pointOf, rowsOf } from './formulation.ts';
import { MIP } from './parameters.ts';
import { Pool } from './pool.ts';
import { Program, type Relaxed } from './program.ts';
import { linkingRows } from './rows.ts';
import { separate, VIOLATED } from './separation.ts';
import type { Report, Task } from './task.ts';

/** A relative gap this small may be only the interior point method's tolerance. */
const INTERIOR_TOLERANCE = 1e-6;

/** Rounds of cuts on the relaxation, then branch and bound, for either formulation. */
class Loop {
  readonly #task: Task;
  readonly #formulation: Formulation;
  readonly #program: Program;
  readonly #pool: Pool;
  readonly #standing: Standing;
  readonly #bounds: number[];
  readonly #report: (report: Report) => void;

  constructor(program: Program, task: Task, report: (report: Report) => void) {
    const { model, rounds } = task;
    this.#task = task;
    this.#formulation = FORMULATIONS[task.formulation];
    this.#program = program;
    this.#report = report;
    this.#bounds = [...rounds.bounds];
    this.#standing = new Standing(model);
    this.#standing.offer(task.order);
    // (9) is left out, since it cannot raise the relaxation: x = 1/n satisfies it whatever t is.
    program.add([...rowsOf(this.#formulation.equations, model.n)]);
    this.#pool = new Pool(model.n, program, rounds.pool);
  }

  run(): void {
    if (!this.#task.rounds.over) while (this.#round());
    while (!this.#standing.closed && this.#branch());
  }

  /** Solves the relaxation and renews the pool. False when another round would not help. */
  #round(): boolean {
    const best = Math.max(...this.#bounds);
    const { point, bound } = this.#relax();
    this.#bounds.push(bound.value);
    const cuts = this.#standing.closed || this.#isTailingOff() ? [] : this.#separate(point);
    // Dropping cuts only while the bound rises keeps the rounds from cycling.
    if (cuts.length > 0 && bound.value > best) this.#pool.age(point);
    this.#pool.add(cuts);
    this.#reportRounds(cuts.length === 0);
    return cuts.length > 0;
  }

  #relax(where: 'interior' | 'vertex' = 'interior'): Relaxed {
    const standing = this.#standing;
    const relaxed = this.#program.relax(where);
    standing.raise(relaxed.bound.whole, 'highs');
    this.#offer(relaxed.point);
    const nearlyClosed = !standing.closed && relaxed.bound.value > (1 - INTERIOR_TOLERANCE) * standing.excess;
    return nearlyClosed && where === 'interior' ? this.#relax('vertex') : relaxed;
  }

  #isTailingOff(): boolean {
    if (this.#bounds.length <= MIP.tailRounds) return false;
    const before = Math.max(...this.#bounds.slice(0, -MIP.tailRounds));
    return Math.max(...this.#bounds) - before <= MIP.tailShare * (this.#standing.excess - before);
  }

  /**
   * Solves the program in whole numbers. It lacks most of the rows that make a solution an order, so its bound is
   * true but its solution may be none. If so, this adds the rows that it breaks, and gives true.
   */
  #branch(): boolean {
    const standing = this.#standing;
    let nodesReported = 0;
    const point = this.#program.branch(pointOf(this.#formulation, standing.order), {
      onPoint: (found) => this.#offer(found),
      onBound: (bound, nodes) => {
        if (bound <= standing.bound && nodes <= nodesReported) return;
        standing.raise(bound, 'highs');
        const newNodes = Math.max(0, nodes - nodesReported);
        this.#report({
          kind: 'tree',
          bound,
          newNodes,
          work: (newNodes + 1) * MIP.charges.node * this.#task.model.n ** 4,
        });
        nodesReported = Math.max(nodesReported, nodes);
      },
    });
    const cuts = standing.closed ? [] : this.#separate(point);
    if (cuts.length === 0) return false;
    this.#pool.add(cuts);
    if (this.#formulation.hasPlaces) this.#addBrokenLinks(point);
    this.#reportRounds(true);
    return true;
  }

  #addBrokenLinks(point: Float64Array): void {
    const broken: Row[] = [];
    for (const row of linkingRows(this.#task.model.n)) if (slackOf(row, point) < -VIOLATED) broken.push(row);
    this.#program.add(broken);
  }

  #separate(point: Float64Array): Cut[] {
    const { model, largestCut } = this.#task;
    return separate(model.n, point, largestCut, MIP.cutsPerPivot * model.n);
  }

  /** Reads an order off a point and polishes it. Its cost is recomputed, never taken from HiGHS. */
  #offer(point: Float64Array): void {
    const { model } = this.#task;
    const line = new Line(model, orderNear(model.n, point));
    line.descend();
    if (line.excess >= this.#standing.excess) return;
    this.#standing.offer(line.order);
    this.#report({ kind: 'plan', order: line.order });
  }

  #reportRounds(over: boolean): void {
    const rounds = { pool: this.#pool.save(), bounds: [...this.#bounds], over };
    this.#report({
      kind: 'round',
      bound: this.#standing.bound,
      rounds,
      work: MIP.charges.round * this.#task.model.n ** 4,
    });
  }
}

/**
 * Blocks until the bound meets the plan, or comes as close as the safety margin lets it.
 * @throws whatever HiGHS throws, after which that instance of it must not be used again
 */
export function cutAndBranch(highs: Highs, task: Task, report: (report: Report) => void): void {
  const program = new Program(highs, costsOf(FORMULATIONS[task.formulation], task.model), task.seed);
  new Loop(program, task, report).run();
  program.dispose();
}
