// The unit of work: fit a spell's prices, then sweep it once. Efforts rise in levels.
import type { Engine } from './engine.ts';
import type { Spell } from './jobs.ts';
import { Fit, loadSpell, type Prices, type SavedFit } from './prices.ts';
import { type Aim, type Finding, type SavedSweep, Sweep } from './sweep.ts';

/** Further rounds gain next to nothing. */
const LAST_FITTING_LEVEL = 5;

export interface Order extends Aim {
  readonly spell: Spell;
  /** Those of an earlier trial of the spell, if there was one. */
  readonly prices: Prices;
  readonly rounds: number;
}

export interface Outcome extends Finding {
  readonly prices: Prices;
}

/** Each level costs a few times the one before, so that all earlier ones together waste little. */
export function widthAt(level: number): number {
  return Math.round(64 * 4 ** Math.min(level, 6) * 2.5 ** Math.max(0, level - 6));
}

export function roundsAt(level: number): number {
  return level > LAST_FITTING_LEVEL ? 0 : 100 * 2 ** level;
}

export interface SavedTrial {
  readonly order: Order;
  readonly fit?: SavedFit;
  readonly sweep?: SavedSweep;
}

export class Trial {
  readonly #engine: Engine;
  #order: Order;
  #work: Fit | Sweep;

  constructor(engine: Engine, { order, fit, sweep }: SavedTrial) {
    [this.#engine, this.#order] = [engine, order];
    const { spell, prices, rounds } = order;
    loadSpell(engine, spell, prices);
    this.#work =
      rounds > 0
        ? new Fit(engine, spell, rounds, prices.length > 0, fit)
        : new Sweep(engine, spell, order, sweep);
  }

  /** Works for a few milliseconds, and gives the outcome at the end. Only plans below `ceiling` are of interest. */
  step(ceiling: number): Outcome | undefined {
    const { spell, prices: earlier } = this.#order;
    if (this.#work instanceof Sweep) {
      const finding = this.#work.step(ceiling);
      return finding && { ...finding, prices: earlier };
    }
    const fitted = this.#work.step();
    if (!fitted) return undefined;
    const before = this.#engine.kernel.tabulate();
    const better = loadSpell(this.#engine, spell, fitted) >= before;
    if (!better) loadSpell(this.#engine, spell, earlier);
    this.#order = { ...this.#order, prices: better ? fitted : earlier, rounds: 0 };
    this.#work = new Sweep(this.#engine, spell, this.#order);
    return undefined;
  }

  /** A sweep of over `mostBytes` is left out, and starts again. */
  save(mostBytes: number): SavedTrial {
    const work = this.#work;
    return {
      order: this.#order,
      ...(work instanceof Fit ? { fit: work.save() } : { sweep: work.save(mostBytes) }),
    };
  }
}
