import { exactSum } from '../../problem/decimal.ts';
import type { FlowCounting, Options } from '../../problem/options.ts';
import type { Rule } from '../../problem/order/instance.ts';
import { type Findings, type Place, quoted } from '../findings.ts';

/**
 * `plain` takes an order only as its schema or a template has it, with nothing worked out from shapes.
 * A file with arrivals is an order in those forms alone, and otherwise a schedule.
 */
export type Forms = 'any' | 'plain';

export interface Size {
  readonly amount: number;
  /** True when the amount is still to be multiplied by the section length. */
  readonly inSections: boolean;
}

/** What a file says, before the options are applied. Each reader makes one. */
export interface WrittenOrder {
  readonly names: readonly string[];
  readonly sizes: readonly Size[];
  /** As written: row to column, diagonal included. */
  readonly flows: number[][];
  /** The format's rule. */
  readonly flowCounting: FlowCounting;
  readonly lengthUnit?: string;
  readonly quayLength?: number;
  readonly rules?: readonly Rule[];
  readonly options?: Options;
}

export function zeroMatrix(n: number): number[][] {
  return Array.from({ length: n }, () => new Array<number>(n).fill(0));
}

/** Adds up flows that are listed one by one. */
export class FlowSums {
  readonly matrix: number[][];
  readonly #names: readonly string[];
  readonly #findings: Findings;

  constructor(names: readonly string[], findings: Findings) {
    this.matrix = zeroMatrix(names.length);
    this.#names = names;
    this.#findings = findings;
  }

  /** Skips a flow with an unknown end or amount, which has been reported as a fault. */
  add(from: number | undefined, to: number | undefined, containers: number, place: Place): void {
    if (from === undefined || to === undefined || !(containers > 0)) return;
    const earlier = this.matrix[from][to];
    this.matrix[from][to] = earlier > 0 ? exactSum([earlier, containers]) : containers;
    if (earlier === 0) return;
    const pair = `${quoted(this.#names[from])} to ${quoted(this.#names[to])}`;
    this.#findings.warn(place(), `the flow from ${pair} is listed more than once; the containers were added`);
  }
}
