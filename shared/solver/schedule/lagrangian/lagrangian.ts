// The method `rents`, or `lagrangian`: a Lagrangian bound on travel and waiting together, which docs/method/lagrangian.md explains.

import type { Statistics } from '../../../problem/result.ts';
import { KernelMemoryError } from '../../kernel-memory.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { Ascent } from './ascent.ts';
import { carried } from './carry.ts';
import { certificateOf } from './certificate.ts';
import { boundOf, quantumOf } from './costs.ts';
import { Engine } from './engine.ts';
import { blocksOf, type Priced, type Times, WHOLE_SHARE } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';
import { programBytes, scratchBytes, writeProgram } from './program.ts';
import { halvingAt, meshFor, mostWaitsFor, ROUNDS, workOf } from './rounds.ts';
import { type Best, type Climb, climbFrom, type LagrangianState, stateOf } from './state.ts';
import { finerTimes, firstTimes } from './times.ts';

/** Three copies in the kernel, the best and the last round's, and what a snapshot makes of them. */
const BYTES_PER_VALUE = 4 * 12;
/** Keeps the certificate and a snapshot to some tens of megabytes. */
const MOST_VALUES = 8e6;
const LOOK_EVERY_MS = 2;

class Lagrangian implements Method<LagrangianState> {
  readonly #workspace: Workspace;
  readonly #quantum: number;
  readonly #mostValues: number;
  readonly #climb: Climb;
  /** All the work, in pieces of well under a millisecond each where it can be. */
  readonly #work: Generator<void, Ending>;
  #ending: Ending | undefined;
  #engine: Engine | undefined;
  /** Iterations to do before the budget counts. */
  #owed: number;
  /** What the clock is charged for one piece of the work. */
  #stepMs: number = LAGRANGIAN.charges.step;

