// Whether a plan could gain by starting vessels between two position steps.

import { digitsAt, toDecimal } from '../decimal.ts';
import { restrictionsOf } from './rules.ts';
import type { Schedule } from './schedule.ts';
import { isTerminal } from './terminal.ts';

/** Half of a length that has three decimals has four. */
const PLACES = 4;

const whole = (point: number): bigint => digitsAt(toDecimal(Number(point.toFixed(PLACES))), PLACES);

/** The points that vessels must start at or after, and those that they must end at or before. */
export function edgesOf(schedule: Schedule): Record<'left' | 'right', number[]> {
  const { calls, quayLength, closures = [], quays = [] } = schedule;
  const ruled = calls.flatMap((call) =>
    restrictionsOf(call, schedule).flatMap(({ keepOff = [] }) => keepOff),
  );
  const stretches = [...new Set([...closures, ...ruled])];
  return {
    left: stretches.map(({ to }) => to).filter((at) => at < quayLength),
    right: [quayLength, ...quays.map(({ length }) => length), ...stretches.map(({ from }) => from)],
  };
}

function placesCost({ calls, flows, yardFlows }: Schedule): boolean {
  return (
    [flows, yardFlows].some((list) => list.some(({ containers }) => containers > 0)) ||
    calls.some(({ planned }) => planned !== undefined)
  );
}

/**
 * True if whole steps may lose room at the edges that the rules name. Rounding every start up keeps a plan whole
 * unless some right edge lies as far into its step as some left edge does. Where places cost, any loss counts.
 */
export function stepLosesRoom(schedule: Schedule): boolean {
  const step = whole(schedule.positionStep);
  const { left, right } = edgesOf(schedule);
  const [lefts, rights] = [left, right].map((edges) =>
    edges.map((at) => Number(whole(at) % step)).filter(Boolean),
  );
  if (placesCost(schedule)) return lefts.length + rights.length > 0;
  return Math.max(0, ...rights) >= Math.min(...lefts);
}

/** True if a plan between steps may cost less: it has more room, or puts a centre in line with a partner's. */
export function stepMayCost(schedule: Schedule): boolean {
  const { calls, flows, yard, yardFlows, positionStep } = schedule;
  const step = whole(positionStep);
  const halves = calls.map(({ length }) => whole(length / 2));
  const isBetween = (containers: number, a: bigint, b: bigint): boolean =>
    containers > 0 && (a - b) % step !== 0n;
  return (
    stepLosesRoom(schedule) ||
    flows.some(({ from, to, containers }) => isBetween(containers, halves[from], halves[to])) ||
    yardFlows.some(({ call, block, containers }) =>
      isBetween(containers, whole(yard[block].at), halves[call]),
    )
  );
}

/**
 * The schedule as the first release with schedules read it, if that differs: in a unit of the last decimal of its
 * lengths and fixed places, whatever its edges. Results and checkpoints of that release are on those steps.
 */
export function onFormerSteps(schedule: Schedule): Schedule | undefined {
  const { calls, clearance = 0 } = schedule;
  const measures = [
    clearance,
    ...calls.flatMap(({ length, position = 0, planned = 0 }) => [length, position, planned]),
  ];
  const positionStep = Number(`1e-${Math.max(...measures.map((measure) => toDecimal(measure).places))}`);
  const former = { ...schedule, positionStep };
  return !isTerminal(schedule) && positionStep > schedule.positionStep && stepLosesRoom(former)
    ? former
    : undefined;
}
