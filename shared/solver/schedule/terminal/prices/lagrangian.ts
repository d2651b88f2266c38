// A terminal's bound, from prices on its quays and cranes: see docs/method/terminals.md.
import type { Statistics } from '../../../../problem/result.ts';
import { bytesOf } from '../../../bytes.ts';
import type { Budget, Ending, Method } from '../../../method.ts';
import { requireVersion } from '../../../snapshot.ts';
import { departureIn } from '../../costs.ts';
import type { Plan } from '../../model.ts';
import type { OpenMethod, Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import { worthOf } from '../times.ts';
import { Ascent } from './ascent.ts';
import { certify, pricesPart } from './certificate.ts';
import { Choices } from './choices.ts';
import { type Mesh, meshFor, usualOf } from './mesh.ts';
import { Prices } from './prices.ts';

const VERSION = 1;
const TUNING = TERMINAL.prices;
const CERTIFY_EVERY = 25;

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

const roundsOf = (pass: number): number => Math.round(TUNING.firstRounds * TUNING.roundsGrowth ** pass);
const savedOf = ({ mesh, values }: Prices): SavedPrices => ({ mesh, values: bytesOf(values.slice()) });

class TerminalLagrangian implements Method<Saved> {
  readonly #workspace: Workspace;
  readonly #worth: number;
  #pass: number;
  #round: number;
  #current: Prices | undefined;
  #best: Saved['best'];
  #fit: { readonly choices: Choices; readonly ascent: Ascent } | undefined;

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, "terminal's bound");
    this.#workspace = workspace;
    this.#worth = worthOf(workspace.model);
    this.#pass = saved?.pass ?? 0;
    this.#round = saved?.round ?? 0;
    this.#current = saved?.current && this.#restored(saved.current);
    this.#best = saved?.best;
    if (saved?.current && this.#pass > 0)
      workspace.standing.prices = this.#restored(saved.best ?? saved.current);
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    do {
      if (this.#pass === TUNING.passes) return 'stalled';
      this.#fit ??= this.#startFit();
      const { choices } = this.#fit;
      const { work } = choices;
      this.#step(this.#fit.ascent, choices);
      budget.clock.charge(TERMINAL.charges.choice * (choices.work - work));
    } while (!(await budget.spent()));
    return undefined;
  }

  save(): Saved {
    const current = this.#current && savedOf(this.#current);
    return { version: VERSION, pass: this.#pass, round: this.#round, current, best: this.#best };
  }

  statistics(): Statistics {
    return {};
  }

  certificate(): Iterable<Uint8Array> {
    return this.#best ? pricesPart(this.#workspace.model, this.#restored(this.#best), this.#best.scale) : [];
  }

  #restored({ mesh, values }: SavedPrices): Prices {
    const prices = new Prices(this.#workspace.model, mesh);
    bytesOf(prices.values).set(values);
    return prices;
  }

  /** Each pass takes a finer mesh, which reaches a little beyond the best plan. */
  #startFit(): { choices: Choices; ascent: Ascent } {
    const { model, standing } = this.#workspace;
    if (this.#round === 0 || !this.#current) {
      const best = standing.best as Plan;
      const end = Math.max(...best.t.map((_, i) => departureIn(model, best, i))) + model.changeover;
      const work = TUNING.firstWork * TUNING.workGrowth ** this.#pass;
      const prices = new Prices(model, meshFor(model, end + usualOf(model).stay, work));
      this.#current = this.#current ? prices.adopt(this.#current) : prices;
    }
    const choices = new Choices(model, this.#current);
    return { choices, ascent: new Ascent(choices) };
  }

  #step(ascent: Ascent, choices: Choices): void {
    const { model, standing } = this.#workspace;
    const cold = TUNING.cold * TUNING.cooling ** this.#pass;
    const hot = this.#pass === 0 ? TUNING.hot : (cold / TUNING.cooling) * TUNING.reheat;
    const rounds = roundsOf(this.#pass);
    const isLast = this.#round + 1 >= rounds;
    if (isLast || this.#round % CERTIFY_EVERY === 0) this.#certify(choices);
    ascent.round(this.#worth * hot * (cold / hot) ** (this.#round++ / rounds));
    if (!isLast) return;
    standing.prices = new Prices(model, choices.prices.mesh).adopt(choices.prices);
    this.#pass++;
    this.#round = 0;
    this.#fit = undefined;
  }

  #certify(choices: Choices): void {
    const { standing } = this.#workspace;
    const certified = certify(choices, standing.units);
    if (!certified || certified.bound <= standing.certifiedBound) return;
    this.#best = { ...savedOf(choices.prices), ...certified };
    standing.raise(certified.bound, 'certified');
  }
}

export const openTerminalLagrangian: OpenMethod<Saved> = (workspace, saved) =>
  new TerminalLagrangian(workspace, saved);
