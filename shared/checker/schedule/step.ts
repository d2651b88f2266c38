import type { Schedule } from '../../problem/schedule/schedule.ts';
import { ascending, scaleFor } from './exact.ts';

/**
 * True if a bound for starts at whole steps holds for all starts. It does when every point at which the cost bends
 * is a whole step, and so is every edge; or, where places cost nothing, when rounding all starts up keeps the rules.
 */
export function coversAllStarts(schedule: Schedule): boolean {
  const { calls, yard, quayLength, positionStep, closures = [], depths = [], quays = [] } = schedule;
  const shallows = depths.filter(({ depth }) =>
    calls.some(
      ({ draught = -Infinity, departureDraught = draught }) => Math.max(draught, departureDraught) > depth,
    ),
  );
  const windows = [
    ...calls.flatMap(({ within }) => (within ? [[within[0] < quayLength ? within[0] : 0, within[1]]] : [])),
    ...[...closures, ...shallows].map(({ from, to }) => [to < quayLength ? to : 0, from]),
    [0, quayLength],
    ...quays.map(({ length }) => [0, length]),
  ];
  const { whole } = scaleFor([positionStep, ...windows.flat(), ...yard.map(({ at }) => at)]);
  const step = whole(positionStep);
  const [lefts, rights] = [0, 1].map((side) =>
    windows
      .map((window) => whole(window[side]) % step)
      .filter(Boolean)
      .sort(ascending),
  );
  const flows = schedule.flows.filter(({ containers }) => containers > 0);
  const yardFlows = schedule.yardFlows.filter(({ containers }) => containers > 0);
  if (flows.length + yardFlows.length === 0 && calls.every(({ planned }) => planned === undefined))
    return lefts.length === 0 || rights.every((right) => right < lefts[0]);
  // Doubled, so that half a length is whole.
  const inLine = (a: bigint, b: bigint): boolean => (a - b) % (2n * step) === 0n;
  const lengths = calls.map(({ length }) => whole(length));
  return (
    lefts.length + rights.length === 0 &&
    flows.every(({ from, to }) => inLine(lengths[from], lengths[to])) &&
    yardFlows.every(({ call, block }) => inLine(2n * whole(yard[block].at), lengths[call]))
  );
}
