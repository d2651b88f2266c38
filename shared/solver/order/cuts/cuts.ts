import type { Statistics } from '../../../problem/result.ts';
import { bytesOf } from '../../bytes.ts';
import { withMemoryToBeHad } from '../../kernel-memory.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { costOf } from '../model.ts';
import type { WalkState } from '../search/walk.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { type Anchored, anchored } from './anchor.ts';
import { CertificateWriter } from './certificate.ts';
import { type DepthFirstTree, fromDepthFirst } from './depth-first-tree.ts';
import { leastPoolBytes, openForkBytesFor, poolBytesFor, treeBytesFor } from './footprint.ts';
import { type Course, effortFor, verdictOn } from './pace.ts';
import { CUTS } from './parameters.ts';
import { Planner } from './planner.ts';
import { EMPTY_POOL } from './pool.ts';
import { branchingTriple } from './read-z.ts';
import { ITERATIONS_PER_ROUND, Relaxation, type RelaxationState } from './relaxation.ts';
import { type Scaling, scalingOf } from './scaling.ts';
import { type Start, Tree, type TreeState } from './tree.ts';

const MOST_THREADS = 32;

interface Tally {
  rounds: number;
  cuts: number;
  rootBound: number;
  rootSeconds: number;
  /** True once a group has given up leaving room for the other groups' rounding. */
  roundsAlone?: boolean;
}

interface CutsState {
  readonly scaling: Scaling;
  readonly tally: Tally;
  readonly course: Course;
  readonly tree: TreeState | DepthFirstTree;
  readonly walk: WalkState;
  /** Absent before the first round and after the last. */
  readonly relaxation?: RelaxationState;
}

/** Rounds of cuts at each node, and a three-way branch where they stall. */
class Cuts implements Method<CutsState> {
  readonly #workspace: Workspace;
  readonly #model: Anchored;
  readonly #scaling: Scaling;
  readonly #tally: Tally;
  readonly #tree: Tree;
  readonly #planner: Planner;
  #course: Course;
  #savedRelaxation: RelaxationState | undefined;
  #relaxation: Relaxation | undefined;

  constructor(workspace: Workspace, saved?: CutsState) {
    const { part, memoryBytes } = workspace;
    const model = anchored(workspace.model);
    this.#workspace = workspace;
    this.#model = model;
    this.#scaling = saved?.scaling ?? scalingOf(model, part?.count);
    this.#tally = saved?.tally ?? { rounds: 0, cuts: 0, rootBound: 0, rootSeconds: 0 };
    this.#course = saved?.course ?? this.#freshCourse();
    this.#tree = new Tree(
      new CertificateWriter(model, this.#scaling.scale, part),
      openForkBytesFor(model.n, memoryBytes),
      saved && ('pieces' in saved.tree ? fromDepthFirst(model.n, saved.tree) : saved.tree),
    );
    this.#planner = new Planner(workspace, saved?.walk);
    this.#savedRelaxation = saved?.relaxation;
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing } = this.#workspace;
    let clock = performance.now();
    while (!this.#proven()) {
      this.#relaxation ??= this.#openRelaxation();
      const atRoot = this.#tree.nodes === 1;
      const effort = effortFor(model.n, this.#roundSeed(), this.#course, standing.excess, atRoot);
      const roundEnded = this.#relaxation.step(effort, budget);
      budget.clock.charge(CUTS.charges.triple * model.n ** 3 + CUTS.charges.cut * this.#tally.cuts);
      const ending = roundEnded ? this.#endRound(this.#relaxation) : undefined;
      if (atRoot) this.#tally.rootSeconds += (performance.now() - clock) / 1000;
      clock = performance.now();
      if (ending || (await budget.spent())) return ending;
    }
    standing.raise(standing.excess, 'certificate');
    return 'closed';
  }

  save(): CutsState {
    return {
      scaling: this.#scaling,
      tally: this.#tally,
      course: this.#course,
      tree: this.#tree.state,
      walk: this.#planner.save(),
      relaxation: this.#proven() ? undefined : (this.#relaxation?.save() ?? this.#savedRelaxation),
    };
  }

  statistics(): Statistics {
    const { rounds, cuts, rootBound, rootSeconds } = this.#tally;
    return {
      cuts,
      iterations: rounds * ITERATIONS_PER_ROUND,
      nodes: this.#tree.nodes,
      rootBound: costOf(this.#workspace.model, rootBound),
      boundSeconds: Math.round(rootSeconds * 1000) / 1000,
    };
  }

  certificate(): Iterable<Uint8Array> {
    return this.#tree.certificate();
  }

  async close(): Promise<void> {
    const relaxation = this.#relaxation;
    this.#relaxation = undefined;
    await relaxation?.close();
  }

  #proven(): boolean {
    return this.#tree.bound >= this.#workspace.standing.excess;
  }

  /** Groups in one certificate are rounded up together, so each may fall short by only its share of 1. */
  #sharers(): number {
    return this.#tally.roundsAlone ? 1 : (this.#workspace.part?.count ?? 1);
  }

  #roundSeed(): number {
    return Math.imul(this.#workspace.seed + 1, 0x2545f491) ^ Math.imul(this.#tally.rounds, 0x6c078965);
  }

