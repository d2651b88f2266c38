import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { abs, plus, type Ratio, ratio, ratioOf, scaleFor, times, total } from './exact.ts';
import { hourPricesOf, modesOf, quayOf, quaysOf, shortestOf, termsOf, waitOf } from './terminal/service.ts';
import { visitsOf } from './visits.ts';

/** The contract's default, in containers. */
export const MOVE_COST = 200;

export type Costs = Record<'travel' | 'waiting' | 'extraStay' | 'lateness' | 'moving' | 'cost', Ratio>;

/** From the definition of the cost. The starts need not keep to the position grid. */
export function costsOf(schedule: Schedule, plan: readonly Placement[]): Costs {
  const { calls, flows, yard, yardFlows, hourCost, moveCost = MOVE_COST, changeCost = 0 } = schedule;
  const points = scaleFor([
    ...plan.map(({ start }) => start),
    ...calls.flatMap(({ length, planned = 0 }) => [length, planned]),
    ...[...yard, ...quaysOf(schedule)].map(({ at }) => at),
  ]);
  const loads = scaleFor([...flows, ...yardFlows].map(({ containers }) => containers));
  const terms = termsOf(schedule);
  const priorities = scaleFor(terms.map(({ priority }) => priority));

  const onRoad = (quay: string | undefined, point: number): bigint =>
    points.whole(quayOf(schedule, quay).at) + points.whole(point);
  const starts = plan.map(({ quay, start }) => onRoad(quay, start));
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
  const moves = calls.map(({ planned, plannedQuay }, i) =>
    planned === undefined ? 0n : abs(starts[i] - onRoad(plannedQuay, planned)),
  );
  const changed = calls.filter(
    ({ planned, plannedQuay }, i) =>
      planned !== undefined &&
      (moves[i] > 0n || quayOf(schedule, plan[i].quay).name !== quayOf(schedule, plannedQuay).name),
  );
  const minutes = visitsOf(schedule, plan).map(({ call, berthing, departure }, i) => [
    waitOf(call, terms[i], berthing),
    departure - berthing - shortestOf(call, modesOf(schedule, call)),
    Math.max(0, departure - (terms[i].due ?? Infinity)),
  ]);

  const travel = ratio(twiceTravel, 2n * points.one * loads.one);
  const moving = plus(
    times(ratioOf(moveCost), ratio(total(moves), points.one)),
    [changed.length, changeCost, hourCost].map(ratioOf).reduce(times),
  );
  const hours = [0, 1, 2].map((kind) =>
    ratio(
      total(terms.map(({ priority }, i) => priorities.whole(priority) * BigInt(minutes[i][kind]))),
      60n * priorities.one,
    ),
  );
  const [waiting, extraStay, lateness] = hours;
  const time = hourPricesOf(schedule).map((price, kind) => times(ratioOf(price), hours[kind]));
  return { travel, waiting, extraStay, lateness, moving, cost: [travel, moving, ...time].reduce(plus) };
}
