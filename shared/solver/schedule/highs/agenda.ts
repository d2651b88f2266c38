// Which piece of work comes next: a branch of the whole schedule, or a window.
import type { Workspace } from '../workspace.ts';
import { difficultyOf } from './cutting.ts';
import type { Job, Lane } from './lane.ts';
import { LOW_SHARE, Parts } from './parts.ts';
import type { Subject } from './task.ts';
import { Tree, type TreeState } from './tree.ts';
import { Windows, type WindowsState } from './windows.ts';

/** Up to this difficulty, the whole schedule is tried before any window. */
const EASY = 90;
/** Up to this one, or twice that of the windows, it is tried beside them. */
const WITHIN_REACH = 130;
/** Waiting is priced low in windows only if the least waiting is this much of the cost. */
const NOTABLE_WAITING = 0.03;
/** The lanes' claims on time. */
const CLAIMS = { tree: 2, leading: 1, trailing: 0.15 };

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
    const { model } = workspace;
    const parts = new Parts(model);
    this.#workspace = workspace;
    this.tree = new Tree(workspace, saved?.tree);
    this.#windows = [LOW_SHARE, 1].map(
      (share, at) => new Windows(workspace, parts, share, saved?.windows[at]),
    );
    this.#difficulty = difficultyOf(model, parts.order);
  }

  get bound(): number {
    return Math.max(this.tree.bound, ...this.#windows.map(({ bound }) => bound));
  }

  next(): { job: Job; lane: Lane<unknown> } | undefined {
    for (const lane of this.#lanes()) {
      const job = lane.next();
      if (job) return { job, lane };
    }
    return undefined;
  }

  save(overdue: ReadonlySet<Subject>): AgendaState {
    return { tree: this.tree.save(overdue), windows: this.#windows.map((lane) => lane.save(overdue)) };
  }

  /** Those worth a turn, starting with the one that is furthest behind its claim. */
  #lanes(): Lane<unknown>[] {
    const { model, standing } = this.#workspace;
    const waitingIsNotable =
      model.hasTravel && model.waitCost * standing.waitingBound > NOTABLE_WAITING * standing.units;
    const useful = this.#windows.filter(({ share }) => share === 1 || waitingIsNotable);
    const [leading] = useful.toSorted((a, b) => b.bound - a.bound);
    const claims = new Map<Lane<unknown>, number>(
      useful
        .filter(({ difficulty }) => difficulty < this.#difficulty)
        .map((lane) => [lane, lane === leading ? CLAIMS.leading : CLAIMS.trailing]),
    );
    const isEasy = this.#difficulty <= EASY;
    const inReach = this.#difficulty <= Math.max(WITHIN_REACH, 2 * leading.difficulty);
    const lanes = [...claims.keys()];
    if (isEasy || (inReach && (leading.hasCovered || lanes.length === 0))) {
      claims.set(this.tree, CLAIMS.tree);
      lanes.unshift(this.tree);
    }
    const behind = (lane: Lane<unknown>): number => lane.milliseconds / (claims.get(lane) ?? 1);
    return lanes.sort((a, b) => behind(a) - behind(b));
  }
}
