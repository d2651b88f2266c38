import { type Clock, WALL_CLOCK } from '../../clock.ts';
import { Random } from '../../random.ts';
import { Chart } from '../chart/chart.ts';
import type { Subproblem } from '../chart/subproblem.ts';
import type { Plan } from '../model.ts';
import { SEARCH } from './parameters.ts';
import { Rebuild } from './rebuild.ts';
import { Slide } from './slide.ts';

/** One cooling of one subproblem. It is plain data, so that any thread can take it. */
export interface Task {
  readonly subproblem: Subproblem;
  readonly seed: number;
  readonly moves: number;
  /** It cools faster if the moves would take longer than this. */
  readonly milliseconds: number;
  /** The first and the last temperature, in units. */
  readonly hot: number;
  readonly cold: number;
  /** The units for a tick of lateness. */
  readonly latePrice: number;
}

export interface Outcome extends Plan {
  readonly moves: number;
}

/** Simulated annealing. The best plan is the least late, and then the cheapest. */
export class Annealing {
  #moves = 0;
  readonly #task: Task;
  readonly #chart: Chart;
  readonly #random: Random;
  readonly #rebuild: Rebuild;
  readonly #slide: Slide;
  readonly #meanHold: number;
  readonly #clock: Clock;
  readonly #started: number;
  /** States of the chart: as last accepted, and the best. */
  readonly #kept: Int32Array;
  readonly #best: Int32Array;
  #travel: number;
  #cost: number;
  #bestCost: number;
  #leastLate: number;

  constructor(task: Task, clock: Clock = WALL_CLOCK) {
    this.#clock = clock;
    this.#started = clock.now();
    const chart = new Chart(task.subproblem);
    chart.settle();
    this.#task = task;
    this.#chart = chart;
    this.#random = new Random(task.seed);
    this.#meanHold = task.subproblem.hold.reduce((sum, ticks) => sum + ticks) / chart.size;
    this.#rebuild = new Rebuild(chart, this.#random, this.#meanHold);
    this.#slide = new Slide(chart, this.#random);
    this.#kept = chart.state.slice();
    this.#best = chart.state.slice();
    this.#travel = chart.travel();
    this.#leastLate = chart.lateness(this.#meanHold / 4);
    this.#cost = this.#travel + chart.waiting() + task.latePrice * this.#leastLate;
    this.#bestCost = this.#cost;
  }

  /** A millisecond or so of moves. False once it is cold. */
  step(): boolean {
    const { hot, cold, moves, milliseconds } = this.#task;
    const done = Math.max(this.#moves / moves, (this.#clock.now() - this.#started) / milliseconds);
    if (done >= 1 && this.#moves > 0) return false;
    const temperature = hot * (cold / hot) ** Math.min(1, done);
    const lastMove = this.#moves + SEARCH.movesPerStep;
    const { work } = this.#rebuild;
    for (; this.#moves < lastMove && this.#rebuild.work < work + SEARCH.mostWorkPerStep; this.#moves++)
      this.#move(temperature);
    this.#clock.charge(
      SEARCH.charges.vesselOfMove * SEARCH.movesPerStep * this.#chart.size +
        SEARCH.charges.look * (this.#rebuild.work - work),
    );
    return true;
  }

  outcome(): Outcome {
    const { size } = this.#chart;
    return { x: this.#best.slice(0, size), t: this.#best.slice(size, 2 * size), moves: this.#moves };
  }

  #move(temperature: number): void {
    const chart = this.#chart;
    const kind = this.#random.fraction();
    // Metropolis's rule is drawn before the move, so that a hopeless one can stop early.
    const ceiling = this.#cost - temperature * Math.log(1 - this.#random.fraction());
    let travel = this.#travel;
    if (kind < SEARCH.mirrorShare) travel = this.#slide.mirror() ? chart.travel() : Number.NaN;
    else if (kind < SEARCH.mirrorShare + SEARCH.shoveShare) travel += this.#slide.shove();
    else travel += this.#rebuild.move(ceiling - travel - chart.waiting());
    const cost = Number.isNaN(travel) ? travel : this.#judge(travel);
    if (cost <= ceiling) {
      this.#kept.set(chart.state);
      this.#travel = travel;
      this.#cost = cost;
    } else chart.state.set(this.#kept);
  }

  /** Gives the cost of the chart as it stands, lateness included, and keeps it if it is the best. */
  #judge(travel: number): number {
    const chart = this.#chart;
    const late = chart.lateness(this.#meanHold / 4);
    const cost = travel + chart.waiting() + this.#task.latePrice * late;
    if (late < this.#leastLate ? cost < Infinity : late === this.#leastLate && cost <= this.#bestCost) {
      this.#best.set(chart.state);
      this.#leastLate = late;
      this.#bestCost = cost;
    }
    return cost;
  }
}
