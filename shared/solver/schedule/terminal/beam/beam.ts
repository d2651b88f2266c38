// Plans for a terminal from ever wider beam searches, which the prices guide: see docs/method/terminals.md.
import type { Statistics } from '../../../../problem/result.ts';
import type { Budget, Ending, Method } from '../../../method.ts';
import { requireVersion } from '../../../snapshot.ts';
import { centreOf, unitsOf } from '../../costs.ts';
import type { Model, Plan } from '../../model.ts';
import type { OpenMethod, Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import { Choices } from '../prices/choices.ts';
import { Prices } from '../prices/prices.ts';
import { Pass } from './pass.ts';

const VERSION = 1;
const { beam: TUNING, charges } = TERMINAL;

interface Saved {
  readonly version: number;
  /** Of the next pass. */
  readonly width: number;
  readonly nodes: number;
}

interface Running {
  readonly pass: Pass;
  readonly choices: Choices;
  readonly steps: ReturnType<Pass['run']>;
}

/** Each link becomes two anchors, at the places that its vessels have in a plan. */
function anchoredAt(model: Model, { x }: Plan): Model {
  const anchors = model.anchors.map((own) => [...own]);
  for (const { a, b, weight } of model.links) {
    anchors[a].push({ at: centreOf(model, b, x[b]), weight });
    anchors[b].push({ at: centreOf(model, a, x[a]), weight });
  }
  return { ...model, anchors, links: [] };
}

class Beam implements Method<Saved> {
  readonly #workspace: Workspace;
  #width: number;
  #nodes: number;
  #running: Running | undefined;

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, 'beam');
    this.#workspace = workspace;
    this.#width = saved?.width ?? TUNING.firstWidth;
    this.#nodes = saved?.nodes ?? 0;
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing, memoryBytes } = this.#workspace;
    do {
      this.#running ??= this.#start();
      const { pass, choices, steps } = this.#running;
      const { work } = choices;
      const { done, value } = steps.next();
      const states = done ? 0 : value;
      this.#nodes += states;
      budget.clock.charge(charges.state * (states + 10) + charges.choice * (choices.work - work));
      if (!done) continue;
      if (value) standing.propose(value);
      this.#running = undefined;
      const next = Math.round(this.#width * TUNING.growth);
      if (pass.isWhole || next * (TUNING.stateBytes + 40 * model.n) > memoryBytes) return 'heuristic';
      this.#width = next;
    } while (!(await budget.spent()));
    return undefined;
  }

  /** A pass that is under way is lost. The next is narrower, so that it ends within a slice. */
  save(): Saved {
    const width = this.#running
      ? Math.max(TUNING.firstWidth, Math.round(TERMINAL.resumedWidth * this.#width))
      : this.#width;
    return { version: VERSION, width, nodes: this.#nodes };
  }

  statistics(): Statistics {
    return { nodes: this.#nodes };
  }

  #start(): Running {
    const { model, standing } = this.#workspace;
    const best = standing.best as Plan;
    const guide = standing.prices as Prices;
    const anchored = anchoredAt(model, best);
    const prices = new Prices(anchored, guide.mesh);
    prices.values.set(guide.values.subarray(0, guide.cells));
    const choices = new Choices(anchored, prices);
    const gap = standing.units - standing.certifiedBound;
    const pass = new Pass(choices, this.#width, unitsOf(anchored, best) + TUNING.leadShare * gap);
    return { pass, choices, steps: pass.run() };
  }
}

export const openBeam: OpenMethod<Saved> = (workspace, saved) => new Beam(workspace, saved);