  #freshCourse(factor = 1): Course {
    return { bounds: [], rho: factor * this.#scaling.rho, rhoSince: 0 };
  }

  #openRelaxation(): Relaxation {
    const { memoryBytes, threads, warn } = this.#workspace;
    const model = this.#model;
    const threadCount = model.n < CUTS.threadsFrom ? 1 : Math.min(threads, MOST_THREADS);
    const mostPoolBytes = poolBytesFor(model.n, memoryBytes);
    const relaxation = withMemoryToBeHad(mostPoolBytes, leastPoolBytes(model.n), (poolBytes) => {
      const opened = new Relaxation(model, this.#scaling, poolBytes, threadCount);
      if (poolBytes < mostPoolBytes) warn('The system refused some memory, so the cut pool has less room.');
      return opened;
    });
    relaxation.hold(this.#tree.holds);
    if (this.#savedRelaxation) {
      relaxation.restore(this.#savedRelaxation, this.#course.rho);
      this.#savedRelaxation = undefined;
    } else {
      this.#planner.search(CUTS.firstStrides);
      relaxation.restart(this.#course.rho);
      this.#takeBound(relaxation);
    }
    return relaxation;
  }

  #endRound(relaxation: Relaxation): Ending | undefined {
    const { standing, hasFallback, warn } = this.#workspace;
    const model = this.#model;
    const { n } = model;
    const tree = this.#tree;
    const course = this.#course;
    this.#tally.rounds++;
    this.#tally.cuts = relaxation.cuts;
    if (relaxation.crowded) warn('The cut pool was held to the memory available, which may slow the proof.');

    const bound = this.#takeBound(relaxation, () => {
      if (this.#tally.rounds % CUTS.roundsPerPlan !== 0) return;
      this.#planner.follow(relaxation.z, this.#roundSeed());
      if (tree.nodes === 1) this.#planner.search(Math.round(n ** 3 / CUTS.cubePerStride));
    });
    course.bounds.push(Math.max(bound, course.bounds.at(-1) ?? 0));
    if (this.#proven()) return 'closed';
    if (tree.state.evidence.bound >= standing.excess) {
      this.#enterNode(relaxation, tree.closeNode());
      return undefined;
    }

    const patient = tree.nodes === 1 && !hasFallback;
    const reading = { bound, relaxed: relaxation.relaxed };
    const verdict = verdictOn(course, { n, target: standing.excess, reading, patient });
    course.latest = reading;
    if (verdict === 'stalled' && this.#sharers() > 1) {
      this.#tally.roundsAlone = true;
      return undefined;
    }
    if (verdict === 'stalled') return hasFallback ? 'stalled' : this.#branch(relaxation);
    if (verdict === 'lower rho') {
      course.rho *= CUTS.rhoDecrease;
      course.rhoSince = course.bounds.length;
      relaxation.restart(course.rho);
    }
    return undefined;
  }

  /** Keeps the pool if it proves the node's best bound so far, and gives the pool's own bound unrounded. */
  #takeBound(relaxation: Relaxation, meanwhile?: () => void): number {
    const { standing } = this.#workspace;
    const tree = this.#tree;
    const { whole, value } = relaxation.bound(meanwhile, this.#sharers());
    if (whole > tree.state.evidence.bound) tree.improve(whole, (recycled) => relaxation.copyPool(recycled));
    // The nodes already closed hold no plan better than the best one, so that caps the bound.
    const bound = Math.min(tree.bound, standing.excess);
    if (tree.nodes === 1) this.#tally.rootBound = bound;
    standing.raise(bound, 'certificate');
    return value;
  }

  #branch(relaxation: Relaxation): Ending | undefined {
    const { memoryBytes, standing } = this.#workspace;
    const model = this.#model;
    const tree = this.#tree;
    // The gap may be the plan's fault, and a longer search is far cheaper than a tree.
    const before = standing.excess;
    if (tree.nodes === 1) this.#planner.search(2 * model.n);
    const triple = branchingTriple(model, relaxation.z, relaxation.bans);
    // With every triple held, further rounds either meet the order's cost or show that no such order exists.
    if (!triple || standing.excess < before) return undefined;
    if (tree.bytes > treeBytesFor(model.n, memoryBytes, tree.state.evidence.pool.records.length))
      return 'memory';
    this.#enterNode(relaxation, tree.branch(triple, bytesOf(relaxation.z).slice()));
    return undefined;
  }

  #enterNode(relaxation: Relaxation, first: Start): void {
    const { standing } = this.#workspace;
    const tree = this.#tree;
    let start = first;
    while (!relaxation.hold(tree.holds)) {
      // The rules leave this node no order, which needs no cuts to show.
      tree.improve(standing.excess, () => EMPTY_POOL);
      if (this.#proven()) return;
      start = tree.closeNode();
    }
    this.#course = this.#freshCourse(CUTS.childRho);
    relaxation.load(start.pool, start.z);
    relaxation.restart(this.#course.rho);
    this.#takeBound(relaxation);
  }
}

export const openCuts: OpenMethod<CutsState> = (workspace, saved) => new Cuts(workspace, saved);
