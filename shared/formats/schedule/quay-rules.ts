import { timeText } from '../../problem/schedule/clock.ts';
import type {
  Call,
  Closure,
  CraneOutage,
  Depth,
  Period,
  Quay,
  Stretch,
  YardBlock,
} from '../../problem/schedule/schedule.ts';
import type { PeriodDocument } from './contract.ts';
import { DAY } from './limits.ts';
import { quayFor, quayText } from './quays.ts';
import type { Reading } from './reading.ts';
import { defined, type Placed, type WrittenSchedule } from './written.ts';

/** A yard may reach beyond the quay's end, but this many quays away its place is a slip. */
const FARTHEST_BLOCK = 10;
/** A list of closures may cover a season, but one this far from every call has the wrong year. */
const FAR = 200 * DAY;

export function blockPoint(
  block: Placed<YardBlock>,
  { round, quayLength, lengthText, findings }: Reading,
): number {
  const at = round(block.at, () => block.place('at'));
  const doubt = `${lengthText(at)} is past the quay's end at ${lengthText(quayLength)}`;
  if (at > FARTHEST_BLOCK * quayLength) findings.fault(block.place('at'), doubt);
  else if (at > quayLength) findings.warn(block.place('at'), doubt);
  return at;
}

/** The part that is on the quay, if there is one. */
function stretchOn(quay: Quay, stretch: Placed<Partial<Stretch>>, reading: Reading): Stretch[] {
  const { round, lengthText, findings } = reading;
  const isWhole = quay.name !== undefined && (stretch.from ?? stretch.to) === undefined;
  const [from, to] = (['from', 'to'] as const).map((field, end) => {
    const point = isWhole ? end * quay.length : stretch[field];
    if (point === undefined)
      findings.fault(stretch.place(field), `the ${end ? 'end' : 'start'} of the stretch is missing`);
    return point === undefined ? Number.NaN : round(point, () => stretch.place(field));
  });
  if (from >= to) {
    findings.fault(stretch.place('to'), `a stretch must end after its start, found ${from} to ${to}`);
  } else if (from >= quay.length) {
    findings.warn(
      stretch.place('from'),
      `the stretch is past the quay's end at ${lengthText(quay.length)} and has no effect`,
    );
  } else return [defined({ quay: quay.name, from, to: Math.min(to, quay.length) })];
  return [];
}

/** With no quay and no ends, it is all of every quay. On a single quay without a name, `quay` is only a label. */
function stretchesOf(stretch: Placed<Partial<Stretch>>, reading: Reading): Stretch[] {
  const isAll =
    reading.quays[0].name === undefined || (stretch.quay ?? stretch.from ?? stretch.to) === undefined;
  const quays = isAll
    ? reading.quays
    : [quayFor(stretch.quay, () => stretch.place('quay'), reading) ?? []].flat();
  return quays.flatMap((quay) => stretchOn(quay, stretch, reading));
}

export function depthsOf(depths: WrittenSchedule['depths'], reading: Reading): Depth[] {
  return depths.flatMap((written) =>
    stretchesOf(written, reading).map((stretch) => ({ ...stretch, depth: written.depth })),
  );
}

export function periodOf(
  written: Placed<PeriodDocument>,
  what: string,
  { calendar, findings }: Reading,
  mayBeInstant = false,
): Period {
  const [since, until] = (['since', 'until'] as const).map((field) =>
    calendar.read(written[field], () => written.place(field)),
  );
  if (until < since || (until === since && !mayBeInstant)) {
    const [start, end] = [since, until].map((time) => timeText(calendar.clock, time));
    findings.fault(written.place('until'), `${what} must end after its start, found ${start} to ${end}`);
  }
  return { since, until };
}

const isFar = ({ since, until }: Period, calls: readonly Call[]): boolean =>
  calls.every(({ arrival }) => arrival < since - FAR || arrival > until + FAR);

export function closuresOf(
  closures: WrittenSchedule['closures'],
  calls: readonly Call[],
  reading: Reading,
): Closure[] {
  return closures.flatMap((written) => {
    const stretches = stretchesOf(written, reading);
    const period = periodOf(written, 'a closure', reading);
    if (isFar(period, calls))
      reading.findings.warn(written.place('since'), 'the closure is far from all calls; check its year');
    return stretches.map((stretch) => ({ ...stretch, ...period }));
  });
}

export function outagesOf(
  { craneOutages, settings }: WrittenSchedule,
  calls: readonly Call[],
  reading: Reading,
): CraneOutage[] {
  const { findings } = reading;
  if (settings.fixedCranes && craneOutages.length > 0)
    findings.fault(
      settings.place('fixedCranes'),
      'fixed cranes cannot be planned with outages, which do not say which cranes are out; keep one of the two',
    );
  return craneOutages.flatMap((written) => {
    const { cranes, place } = written;
    const quay = quayFor(written.quay, () => place('quay'), reading);
    const period = periodOf(written, 'an outage', reading);
    if (quay && cranes > (quay.cranes ?? 0))
      findings.fault(
        place('cranes'),
        `takes ${cranes} out of use, but ${quayText(quay)} has ${quay.cranes ?? 'no'} cranes`,
      );
    if (isFar(period, calls))
      findings.warn(place('since'), 'the outage is far from all calls; check its year');
    return cranes > 0 ? defined({ quay: quay?.name, cranes, ...period }) : [];
  });
}
