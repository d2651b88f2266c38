// Which piece of work comes next: a branch of the whole schedule, its relaxation, or a window.
import type { Workspace } from '../workspace.ts';
import { difficultyOf } from './cutting.ts';
import type { Job, Lane } from './lane.ts';
import { LOW_SHARE, Parts } from './parts.ts';
import { Root, type RootState } from './root.ts';
import type { Subject } from './task.ts';
import { Tree, type TreeState } from './tree.ts';
import { Windows, type WindowsState } from './windows.ts';

/** Up to this difficulty the whole schedule is likely to be proven, and is tried before any window. */
const EASY = 90;
/** Up to this many times the difficulty of the windows that are being solved, it is tried beside them. */
const REACH = 2;
const HEAD_START_MS = 15_000;
/** Up to this difficulty its relaxation takes some seconds. */
const MOST_FOR_ROOT = 700;
/** Waiting is priced low in windows only if the least waiting is this much of the cost. */
const NOTABLE_WAITING = 0.03;
/** The lanes' claims on time. */
const CLAIMS = { easyTree: 3, hardTree: 0.5, root: 3, leading: 1, trailing: 0.2 };

export interface AgendaState {
  readonly tree: TreeState;
  readonly root: RootState;
  readonly windows: readonly WindowsState[];
}

export class Agenda {
  readonly tree: Tree;
  readonly #workspace: Workspace;
  readonly #root: Root;
  readonly #windows: readonly Windows[];
  readonly #difficulty: number;

  constructor(workspace: Workspace, saved?: AgendaState) {
    const parts = new Parts(workspace.model);
    this.#workspace = workspace;
    this.#difficulty = difficultyOf(workspace.model, parts.order);
    this.tree = new Tree(workspace, saved?.tree);
    this.#root = new Root(workspace, saved?.root);
    const broad = this.#difficulty > MOST_FOR_ROOT;
    this.#windows = [LOW_SHARE, 1].map(
      (share, at) => new Windows(workspace, parts, { share, broad }, saved?.windows[at]),
    );
  }

  get bound(): number {
    return Math.max(...[this.tree, this.#root, ...this.#windows].map(({ bound }) => bound));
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
    return { tree: this.tree.save(overdue), root: this.#root.save(overdue), windows };
  }

  /** In the order of their first turns. */
  *#claims(): Generator<[lane: Lane<unknown>, claim: number]> {
    const { model, standing } = this.#workspace;
    const difficulty = this.#difficulty;
    const isNotable =
      model.hasTravel && model.waitCost * standing.waitingBound > NOTABLE_WAITING * standing.units;
    const useful = this.#windows.filter(({ share }) => share === 1 || isNotable);
    const [leading] = useful.toSorted((a, b) => b.bound - a.bound);
    if (difficulty <= EASY) yield [this.tree, CLAIMS.easyTree];
    else if (difficulty <= MOST_FOR_ROOT) yield [this.#root, CLAIMS.root];
    for (const lane of useful) {
      if (lane.difficulty < difficulty) yield [lane, lane === leading ? CLAIMS.leading : CLAIMS.trailing];
    }
    const windowsHadTheirTurn = leading.milliseconds > HEAD_START_MS || leading.difficulty >= difficulty;
    if (difficulty > EASY && difficulty <= REACH * leading.difficulty && windowsHadTheirTurn)
      yield [this.tree, CLAIMS.hardTree];
  }
}
