import type { FlowCounting } from '../options.ts';

export interface Vessel {
  readonly name: string;
  /** The quay it takes, clearance included. */
  readonly length: number;
}

/** Read from the quay's start. A berth is counted from 1, or from the far end if it is negative. */
export type Rule =
  | { readonly before: readonly [string, string] }
  | { readonly together: readonly [string, string] }
  | { readonly vessel: string; readonly berth: number };

/** Plain data that survives JSON. Each number means the decimal that it prints as: 0.1 is one tenth. */
export interface Instance {
  readonly vessels: readonly Vessel[];
  /** Containers from row to column; the diagonal is 0. An undirected pair stands once, above the diagonal. */
  readonly flows: readonly (readonly number[])[];
  readonly flowCounting: FlowCounting;
  /** The unit of the lengths, such as `m`; absent where the format has none. */
  readonly lengthUnit?: string;
  readonly quayLength?: number;
  /** Absent when there are none. */
  readonly rules?: readonly Rule[];
}

/** Vessel indices, from one end of the quay to the other. */
export type Order = ArrayLike<number> & Iterable<number>;
