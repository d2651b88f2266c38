import type { MethodName } from '../../../problem/options.ts';
import { PROOF_KINDS, type ProofKind, type Result } from '../../../problem/order/result.ts';
import { placesIn } from '../../../problem/order/rules.ts';
import type { Statistics } from '../../../problem/result.ts';
import type { Budget, Ending } from '../../method.ts';
import { requireVersion } from '../../snapshot.ts';
import { cutsFit, leastBytesFor } from '../cuts/footprint.ts';
import { finestScale } from '../cuts/scaling.ts';
import { greedyOrder } from '../greedy/greedy.ts';
import type { Stage } from '../methods.ts';
import { costOf } from '../model.ts';
import { Relay } from '../relay.ts';
import { routeOf } from '../route.ts';
import { smithBound } from '../simple-bound.ts';
import type { Snapshot } from '../snapshot.ts';
import { Standing } from '../standing.ts';
import type { Solver, Workspace } from '../workspace.ts';
import { chained } from './chain.ts';
import { GROUPS } from './parameters.ts';
import { partOf } from './split.ts';

/** A sum of bounds is named for the first of these among its parts. */
const PROOF_ORDER: readonly ProofKind[] = ['highs', 'dp', 'simple', 'certificate'];

interface GroupState {
  readonly order: readonly number[];
  readonly bound: number;
  readonly proof: ProofKind;
  readonly statistics: Statistics;
  readonly methods: Snapshot['methods'];
}

interface GroupsState {
  readonly version: 1;
  readonly groups: readonly GroupState[];
}

interface Group {
  readonly vessels: readonly number[];
  readonly standing: Standing;
  readonly relay: Relay;
  /** Its figures when its last turn ended. */
  statistics: Statistics;
  ending?: Ending;
}

type Whole = Omit<Workspace, 'hasFallback'>;

/**
 * Solves apart the groups of vessels that exchange nothing with each other. Taking other vessels out from between
 * those of a group only shortens its distances, so the optimum is the groups' own optima side by side.
 */
export class Groups implements Solver {
  readonly #whole: Whole;
  readonly #groups: readonly Group[];
  #running: Group | undefined;

