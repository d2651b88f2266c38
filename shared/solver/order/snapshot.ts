import { toNumber } from '../../problem/decimal.ts';
import { CheckpointError } from '../../problem/errors.ts';
import type { ProofKind } from '../../problem/order/result.ts';
import { keptAt, placesIn } from '../../problem/order/rules.ts';
import { type BaseSnapshot, digestOf, unpackSnapshot } from '../snapshot.ts';
import type { Model } from './model.ts';
import type { TripleBoundState } from './simple-bound.ts';

export interface Snapshot extends BaseSnapshot {
  readonly order: readonly number[];
  readonly bound: number;
  readonly proof: ProofKind;
  readonly tripleBound: TripleBoundState;
}

/** Equal for instances that pose the same problem, whatever their names and file formats. */
export function fingerprintOf({ lengths, weights, unit, constant, rules }: Model): string {
  const listed = (pairs: readonly (readonly number[])[]): string =>
    [...new Set(pairs.map(String))].sort().join(' ');
  const neighbours = rules?.together.map((pair) => pair.toSorted((a, b) => a - b)) ?? [];
  const ruled = rules ? [rules.before, neighbours, rules.pins].map((pairs) => `;${listed(pairs)}`) : [];
  return digestOf(lengths, weights, [unit, constant].map(toNumber).join(), ...ruled);
}

/** @throws CheckpointError */
export function decodeSnapshot(bytes: Uint8Array, model: Model): Snapshot {
  const snapshot = unpackSnapshot(bytes, fingerprintOf(model)) as Snapshot;
  const { bound, tripleBound, order } = snapshot;
  if (![bound, tripleBound?.next, tripleBound?.sum].every(Number.isFinite) || !Array.isArray(order)) {
    throw new CheckpointError('damaged', 'it is damaged: its content is unreadable');
  }
  const sorted = snapshot.order.toSorted((a, b) => a - b);
  if (sorted.length !== model.n || sorted.some((vessel, place) => vessel !== place)) {
    throw new CheckpointError('damaged', 'it is damaged: its plan is not an order of the vessels');
  }
  if (model.rules && !keptAt(model.rules, placesIn(order))) {
    throw new CheckpointError('damaged', 'it is damaged: its plan breaks a rule');
  }
  return snapshot;
}
