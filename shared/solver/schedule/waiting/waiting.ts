// The least waiting, exactly: see docs/method/least-waiting.md.

import type { Statistics } from '../../../problem/result.ts';
import type { Clock } from '../../clock.ts';
import { KernelMemoryError } from '../../kernel-memory.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { requireVersion } from '../../snapshot.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { Agenda, type SavedAgenda } from './agenda.ts';
import { Engine } from './engine.ts';
import { type SavedTrial, Trial } from './trial.ts';

const VERSION = 1;
/** Of the states in a checkpoint, before they are compressed to about a third. */
const MOST_SAVED_BYTES = 128 * 2 ** 20;
/** Saving holds the states about three times over: copied, encoded and compressed. */
const SAVED_COPIES = 3;
/** Many steps take microseconds, so the budget is asked only this often. */
const ASK_EVERY_MS = 2;

interface Saved {
  readonly version: number;
  readonly agenda: SavedAgenda;
  readonly trial?: SavedTrial;
  readonly nodes: number;
}

class LeastWaiting implements Method<Saved> {
  readonly #workspace: Workspace;
  readonly #agenda: Agenda;
  readonly #savedBytes: number;
  #engine: Engine | undefined;
  /** A trial from a checkpoint stays as it was saved until the first turn. */
  #trial: Trial | SavedTrial | undefined;
  #nodes: number;

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, 'least waiting');
    this.#workspace = workspace;
    this.#agenda = new Agenda(workspace.model, workspace.standing, saved?.agenda);
    this.#savedBytes = Math.min(MOST_SAVED_BYTES, workspace.memoryBytes / (4 * SAVED_COPIES));
    this.#trial = saved?.trial;
    this.#nodes = saved?.nodes ?? 0;
  }

  #step(clock: Clock): Ending | undefined {
    const { threads, memoryBytes } = this.#workspace;
    const order = this.#trial ?? this.#agenda.next();
    if (typeof order === 'string') return order;
    this.#trial = 'busyPeriod' in order ? { order } : order;
    this.#engine ??= new Engine(threads, memoryBytes - SAVED_COPIES * this.#savedBytes);
    if (!(this.#trial instanceof Trial)) this.#trial = new Trial(this.#engine, this.#trial);
    const { visits } = this.#engine;
    this.#engine.clock = clock;
    const outcome = this.#trial.step(this.#agenda.ceiling);
    this.#nodes += this.#engine.visits - visits;
    if (!outcome) return undefined;
    this.#trial = undefined;
    this.#agenda.take(outcome);
    return undefined;
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    try {
      do {
        const until = budget.clock.now() + ASK_EVERY_MS;
        do {
          const ending = this.#agenda.ending ?? this.#step(budget.clock) ?? this.#agenda.ending;
          if (ending) {
            this.#trial = undefined;
            if (ending === 'memory')
              this.#workspace.warn('Proving the least waiting needs more memory than there is.');
            return ending;
          }
        } while (budget.clock.now() < until);
      } while (!(await budget.spent()));
      return undefined;
    } catch (error) {
      if (!(error instanceof KernelMemoryError)) throw error;
      this.#workspace.warn(error.message);
      return 'memory';
    }
  }

  save(): Saved {
    const trial = this.#trial instanceof Trial ? this.#trial.save(this.#savedBytes) : this.#trial;
    return { version: VERSION, agenda: this.#agenda.save(), nodes: this.#nodes, ...(trial && { trial }) };
  }

  statistics(): Statistics {
    return { nodes: this.#nodes };
  }

  certificate(): Iterable<Uint8Array> {
    return this.#agenda.certificate();
  }

  async close(): Promise<void> {
    const engine = this.#engine;
    this.#engine = undefined;
    if (this.#trial instanceof Trial) this.#trial = this.#trial.save(0);
    await engine?.close();
  }
}

export const openWaiting: OpenMethod<Saved> = (workspace, saved) => new LeastWaiting(workspace, saved);