  constructor(workspace: Workspace, saved?: LagrangianState) {
    this.#workspace = workspace;
    this.#quantum = quantumOf(workspace.model);
    this.#mostValues = Math.min(MOST_VALUES, workspace.memoryBytes / BYTES_PER_VALUE);
    this.#climb = climbFrom(saved);
    this.#owed = saved ? LAGRANGIAN.leastAfterResuming : 0;
    this.#work = this.#rounds();
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    this.#report();
    const { clock } = budget;
    for (let look = clock.now() + LOOK_EVERY_MS; !this.#ending; ) {
      this.#ending = this.#work.next().value ?? undefined;
      clock.charge(this.#stepMs);
      if (this.#workspace.standing.closed) break;
      if (clock.now() < look) continue;
      if ((await budget.spent()) && this.#owed <= 0) break;
      look = clock.now() + LOOK_EVERY_MS;
    }
    this.#engine?.pause();
    return this.#workspace.standing.closed ? 'closed' : this.#ending;
  }

  save(): LagrangianState {
    return stateOf(this.#climb);
  }

  statistics(): Statistics {
    return { iterations: this.#climb.iterations };
  }

  *certificate(): Iterable<Uint8Array> {
    const { model, standing } = this.#workspace;
    const { best } = this.#climb;
    if (best && standing.bounds.certified > this.#plainBound)
      yield* certificateOf(model, this.#quantum, best);
  }

  async close(): Promise<void> {
    const engine = this.#engine;
    this.#engine = undefined;
    this.#ending ??= 'stalled';
    this.#release();
    await engine?.close();
  }

  /** What the checker confirms without these multipliers. */
  get #plainBound(): number {
    const { model, standing } = this.#workspace;
    return standing.travelBound + model.waitCost * standing.waitingBound;
  }

  #boundOf(best: Best | undefined): number {
    if (!best) return 0;
    const { model, standing } = this.#workspace;
    const setting = { model, mesh: best.mesh, quantum: this.#quantum };
    return boundOf(setting, best.quanta, best.share, standing.waitingBound);
  }

  /** The same multipliers give more whenever more waiting is proven. */
  #report(): void {
    const bound = this.#boundOf(this.#climb.best);
    if (bound > this.#plainBound) this.#workspace.standing.raise(bound, 'certified');
  }

  /** Takes the current multipliers out of the kernel's memory. */
  #release(): void {
    const { current } = this.#climb;
    if (current) this.#climb.current = { ...current, values: current.values.slice() };
  }

  *#rounds(): Generator<void, Ending> {
    const progress = this.#climb;
    const { model } = this.#workspace;
    while (progress.round < ROUNDS.length) {
      const start = progress.nextTimes || !progress.current ? yield* this.#nextStart() : progress.current;
      const ascent = start && (yield* this.#load(start));
      if (!ascent) return 'memory';
      yield* this.#ascend(ascent);
      this.#release();
      const mostWaits = mostWaitsFor(model, this.#mostValues);
      progress.nextTimes = finerTimes(model, start.mesh, ascent.chances(), mostWaits);
      const bound = this.#boundOf(progress.best);
      const settled = progress.asFineAsBefore && bound <= (1 + LAGRANGIAN.leastGain) * progress.lastBound;
      Object.assign(progress, {
        round: settled ? ROUNDS.length : progress.round + 1,
        iteration: 0,
        lastBound: bound,
      });
    }
    return 'stalled';
  }

  /** The next round's mesh, with the multipliers of the last. */
  *#nextStart(): Generator<void, Priced | undefined> {
    const progress = this.#climb;
    const { model } = this.#workspace;
    const { current, round } = progress;
    const times: Times = progress.nextTimes ?? firstTimes(model);
    const mesh = yield* meshFor(model, times, ROUNDS[round], this.#mostValues);
    if (!mesh) return undefined;
    const values = current ? yield* carried(current, mesh) : new Int32Array(blocksOf(mesh).count);
    // Until conditional prices come in, a round can add more than fineness.
    const wantedFiner = round > 0 && Number.isFinite(ROUNDS[round - 1].spacing);
    progress.asFineAsBefore = wantedFiner && mesh.cell >= (current?.mesh.cell ?? 0);
    progress.current = { mesh, values, share: current?.share ?? WHOLE_SHARE / 2 };
    progress.nextTimes = undefined;
    return progress.current;
  }

  *#load({ mesh, values, share }: Priced): Generator<void, Ascent | undefined> {
    const { model, threads, warn } = this.#workspace;
    if (values.length > this.#mostValues) return undefined;
    try {
      this.#engine ??= new Engine();
    } catch (error) {
      if (!(error instanceof KernelMemoryError)) throw error;
      warn(error.message);
      return undefined;
    }
    const setting = { model, mesh, quantum: this.#quantum };
    this.#stepMs =
      LAGRANGIAN.charges.step +
      (LAGRANGIAN.charges.choice * workOf(mesh) + LAGRANGIAN.charges.value * values.length) / model.n;
    const wanted = Math.min(threads, model.n / 4, workOf(mesh) / LAGRANGIAN.workPerThread);
    if (!this.#engine.prepare(programBytes(setting), scratchBytes(mesh), Math.floor(wanted)))
      return undefined;
    return new Ascent(
      this.#engine,
      setting,
      yield* writeProgram(this.#engine.buffer, setting, values),
      share,
    );
  }

  *#ascend(ascent: Ascent): Generator<void, void> {
    const progress = this.#climb;
    const { standing } = this.#workspace;
    const round = ROUNDS[progress.round];
    yield* ascent.weigh(halvingAt(round, progress.iteration));
    for (let sinceKept = 0; progress.iteration < round.iterations; sinceKept++) {
      // Any mixture of two iterations' multipliers will do for a snapshot.
      progress.current = ascent.priced;
      const quanta = yield* ascent.iterate(halvingAt(round, progress.iteration + 1), standing.waitingBound);
      const reached = { ...ascent.priced, quanta };
      progress.current = ascent.priced;
      progress.iteration++;
      progress.iterations++;
      this.#owed--;
      const due =
        sinceKept >= LAGRANGIAN.keepEvery || progress.iteration === round.iterations || this.#owed === 0;
      if (!due || this.#boundOf(reached) <= this.#boundOf(progress.best)) continue;
      const room = progress.best?.mesh === reached.mesh ? progress.best.values : undefined;
      room?.set(reached.values);
      progress.best = { ...reached, values: room ?? reached.values.slice() };
      sinceKept = 0;
      this.#report();
    }
  }
}

export const openLagrangian: OpenMethod<LagrangianState> = (workspace, saved) =>
  new Lagrangian(workspace, saved);
