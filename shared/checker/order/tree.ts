import { BadCertificate } from '../lines.ts';
import { restricted } from './groups.ts';
import type { Means, Problem } from './problem.ts';
import { type Corner, Relaxation } from './relaxation.ts';

const DEEPEST_TREE = 1_000_000;
const NO_GROUP = -1;

/** By group: no order of its vessels below a node has a smaller excess. */
type Bounds = Map<number, bigint>;

/** A branch on the way from the root to the node being read. */
interface Branch {
  readonly group: number;
  /** As indices within the group. */
  readonly vessels: Corner;
  /** The middle that a branch further up gave the same triple. */
  readonly inherited: number | undefined;
  /** Which of the three vessels is in the middle now. */
  child: number;
  /** Over the children so far. */
  bounds?: Bounds;
}

/**
 * Follows the nodes of a certificate, for each group of vessels apart. The three children of a branch share out the
 * orders of its own group, so for that group it proves the least that they do. Any other group is left as it was in
 * every child, so for that one it proves the most. A cut or branch that spans groups is left out, which is always safe.
 */
export class Tree {
  spansGroups = false;
  leaves = 0;
  cuts = 0;
  readonly #open: (group: number) => Relaxation;
  /** By vessel: its group, and its index within that. */
  readonly #groupOf: Int32Array;
  readonly #indexOf: Int32Array;
  /** Those of the groups named so far. */
  readonly #relaxations = new Map<number, Relaxation>();
  readonly #path: Branch[] = [];
  #inLeaf = false;
  #proven: Bounds | undefined;

  /** @throws OutOfReach */
  constructor(problem: Problem, groups: readonly (readonly number[])[], scale: bigint, means: Means) {
    const cubes = groups.reduce((sum, { length }) => sum + length ** 3, 0);
    this.#open = (group) =>
      new Relaxation(
        restricted(problem, groups[group]),
        scale,
        (means.memoryBytes * groups[group].length ** 3) / cubes,
      );
    this.#groupOf = new Int32Array(problem.lengths.length);
    this.#indexOf = new Int32Array(problem.lengths.length);
    for (const [group, vessels] of groups.entries()) {
      for (const [index, vessel] of vessels.entries()) {
        this.#groupOf[vessel] = group;
        this.#indexOf[vessel] = index;
      }
    }
    if (groups.length === 1) this.#relaxationOf(0);
  }

  openLeaf(): void {
    this.#startNode();
    this.#inLeaf = true;
  }

  openBranch(members: number[]): void {
    this.#startNode();
    if (this.#path.length === DEEPEST_TREE) throw new BadCertificate(`the tree is over ${DEEPEST_TREE} deep`);
    const group = this.#intoGroup(members[0], members);
    const vessels: Corner = [members[0], members[1], members[2]];
    const relaxation = group === NO_GROUP ? undefined : this.#relaxationOf(group);
    this.#path.push({ group, vessels, inherited: relaxation?.middleOf(vessels), child: 0 });
    relaxation?.hold(vessels, vessels[0]);
  }

  addCut(pivot: number, multiplier: string, members: number[], signs: readonly number[]): void {
    if (!this.#inLeaf) throw new BadCertificate('a cut stands outside a leaf');
    this.cuts++;
    const group = this.#intoGroup(pivot, members);
    if (group !== NO_GROUP)
      this.#relaxationOf(group).addCut(this.#indexOf[pivot], multiplier, members, signs);
  }

  /** Only an instance with rules has these, and it is one group. */
  addBerth(pinned: number, multiplier: string, vessel: number): void {
    if (!this.#inLeaf) throw new BadCertificate('an equation stands outside a leaf');
    this.#relaxationOf(0).addBerth(pinned, multiplier, vessel);
  }

  finish(): Bounds {
    this.#closeLeaf();
    if (!this.#proven)
      throw new BadCertificate('a node is missing: there must be one, and three after each branch');
    return this.#proven;
  }

  #startNode(): void {
    this.#closeLeaf();
    if (this.#proven) throw new BadCertificate('the tree is already complete');
  }

  /** The group of `first`, if all `members` are in it too. They are turned into indices within it. */
  #intoGroup(first: number, members: number[]): number {
    const group = this.#groupOf[first];
    for (let at = 0; at < members.length; at++) {
      if (this.#groupOf[members[at]] !== group) {
        this.spansGroups = true;
        return NO_GROUP;
      }
      members[at] = this.#indexOf[members[at]];
    }
    return group;
  }

  #relaxationOf(group: number): Relaxation {
    const known = this.#relaxations.get(group);
    if (known) return known;
    const relaxation = this.#open(group);
    this.#relaxations.set(group, relaxation);
    return relaxation;
  }

  /** Ends the open leaf, if there is one, and moves on to the next child of the nearest unfinished branch. */
  #closeLeaf(): void {
    if (!this.#inLeaf) return;
    this.#inLeaf = false;
    this.leaves++;
    const bounds: Bounds = new Map();
    for (const [group, relaxation] of this.#relaxations) bounds.set(group, relaxation.closeLeaf());
    for (let branch = this.#path.at(-1); branch; branch = this.#path.at(-1)) {
      for (const [group, earlier] of branch.bounds ?? []) {
        const latest = bounds.get(group) as bigint;
        if (group === branch.group ? earlier < latest : earlier > latest) bounds.set(group, earlier);
      }
      branch.bounds = bounds;
      const unfinished = ++branch.child < 3;
      const middle = unfinished ? branch.vessels[branch.child] : branch.inherited;
      this.#relaxations.get(branch.group)?.hold(branch.vessels, middle);
      if (unfinished) return;
      this.#path.pop();
    }
    this.#proven = bounds;
  }
}