  constructor(
    method: MethodName,
    whole: Whole,
    split: readonly number[][],
    methods: Snapshot['methods'] = {},
  ) {
    const saved = methods.groups as GroupsState | undefined;
    requireVersion(saved, 1, 'list of groups');
    const places = placesIn(whole.standing.order);
    const count = split.filter(({ length }) => length > 2).length || 1;
    const scale = finestScale(Math.max(...split.map(({ length }) => length)), count);
    // Large groups wait with their state in memory, so they share it.
    const need = ({ length: n }: readonly number[]): number =>
      n >= GROUPS.largeFrom && cutsFit(n, whole.memoryBytes) ? leastBytesFor(n) : 0;
    const needed = split.reduce((sum, vessels) => sum + need(vessels), 0);
    const parts = split.map((vessels, index) => {
      const model = partOf(whole.model, vessels);
      const state = saved?.groups[index];
      const standing = new Standing(model);
      standing.offer(state?.order ?? greedyOrder(model));
      standing.offer([...vessels.keys()].sort((a, b) => places[vessels[a]] - places[vessels[b]]));
      standing.raise(state?.bound ?? smithBound(model), state?.proof ?? 'simple');
      const memoryBytes = whole.memoryBytes * (need(vessels) / needed || 1);
      const workspace = { ...whole, model, standing, memoryBytes, part: { vessels, count, scale } };
      return { vessels, state, workspace, route: routeOf(method, workspace) };
    });
    // Where there is a certificate, small groups join it, so that the file alone proves the bound.
    const certified = parts.some(({ route }) => route[0] === 'cuts');
    this.#whole = whole;
    this.#groups = parts.map(({ vessels, state, workspace, route }) => {
      const joins =
        certified && (route[0] === 'dp' || (route[0] === 'star' && vessels.length <= GROUPS.smallStar));
      const stages: Stage[] = joins ? ['cuts', ...route] : route;
      const relay = new Relay(stages, workspace, state?.methods);
      return { vessels, standing: workspace.standing, relay, statistics: state?.statistics ?? {} };
    });
  }

  /** The method of the largest group. */
  get name(): Result['method'] {
    return this.#groups[this.#groups.length - 1].relay.name;
  }

  get statistics(): Statistics {
    const { model } = this.#whole;
    const all = this.#groups.map((group) => this.#statisticsOf(group));
    const total: { -readonly [Name in keyof Statistics]: number } = {};
    for (const name of ['cuts', 'iterations', 'nodes', 'boundSeconds'] as const) {
      const figures = all.flatMap((statistics) => statistics[name] ?? []);
      if (figures.length > 0) total[name] = Math.round(1000 * figures.reduce((sum, one) => sum + one)) / 1000;
    }
    if (total.nodes === undefined) return total;
    // Each group's root bound holds the whole's constant.
    const constant = costOf(model, 0);
    const unit = costOf(model, 1) - costOf(model, 0);
    const excesses = all.map(({ rootBound }, index) => {
      const { bound } = this.#groups[index].standing;
      return rootBound === undefined
        ? bound
        : Math.min(bound, Math.round((rootBound - constant) / unit) || 0);
    });
    return {
      ...total,
      rootBound: costOf(
        model,
        excesses.reduce((sum, excess) => sum + excess),
      ),
    };
  }

  describe(proof: ProofKind): string {
    const ways = new Set(this.#bounded().map(({ relay, standing }) => relay.describe(standing.proof)));
    if (ways.size === 0 || this.#bound() < this.#whole.standing.bound) return PROOF_KINDS[proof];
    return `${[...ways].join('; or ')}, for each group of vessels that exchanges nothing with the others`;
  }

  /** The largest group is the one that a method may refuse. */
  async open(): Promise<void> {
    await this.#turnTo(this.#groups[this.#groups.length - 1]);
    this.#publish();
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    for (const gap of GROUPS.gaps) {
      const open = this.#groups.filter(({ ending, standing }) => !ending && standing.excess > 0);
      const severalLarge = open.filter(({ vessels }) => vessels.length >= GROUPS.largeFrom).length > 1;
      for (const group of open) {
        const spent = await this.#takeTurn(
          group,
          severalLarge && group.vessels.length >= GROUPS.largeFrom ? gap : 0,
          budget,
        );
        if (!spent) continue;
        this.#publish();
        return undefined;
      }
    }
    this.#publish();
    return this.#groups.findLast(({ standing }) => !standing.closed)?.ending ?? 'closed';
  }

  save(): Snapshot['methods'] {
    const groups = this.#groups.map((group) => {
      const { order, bound, proof } = group.standing;
      return {
        order: [...order],
        bound,
        proof,
        statistics: this.#statisticsOf(group),
        methods: group.relay.save(),
      };
    });
    return { groups: { version: 1, groups } satisfies GroupsState };
  }

  async certificate(): Promise<Iterable<Uint8Array> | undefined> {
    const all = await Promise.all(this.#groups.map(({ relay }) => relay.certificate()));
    const certificates = all.filter((certificate) => certificate !== undefined);
    return certificates.length > 0 ? chained(certificates) : undefined;
  }

  async close(): Promise<void> {
    await this.#running?.relay.close();
  }

  /** Works on a group until it ends or comes within `gap`. True if the budget was spent first. */
  async #takeTurn(group: Group, gap: number, budget: Budget): Promise<boolean> {
    const { standing, relay } = group;
    let looks = 0;
    const done = (): boolean =>
      gap > 0 &&
      (standing.bound >= (1 - gap) * standing.excess ||
        (relay.name === 'search' && looks > GROUPS.searchTurn));
    if (done()) return false;
    if (standing.closed && standing.proof !== 'simple') return false;
    await this.#turnTo(group);
    let spent = false;
    let nextPublished = budget.clock.now() + GROUPS.publishEveryMs;
    let bound = standing.bound;
    group.ending = await relay.advance({
      ...budget,
      spent: async () => {
        // A bound is passed on at once, since it may reach the gap that was asked for.
        if (standing.bound > bound || budget.clock.now() > nextPublished) {
          this.#publish();
          bound = standing.bound;
          nextPublished = budget.clock.now() + GROUPS.publishEveryMs;
        }
        looks++;
        spent = await budget.spent();
        return spent || done();
      },
    });
    const more = this.#groups.some(({ ending, standing }) => !ending && !standing.closed);
    return spent || (more && budget.clock.now() >= budget.deadline);
  }

  async #turnTo(group: Group): Promise<void> {
    const running = this.#running;
    if (running === group) return;
    if (running) running.statistics = running.relay.statistics;
    await running?.relay.pause();
    this.#running = group;
    await group.relay.open();
  }

  #statisticsOf(group: Group): Statistics {
    return group === this.#running ? group.relay.statistics : group.statistics;
  }

  #bounded(): Group[] {
    return this.#groups.filter(({ standing }) => standing.bound > 0);
  }

  #bound(): number {
    return this.#groups.reduce((sum, { standing }) => sum + standing.bound, 0);
  }

  #publish(): void {
    const whole = this.#whole.standing;
    if (this.#groups.reduce((sum, { standing }) => sum + standing.excess, 0) < whole.excess) {
      whole.offer(
        this.#groups.flatMap(({ vessels, standing }) => Array.from(standing.order, (own) => vessels[own])),
      );
    }
    const proofs = this.#bounded().map(({ standing }) => standing.proof);
    whole.raise(this.#bound(), PROOF_ORDER.find((proof) => proofs.includes(proof)) ?? 'simple');
  }
}
