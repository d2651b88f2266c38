// The search of the whole schedule, as a list of branches. One that takes too long is split in four, so that
// threads can share the work and the end of a slice loses only the branches in hand.

import type { Workspace } from '../workspace.ts';
import { split } from './choices.ts';
import type { Job, Lane } from './lane.ts';
import { HIGHS } from './parameters.ts';
import type { Branch, Subject } from './task.ts';

interface Leaf extends Branch {
  bound: number;
  latest?: Branch['latest'];
  pool?: Branch['pool'];
  finished: boolean;
}

export interface TreeState {
  readonly leaves: readonly Leaf[];
  readonly milliseconds: number;
}

export class Tree implements Lane<TreeState> {
  milliseconds: number;
  readonly #workspace: Workspace;
  readonly #members: readonly number[] | undefined;
  readonly #running = new Map<Leaf, Subject>();
  #leaves: Leaf[];

  /** `members` says which of the schedule's vessels the workspace has, if not all. */
  constructor(workspace: Workspace, saved?: TreeState, members?: readonly number[]) {
    this.#members = members;
    this.#workspace = workspace;
    this.#leaves = saved?.leaves.map((leaf) => ({ ...leaf })) ?? [{ choices: [], bound: 0, finished: false }];
    this.milliseconds = saved?.milliseconds ?? 0;
  }

  get bound(): number {
    return this.#leaves.reduce((least, { bound }) => Math.min(least, bound), this.#workspace.standing.units);
  }

  get finished(): boolean {
    return this.#open().every(({ finished }) => finished);
  }

  next(): Job | undefined {
    this.#leaves = this.#open();
    const leaf = this.#leaves.find((other) => !other.finished && !this.#running.has(other));
    if (!leaf) return undefined;
    const subject = {
      branch: { choices: leaf.choices, latest: leaf.latest, pool: leaf.pool },
      members: this.#members,
    };
    this.#running.set(leaf, subject);
    return {
      subject,
      standing: this.#workspace.standing,
      milliseconds: Math.max(HIGHS.leastBranchMs, this.milliseconds / 2),
      hear({ bound, latest, pool }): void {
        leaf.bound = Math.max(leaf.bound, bound);
        if (latest) leaf.latest = latest;
        if (pool) leaf.pool = pool;
      },
      end: (how) => {
        this.#running.delete(leaf);
        leaf.finished = how === 'finished';
        if (how === 'recalled') {
          delete leaf.latest;
          delete leaf.pool;
        }
        if (how === 'ran out') this.#leaves = this.#splitting((other) => other === leaf);
      },
    };
  }

  save(overdue: ReadonlySet<Subject>): TreeState {
    // Until its waits and cuts are known, each part of a branch would take as long as the branch did.
    const leaves = this.#splitting(
      (leaf) => leaf.pool !== undefined && overdue.has(this.#running.get(leaf) as Subject),
    );
    return { leaves: leaves.map((leaf) => ({ ...leaf })), milliseconds: this.milliseconds };
  }

  #open(): Leaf[] {
    return this.#leaves.filter(({ bound }) => bound < this.#workspace.standing.units);
  }

  #splitting(isChosen: (leaf: Leaf) => boolean): Leaf[] {
    return this.#open().flatMap((leaf) =>
      isChosen(leaf)
        ? split(this.#workspace.model, leaf.choices).map((choices) => ({ ...leaf, choices }))
        : leaf,
    );
  }
}
