// The method `waiting` for a terminal: its capacity relaxation, solved by ever wider passes of a dynamic program.
// See docs/method/terminals.md.
import type { Statistics } from '../../../../problem/result.ts';
import type { Budget, Ending, Method } from '../../../method.ts';
import { requireVersion } from '../../../snapshot.ts';
import type { Model, Plan } from '../../model.ts';
import type { OpenMethod, Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import type { Prices } from '../prices/prices.ts';
import { planAlong } from '../search/first-plans.ts';
import { capacityPart } from './certificate.ts';
import { Guide, type PoolPrices, poolPricesOf } from './guide.ts';
import { startsOf } from './layer.ts';
import { type Outcome, Pass } from './pass.ts';
import { type Pools, poolsOf } from './pools.ts';

const VERSION = 1;
const { capacity: TUNING, charges } = TERMINAL;

interface Saved {
  readonly version: number;
  /** Of the next pass. */
  readonly width: number;
  readonly nodes: number;
  readonly best?: { readonly bound: number; readonly prices: PoolPrices };
}

function planOf(model: Model, { pools }: Pools, path: NonNullable<Outcome['path']>): Plan {
  const free = model.quays.map(() => 0);
  const steps = path.map(({ vessel, option: { pool, cranes }, t, clear }) => {
    const { quays } = pools[pool];
    const quay = quays.find((own) => free[own] <= t) ?? quays[0];
    free[quay] = clear;
    return {
      vessel,
      t,
      mode: model.modes[vessel].findIndex((mode) => mode.quay === quay && mode.cranes === cranes),
    };
  });
  return planAlong(model, steps);
}

class Capacity implements Method<Saved> {
  readonly #workspace: Workspace;
  #steps: Generator<number, Ending> | undefined;
  #width: number;
  #nodes: number;
  #best: Saved['best'];

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, 'capacity search');
    this.#workspace = workspace;
    this.#width = saved?.width ?? TUNING.firstWidth;
    this.#nodes = saved?.nodes ?? 0;
    this.#best = saved?.best;
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    this.#steps ??= this.#passes();
    do {
      const { done, value } = this.#steps.next();
      if (done) return value;
      budget.clock.charge(charges.berthing * value);
    } while (!(await budget.spent()));
    return undefined;
  }

  /** A pass that is under way is lost. The next is narrower, so that it ends within a slice. */
  save(): Saved {
    const width = Math.max(
      TUNING.firstWidth,
      Math.round(this.#width * (this.#steps ? TERMINAL.resumedWidth : 1)),
    );
    return { version: VERSION, width, nodes: this.#nodes, best: this.#best };
  }

  statistics(): Statistics {
    return { nodes: this.#nodes };
  }

  *certificate(): Iterable<Uint8Array> {
    const { model, standing } = this.#workspace;
    const best = this.#best;
    if (best?.bound === standing.certifiedBound)
      yield capacityPart(model, poolsOf(model), best.prices, best.bound);
  }

  async close(): Promise<void> {
    this.#steps = undefined;
  }

  /** Yields its work. */
  *#passes(): Generator<number, Ending> {
    const { model, standing, memoryBytes } = this.#workspace;
    const pools = poolsOf(model);
    const stateBytes = 16 * (Math.max(...startsOf(model.n, pools.pools)) + 8 + model.n);
    const gap = (): number => standing.units - standing.certifiedBound;
    while (this.#width * stateBytes < memoryBytes) {
      const prices = poolPricesOf(pools, standing.prices as Prices, standing.units);
      const entries = prices.ticks * prices.rows[0].length * model.n;
      if (prices.scale < 1 || !model.exact) return 'stalled';
      if (entries > Math.min(TUNING.mostEntries, memoryBytes / 16)) break;
      const guide = new Guide(model, pools, prices);
      yield entries;
      const pass = new Pass(model, pools, guide, this.#width);
      // A better plan or better prices prune so much more that the same width is worth another pass.
      const staleGap = TUNING.staleGapShare * gap();
      const steps = pass.run(standing.units);
      let step = steps.next();
      for (; !step.done && gap() >= staleGap; step = steps.next()) yield step.value;
      this.#nodes += pass.states;
      if (!step.done) continue;
      const { bound, path, isWhole } = step.value;
      if (path) standing.propose(planOf(model, pools, path));
      if (bound > standing.certifiedBound) {
        this.#best = { bound, prices };
        standing.raise(bound, 'certified');
      }
      if (isWhole) return 'answered';
      if (gap() >= staleGap) this.#width *= TUNING.growth;
    }
    return 'memory';
  }
}

export const openCapacity: OpenMethod<Saved> = (workspace, saved) => new Capacity(workspace, saved);
