import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { abs, plus, type Ratio, ratio, ratioOf, scaleFor, times, total } from './exact.ts';

/** The contract's default, in containers. */
export const MOVE_COST = 200;

export type Costs = Record<'travel' | 'waiting' | 'moving' | 'cost', Ratio>;

/** From the definition of the cost. The starts need not keep to the position grid. */
export function costsOf(schedule: Schedule, plan: readonly Placement[]): Costs {
  const { calls, flows, yard, yardFlows, hourCost, moveCost = MOVE_COST } = schedule;
  const points = scaleFor([
    ...plan.map(({ start }) => start),
    ...calls.flatMap(({ length, planned = 0 }) => [length, planned]),
    ...yard.map(({ at }) => at),
  ]);
  const loads = scaleFor([...flows, ...yardFlows].map(({ containers }) => containers));
  const priorities = scaleFor(calls.map(({ priority }) => priority));

  const starts = plan.map(({ start }) => points.whole(start));
  const twiceCentres = calls.map(({ length }, i) => 2n * starts[i] + points.whole(length));
  const twiceTravel = total([
    ...flows.map(
      ({ from, to, containers }) => loads.whole(containers) * abs(twiceCentres[from] - twiceCentres[to]),
    ),
    ...yardFlows.map(
      ({ call, block, containers }) =>
        loads.whole(containers) * abs(twiceCentres[call] - 2n * points.whole(yard[block].at)),
    ),
  ]);
  const moves = calls.map(({ planned }, i) =>
    planned === undefined ? 0n : abs(starts[i] - points.whole(planned)),
  );
  const waits = calls.map(
    ({ priority, arrival }, i) => priorities.whole(priority) * BigInt(plan[i].berthing - arrival),
  );

  const travel = ratio(twiceTravel, 2n * points.one * loads.one);
  const moving = times(ratioOf(moveCost), ratio(total(moves), points.one));
  const waiting = ratio(total(waits), 60n * priorities.one);
  return { travel, waiting, moving, cost: plus(plus(travel, moving), times(ratioOf(hourCost), waiting)) };
}
