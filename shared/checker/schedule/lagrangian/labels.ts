// What the labels of a certificate mean: when and where each surely takes the quay, and the least that it costs.
import { BadCertificate } from '../../lines.ts';
import { abs, ascending, divideDown, total } from '../exact.ts';
import { type Grid, pullCost, type Vessel } from '../grid.ts';
import { type Cover, type Multipliers, WHOLE_SHARE } from './read.ts';

/** Costs are cut off here, which keeps them true, and keeps every sum exact in doubles. */
const MOST_QUANTA = 2n ** 40n;

/** The berthing times from `start` to `last`. Each of them holds the place from `last` up to `free`. */
export interface Wait {
  readonly start: number;
  readonly last: number;
  readonly free: number;
  /** It covers all the moments at which the vessel has conditional prices. */
  readonly prompt: boolean;
}

/** A receiver cannot leave before its giver has. */
function earliestStarts({ vessels, flows }: Grid): number[] {
  const departures = vessels.map(({ earliest, stay }) => earliest + stay);
  const receivers = vessels.map((): number[] => []);
  for (const { from, to, connect } of flows) if (connect) receivers[from].push(to);
  for (const source of [...departures.keys()].sort((a, b) => departures[b] - departures[a])) {
    for (const reached = [source]; reached.length > 0; ) {
      for (const receiver of receivers[reached.pop() as number]) {
        if (departures[receiver] >= departures[source]) continue;
        departures[receiver] = departures[source];
        reached.push(receiver);
      }
    }
  }
  return departures.map((departure, index) => departure - vessels[index].stay);
}

export class Labels {
  readonly waits: readonly (readonly Wait[])[];
  /** The columns that each vessel covers. */
  readonly widths: readonly number[];
  /** The rest of each length, in whole 64ths of a cell. */
  readonly overhangs: readonly number[];
  readonly #grid: Grid;
  readonly #cell: number;
  readonly #places: number;
  readonly #share: bigint;
  /** A unit is `over / under` quanta. */
  readonly #over: bigint;
  readonly #under: bigint;

  /** @throws BadCertificate if some berthing has no label */
  constructor(grid: Grid, { quantum, share, cell, places, starts, conditionalPrices }: Multipliers) {
    this.#grid = grid;
    this.#cell = cell;
    this.#places = places;
    this.#share = share;
    this.#over = grid.unit.over * quantum.under;
    this.#under = grid.unit.under * quantum.over;
    this.widths = grid.vessels.map(({ length }) => Math.floor(length / cell));
    this.overhangs = grid.vessels.map(({ length }) => Math.floor((64 * (length % cell)) / cell));
    const earliest = earliestStarts(grid);
    this.waits = grid.vessels.map(({ latest, stay, length }, index) => {
      if (starts[index][0] > earliest[index] || Math.ceil((grid.quay - length) / cell) >= places) {
        throw new BadCertificate(`the labels of vessel ${index + 1} leave out some of its places or times`);
      }
      const conditioned = [...conditionalPrices[index].keys()];
      return starts[index].map((start, wait, all) => {
        const last = wait + 1 < all.length ? all[wait + 1] - 1 : latest;
        const free = start + stay + grid.changeover;
        return { start, last, free, prompt: conditioned.every((moment) => last <= moment && moment < free) };
      });
    });
  }

  /** The travel of two vessels at each offset, first − second, from 1 − places on. */
  travel(first: number, second: number, weight: bigint): Float64Array {
    const { vessels, halfStep } = this.#grid;
    const skew = vessels[first].length - vessels[second].length;
    const costs = new Float64Array(2 * this.#places - 1);
    for (let index = 0; weight > 0n && index < costs.length; index++) {
      const distance = halfStep * BigInt(2 * this.#cell * (index + 1 - this.#places) + skew);
      costs[index] = cutOff(this.#quanta(weight * this.#charged(distance)));
    }
    return costs;
  }

  /**
   * For each wait and place, the cost of pulls, waiting and cover prices above `base`. Infinite where a rule forbids
   * it.
   */
  costs(index: number, covers: readonly Cover[]): { base: bigint; lines: Float64Array[] } {
    const vessel = this.#grid.vessels[index];
    const pulled = this.#pulled(vessel);
    const [base = 0n] = [...pulled.values()].sort(ascending);
    const line = new Float64Array(this.#places).fill(Infinity);
    for (const [place, cost] of pulled) line[place] = cutOff(cost - base);
    const lines = this.waits[index].map((wait, _, [first]) => {
      const units = this.#grid.waitWeight * vessel.priority * BigInt(wait.start - first.start);
      const coverPrices = covers
        .filter(({ moment }) => wait.last <= moment && moment < wait.free)
        .map(({ coverPrice }) => BigInt(coverPrice));
      const waitCost = cutOff(this.#quanta(units * this.#share) / BigInt(WHOLE_SHARE) + total(coverPrices));
      return this.#outsideClosures(
        index,
        wait,
        line.map((cost) => cost + waitCost),
      );
    });
    return { base, lines };
  }

  #pulled({ length, places, pulls }: Vessel): Map<number, bigint> {
    const costs = new Map<number, bigint>();
    for (const [first, last] of places) {
      for (let place = Math.floor(first / this.#cell); place <= Math.ceil(last / this.#cell); place++) {
        const centre = this.#grid.halfStep * BigInt(2 * this.#cell * place + length);
        costs.set(
          place,
          this.#quanta(total(pulls.map((pull) => pullCost(pull, this.#charged(centre - pull.at))))),
        );
      }
    }
    return costs;
  }

  #outsideClosures(index: number, { start, last }: Wait, line: Float64Array): Float64Array {
    for (const { from, to, since, until } of this.#grid.closures) {
      if (last >= until || start + this.#grid.vessels[index].stay <= since) continue;
      const lastBefore = Math.ceil(from / this.#cell) - this.widths[index];
      line.fill(Infinity, Math.max(0, lastBefore + 1), Math.max(0, Math.floor(to / this.#cell)));
    }
    return line;
  }

  /** Rounding moves a place by under a cell, so the mean of the charged distances is never above the true one. */
  #charged(distance: bigint): bigint {
    const within = this.#cell > 1 && abs(distance) < 2n * this.#grid.halfStep * BigInt(this.#cell);
    return within ? 0n : abs(distance);
  }

  #quanta(units: bigint): bigint {
    return divideDown(units * this.#over, this.#under);
  }
}

function cutOff(quanta: bigint): number {
  return Number(quanta < MOST_QUANTA ? quanta : MOST_QUANTA);
}
