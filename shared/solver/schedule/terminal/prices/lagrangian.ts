// A terminal's bound, from prices on its quays and cranes: see docs/method/terminals.md.
import type { Statistics } from '../../../../problem/result.ts';
import { bytesOf } from '../../../bytes.ts';
import { WALL_CLOCK } from '../../../clock.ts';
import { KernelMemoryError } from '../../../kernel-memory.ts';
import type { Budget, Ending, Method } from '../../../method.ts';
import { requireVersion } from '../../../snapshot.ts';
import type { Plan } from '../../model.ts';
import type { OpenMethod, Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import { worthOf } from '../times.ts';
import { Ascent } from './ascent.ts';
import { certify, pricesPart } from './certificate.ts';
import { Choices } from './choices.ts';
import { type Mesh, meshFor } from './mesh.ts';
import { Prices } from './prices.ts';

const VERSION = 1;
const { prices: TUNING, charges } = TERMINAL;

interface SavedPrices {
  readonly mesh: Mesh;
  readonly values: Uint8Array;
}

interface Saved {
  readonly version: number;
  readonly pass: number;
  readonly round: number;
  readonly current?: SavedPrices;
  /** Those of the best bound. */
  readonly best?: SavedPrices & { readonly bound: number; readonly scale: number };
}

interface Fit {
  readonly choices: Choices;
  readonly ascent: Ascent;
  /** The milliseconds of fitting since the last exact bound, less a multiple of what that took. */
  uncertified: number;
}

const savedOf = ({ mesh, values }: Prices): SavedPrices => ({ mesh, values: bytesOf(values.slice()) });

class TerminalLagrangian implements Method<Saved> {
  readonly #workspace: Workspace;
  readonly #steps = this.#passes();
  #pass: number;
  #round: number;
  #current: Prices | undefined;
  #best: Saved['best'];
  #fit: Fit | undefined;
  #clock = WALL_CLOCK;

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, "terminal's bound");
    this.#workspace = workspace;
    this.#pass = saved?.pass ?? 0;
    this.#round = saved?.round ?? 0;
    this.#current = saved?.current && this.#restored(saved.current);
    this.#best = saved?.best;
    if (saved?.current && this.#pass > 0) workspace.standing.prices = this.#restored(saved.current);
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    this.#clock = budget.clock;
    try {
      do {
        const { done, value } = this.#steps.next();
        if (done) return value;
      } while (!(await budget.spent()));
      return undefined;
    } catch (error) {
      if (!(error instanceof KernelMemoryError)) throw error;
      this.#workspace.warn(error.message);
      return 'memory';
    }
  }

  save(): Saved {
    this.#fit?.ascent.publish();
    const current = this.#current && savedOf(this.#current);
    return { version: VERSION, pass: this.#pass, round: this.#round, current, best: this.#best };
  }

  statistics(): Statistics {
    return {};
  }

  certificate(): Iterable<Uint8Array> {
    return this.#best ? pricesPart(this.#workspace.model, this.#restored(this.#best), this.#best.scale) : [];
  }

  async close(): Promise<void> {
    this.#fit = undefined;
  }

  #restored({ mesh, values }: SavedPrices): Prices {
    const prices = new Prices(this.#workspace.model, mesh);
    bytesOf(prices.values).set(values);
    return prices;
  }

  *#passes(): Generator<void, Ending> {
    const { model, standing, memoryBytes } = this.#workspace;
    const leastScale = TUNING.leastScale * worthOf(model);
    for (; this.#pass < TUNING.passes; this.#pass++) {
      const fit = this.#fitForPass();
      const rounds = Math.round(TUNING.firstRounds * TUNING.roundsGrowth ** this.#pass);
      const cold = TUNING.cold * TUNING.cooling ** this.#pass;
      const hot = this.#pass === 0 ? TUNING.hot : cold / TUNING.cooling;
      while (this.#round < rounds) {
        const excess = standing.units - standing.simpleBound;
        // In a light week a few vessels bear all the cost, and the mean is far below the prices that they need.
        const scale = Math.max(excess / model.n, Math.min(excess, leastScale));
        for (const _ of fit.ascent.round(scale * hot * (cold / hot) ** (this.#round / rounds)))
          yield this.#charge(fit);
        this.#round++;
        yield this.#charge(fit);
        const isFull = fit.ascent.bytes > memoryBytes / 2;
        if (isFull || this.#round === rounds || fit.uncertified > TUNING.certifyEveryMs)
          yield* this.#certify(fit);
        if (isFull) return 'memory';
      }
      standing.prices = new Prices(model, fit.choices.prices.mesh).adopt(fit.choices.prices);
      this.#round = 0;
    }
    return 'stalled';
  }

  /** Each pass takes a finer mesh if there is one. It reaches a little beyond the best plan. */
  #fitForPass(): Fit {
    const { model, standing, memoryBytes } = this.#workspace;
    const old = this.#current;
    if (this.#round === 0 || !old) {
      const work = TUNING.firstWork * TUNING.workGrowth ** this.#pass;
      const mesh = meshFor(model, standing.best as Plan, work, memoryBytes);
      const isSame = old?.mesh.ticks === mesh.ticks && `${old.mesh.widths}` === `${mesh.widths}`;
      if (isSame && this.#fit) return this.#fit;
      this.#current = old ? new Prices(model, mesh).adopt(old) : new Prices(model, mesh);
    }
    const choices = new Choices(model, this.#current as Prices);
    this.#fit = { choices, ascent: new Ascent(choices), uncertified: 0 };
    return this.#fit;
  }

  #charge(fit: Fit): void {
    const fitting = charges.vector * fit.ascent.work;
    const exact = charges.choice * fit.choices.work;
    this.#clock.charge(fitting + exact);
    fit.uncertified += fitting - TUNING.fittingPerExact * exact;
    fit.choices.work = 0;
    fit.ascent.work = 0;
  }

  *#certify(fit: Fit): Generator<void> {
    const { standing } = this.#workspace;
    fit.ascent.publish();
    fit.uncertified = 0;
    // Saving would publish the prices again, and so undo their rounding.
    this.#fit = undefined;
    const steps = certify(fit.choices, standing.units);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield this.#charge(fit);
    this.#fit = fit;
    const certified = step.value;
    if (!certified || certified.bound <= standing.certifiedBound) return;
    this.#best = { ...savedOf(fit.choices.prices), ...certified };
    standing.raise(certified.bound, 'certified');
  }
}

export const openTerminalLagrangian: OpenMethod<Saved> = (workspace, saved) =>
  new TerminalLagrangian(workspace, saved);
