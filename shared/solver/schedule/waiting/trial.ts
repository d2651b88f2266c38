// The unit of work: fit a busy period's prices, then beam it once. Efforts rise in levels.

import { type Aim, Beam, type Finding, type SavedBeam } from './beam.ts';
import type { Engine } from './engine.ts';
import type { BusyPeriod } from './jobs.ts';
import { WAITING } from './parameters.ts';
import { Fit, loadBusyPeriod, type Prices, type SavedFit } from './prices.ts';

export interface TrialRequest extends Aim {
  readonly busyPeriod: BusyPeriod;
  /** Those of an earlier trial of the busy period, if there was one. */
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
  return level > WAITING.lastFittingLevel ? 0 : 100 * 2 ** level;
}

export interface SavedTrial {
  readonly order: TrialRequest;
  readonly fit?: SavedFit;
  readonly beam?: SavedBeam;
}

export class Trial {
  readonly #engine: Engine;
  #order: TrialRequest;
  #work: Fit | Beam;

  constructor(engine: Engine, { order, fit, beam }: SavedTrial) {
    this.#engine = engine;
    this.#order = order;
    const { busyPeriod, prices, rounds } = order;
    loadBusyPeriod(engine, busyPeriod, prices);
    this.#work =
      rounds > 0
        ? new Fit(engine, busyPeriod, rounds, prices.length > 0, fit)
        : new Beam(engine, busyPeriod, order, beam);
  }

  /** Works for a few milliseconds, and gives the outcome at the end. Only plans below `ceiling` are of interest. */
  step(ceiling: number): Outcome | undefined {
    const { busyPeriod, prices: earlier } = this.#order;
    if (this.#work instanceof Beam) {
      const finding = this.#work.step(ceiling);
      return finding && { ...finding, prices: earlier };
    }
    const fitted = this.#work.step();
    if (!fitted) return undefined;
    const before = this.#engine.kernel.tabulate();
    const better = loadBusyPeriod(this.#engine, busyPeriod, fitted) >= before;
    if (!better) loadBusyPeriod(this.#engine, busyPeriod, earlier);
    this.#order = { ...this.#order, prices: better ? fitted : earlier, rounds: 0 };
    this.#work = new Beam(this.#engine, busyPeriod, this.#order);
    return undefined;
  }

  /** A beam of over `mostBytes` is left out, and starts again. */
  save(mostBytes: number): SavedTrial {
    const work = this.#work;
    return {
      order: this.#order,
      ...(work instanceof Fit ? { fit: work.save() } : { beam: work.save(mostBytes) }),
    };
  }
}
