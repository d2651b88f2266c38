import { timeText } from '../../problem/schedule/clock.ts';
import type { Call, Closure, Depth, Stretch, YardBlock } from '../../problem/schedule/schedule.ts';
import type { Quay } from './calls.ts';
import type { ClosureDocument } from './contract.ts';
import { DAY } from './limits.ts';
import type { Placed } from './written.ts';

/** A yard may reach beyond the quay's end, but this many quays away its place is a slip. */
const FARTHEST_BLOCK = 10;
/** A list of closures may cover a season, but one this far from every call has the wrong year. */
const FAR = 200 * DAY;

export function blockPoint(
  block: Placed<YardBlock>,
  { round, quayLength, lengthText, findings }: Quay,
): number {
  const at = round(block.at, () => block.place('at'));
  const doubt = `${lengthText(at)} is past the quay's end at ${lengthText(quayLength)}`;
  if (at > FARTHEST_BLOCK * quayLength) findings.fault(block.place('at'), doubt);
  else if (at > quayLength) findings.warn(block.place('at'), doubt);
  return at;
}

/** The part that is on the quay. Undefined if there is none. */
function stretchOf(stretch: Placed<Stretch>, quay: Quay): Stretch | undefined {
  const { round, quayLength, lengthText, findings } = quay;
  const [from, to] = (['from', 'to'] as const).map((field) =>
    round(stretch[field], () => stretch.place(field)),
  );
  if (from >= to) {
    findings.fault(stretch.place('to'), `a stretch must end after its start, found ${from} to ${to}`);
  } else if (from >= quayLength) {
    findings.warn(
      stretch.place('from'),
      `the stretch is past the quay's end at ${lengthText(quayLength)} and has no effect`,
    );
  } else return { from, to: Math.min(to, quayLength) };
  return undefined;
}

export function depthsOf(depths: readonly Placed<Depth>[], quay: Quay): Depth[] {
  return depths.flatMap((written) => {
    const stretch = stretchOf(written, quay);
    return stretch ? [{ ...stretch, depth: written.depth }] : [];
  });
}

export function closuresOf(
  closures: readonly Placed<ClosureDocument>[],
  calls: readonly Call[],
  quay: Quay,
): Closure[] {
  const { calendar, findings } = quay;
  return closures.flatMap((written) => {
    const stretch = stretchOf(written, quay);
    const [since, until] = (['since', 'until'] as const).map((field) =>
      calendar.read(written[field], () => written.place(field)),
    );
    if (until <= since) {
      const [start, end] = [since, until].map((time) => timeText(calendar.clock, time));
      findings.fault(written.place('until'), `a closure must end after its start, found ${start} to ${end}`);
    }
    if (calls.every(({ arrival }) => arrival < since - FAR || arrival > until + FAR)) {
      findings.warn(written.place('since'), 'the closure is far from all calls; check its year');
    }
    return stretch ? [{ ...stretch, since, until }] : [];
  });
}
