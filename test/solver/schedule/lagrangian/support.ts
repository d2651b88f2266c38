import { gridOf } from '../../../../shared/checker/schedule/grid.ts';
import { proveLagrangian } from '../../../../shared/checker/schedule/lagrangian/prove.ts';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import type { Method } from '../../../../shared/solver/method.ts';
import { budgetOf } from '../../../support/schedules.ts';

/** Runs a method on for about so many iterations, whatever the clock says. */
export function iterate(method: Method, count: number) {
  const done = () => method.statistics().iterations ?? 0;
  const goal = done() + count;
  return method.advance(budgetOf(Infinity, () => done() >= goal));
}

export const textOf = (pieces: Iterable<Uint8Array> = []) => Buffer.concat([...pieces]).toString();

/** The units that the checker makes of a whole `rents` part. */
export function checkedUnits(schedule: Schedule, part: string, provenWaiting = 0) {
  const body = Buffer.from(part.slice(part.indexOf('\n') + 1));
  const reach = { bytes: 2 ** 29, deadline: Infinity };
  return Number(proveLagrangian(gridOf(schedule), body, BigInt(provenWaiting), reach));
}
