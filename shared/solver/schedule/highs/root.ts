// The relaxation of a whole schedule that is too hard to branch on. It is solved again when others have gained much.
import type { Workspace } from '../workspace.ts';
import { type Job, type Lane, spareOf, WORTH_A_RESTART } from './lane.ts';
import type { Subject } from './task.ts';

export interface RootState {
  readonly bound: number;
  /** What `spareOf` gave when it was last solved. */
  readonly spare?: number;
  readonly milliseconds: number;
}

export class Root implements Lane<RootState> {
  milliseconds: number;
  bound: number;
  readonly #workspace: Workspace;
  #spare: number | undefined;
  #running: { readonly subject: Subject; readonly spare: number } | undefined;

  constructor(workspace: Workspace, saved?: RootState) {
    this.#workspace = workspace;
    this.milliseconds = saved?.milliseconds ?? 0;
    this.bound = saved?.bound ?? 0;
    this.#spare = saved?.spare;
  }

  next(): Job | undefined {
    const spare = spareOf(this.#workspace);
    const gain = (this.#spare ?? Infinity) - spare;
    if (this.#running || gain <= WORTH_A_RESTART * this.#workspace.standing.units) return undefined;
    const subject = { branch: { choices: [] } };
    this.#running = { subject, spare };
    return {
      subject,
      milliseconds: 0,
      hear: ({ bound }) => {
        this.bound = Math.max(this.bound, bound);
      },
      end: () => {
        [this.#spare, this.#running] = [spare, undefined];
      },
    };
  }

  save(overdue: ReadonlySet<Subject>): RootState {
    const spare = this.#running && overdue.has(this.#running.subject) ? this.#running.spare : this.#spare;
    return { bound: this.bound, milliseconds: this.milliseconds, ...(spare !== undefined && { spare }) };
  }
}
