import type { Upload } from '../formats/source.ts';
import type { PreviousBerth, ReadOptions, TideTable } from '../problem/options.ts';
import { ORDER } from './order.ts';
import type { AnyInstance, Problem } from './problem.ts';
import { SCHEDULE } from './schedule.ts';

export { readUpload as readAny } from '../formats/read.ts';
export type AnyUpload = Upload<AnyInstance>;

/** The problem of an instance or a result. What names none is an order, as is all that the first release stored. */
export function problemOf(named: object): Problem {
  return 'problem' in named && named.problem === 'schedule' ? SCHEDULE : ORDER;
}

/**
 * Reads a last plan for the option `previous`, which is needed before the instance can be read.
 * @throws InputError
 */
export async function readPrevious(
  bytes: Uint8Array,
  options: ReadOptions & { name: string },
): Promise<PreviousBerth[]> {
  const { readPlan } = await import('../formats/schedule/read-plan.ts');
  return readPlan(bytes, options);
}

/**
 * Reads a tide table for the option `tides`.
 * @throws InputError
 */
export async function readTideTable(bytes: Uint8Array, name?: string): Promise<TideTable> {
  const { readTides } = await import('../formats/schedule/read-tides.ts');
  return readTides(bytes, name);
}
