import type { Upload } from '../formats/source.ts';
import { ORDER } from './order.ts';
import type { AnyInstance, Problem } from './problem.ts';
import { SCHEDULE } from './schedule.ts';

export { readUpload as readAny } from '../formats/read.ts';
export type AnyUpload = Upload<AnyInstance>;

/** The problem of an instance or a result. What names none is an order, as is all that the first release stored. */
export function problemOf(named: object): Problem {
  return 'problem' in named && named.problem === 'schedule' ? SCHEDULE : ORDER;
}
