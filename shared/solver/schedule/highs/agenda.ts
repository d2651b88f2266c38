// Which piece of work comes next: a branch of the whole schedule, or a window.

import type { Workspace } from '../workspace.ts';
import { difficultyOf, EASY } from './difficulty.ts';
import type { Job, Lane } from './lane.ts';
import { HIGHS } from './parameters.ts';
import { LOW_SHARE, Parts } from './parts.ts';
import type { Subject } from './task.ts';
import { Tree, type TreeState } from './tree.ts';
import { Windows, type WindowsState } from './windows.ts';

/** The lanes' claims on time. */
const CLAIMS = { easyTree: 3, hardTree: 0.5, leading: 1, trailing: 0.2 };

export interface AgendaState {
  readonly tree: TreeState;
  readonly windows: readonly WindowsState[];
}

export class Agenda {
  readonly tree: Tree;
  readonly #workspace: Workspace;
  readonly #windows: readonly Windows[];
  readonly #difficulty: number;

  constructor(workspace: Workspace, saved?: AgendaState) {
    const parts = new Parts(workspace.model);
    this.#workspace = workspace;
    this.#difficulty = difficultyOf(workspace.model, parts.order);
    this.tree = new Tree(workspace, saved?.tree);
    this.#windows = [LOW_SHARE, 1].map(
      (share, at) => new Windows(workspace, parts, share, saved?.windows[at]),
    );
  }

  get bound(): number {
    return Math.max(...[this.tree, ...this.#windows].map(({ bound }) => bound));
  }

  /** True once nothing is left to search. */
  get finished(): boolean {
    return this.tree.finished;
  }

  /** From the lane that is furthest behind its claim, and has work. */
  next(): { job: Job; lane: Lane<unknown> } | undefined {
    const claims = [...this.#claims()].sort(
      ([a, first], [b, second]) => a.milliseconds / first - b.milliseconds / second,
    );
    for (const [lane] of claims) {
      const job = lane.next();
      if (job) return { job, lane };
    }
    return undefined;
  }

  save(overdue: ReadonlySet<Subject>): AgendaState {
    const windows = this.#windows.map((lane) => lane.save(overdue));
    return { tree: this.tree.save(overdue), windows };
  }

  /** In the order of their first turns. */
  *#claims(): Generator<[lane: Lane<unknown>, claim: number]> {
    const { model, standing } = this.#workspace;
    const difficulty = this.#difficulty;
    const isNotable =
      model.hasTravel && model.waitCost * standing.waitingBound > HIGHS.notableWaiting * standing.units;
    const useful = this.#windows.filter(({ share }) => share === 1 || isNotable);
    const [leading] = useful.toSorted((a, b) => b.bound - a.bound);
    if (difficulty <= EASY) yield [this.tree, CLAIMS.easyTree];
    for (const lane of useful) {
      if (lane.difficulty < difficulty) yield [lane, lane === leading ? CLAIMS.leading : CLAIMS.trailing];
    }
    const windowsHadTheirTurn = leading.milliseconds > HIGHS.headStartMs || leading.difficulty >= difficulty;
    if (difficulty > EASY && difficulty <= HIGHS.reach * leading.difficulty && windowsHadTheirTurn)
      yield [this.tree, CLAIMS.hardTree];
  }
}
