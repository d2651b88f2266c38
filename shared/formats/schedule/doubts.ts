// What only the calls together show: times that stray, and rules that have nothing to act on.
import { type Minutes, timeOf } from '../../problem/schedule/clock.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { hasCranes } from '../../problem/schedule/terminal.ts';
import { type Findings, type Place, quoted } from '../findings.ts';
import { grouped } from '../limits.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import { isSaidAlongside } from './status.ts';
import type { WrittenSchedule } from './written.ts';

/** A wrong month moves a call by 28 days, and may bring it a week nearer to the others' end. */
const FAR = 20 * DAY;
/** Where calls are rare, a gap is far only at this many times the usual one. */
const FAR_GAPS = 12;
/** A wrong year moves a call further than this, however many share the slip and however rare calls are. */
const WRONG_YEAR = 300 * DAY;
/** A stay as long as `FAR` is in doubt at this many times the usual one. */
const LONG_STAYS = 8;

const MOMENTS = {
  arrival: 'arrival',
  berthing: 'berthing',
  latestDeparture: 'latest departure',
  due: 'due time',
};

interface Moment {
  readonly time: Minutes;
  readonly what: string;
  readonly place: Place;
}

const daysText = (minutes: Minutes): string => `${grouped(Math.round(minutes / DAY))} days`;

/** Moments in order of time, cut wherever a gap is far longer than is usual. */
function clustersOf(moments: readonly Moment[]): { clusters: Moment[][]; far: Minutes } {
  const gaps = moments.slice(1).map(({ time }, i) => time - moments[i].time);
  const usual = gaps.length > 1 ? gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1] : 0;
  const far = Math.min(WRONG_YEAR, Math.max(FAR, FAR_GAPS * usual));
  const clusters = [[moments[0]]];
  for (const [i, gap] of gaps.entries()) {
    if (gap > far) clusters.push([]);
    clusters[clusters.length - 1].push(moments[i + 1]);
  }
  return { clusters, far };
}

/** Refuses a horizon past the limit, and warns of a time far from the others, as with a mistyped year. */
export function checkHorizon(schedule: Schedule, written: WrittenSchedule, findings: Findings): void {
  const { calls, clock, now } = schedule;
  const momentsOf = (field: keyof typeof MOMENTS): Moment[] =>
    calls.flatMap(({ name, [field]: time }, i) => {
      const what = `the ${MOMENTS[field]} of ${quoted(name)}`;
      const { place, due } = written.calls[i];
      return time === undefined
        ? []
        : [{ time, what, place: () => place(field === 'due' && due === undefined ? 'departure' : field) }];
    });
  const arrivals = momentsOf('arrival').sort((a, b) => a.time - b.time);
  const first = arrivals[0].time;
  const last = arrivals[arrivals.length - 1].time;
  const { clusters, far } = clustersOf(arrivals);
  const main = clusters.reduce((largest, cluster) => (cluster.length > largest.length ? cluster : largest));
  const distance = ({ time }: Moment): Minutes =>
    Math.max(main[0].time - time, time - main[main.length - 1].time);
  const doubtOf = (moment: Moment): string =>
    `${moment.what} (${clock.kind === 'hours' ? 'hour ' : ''}${timeOf(clock, moment.time)}) is ${daysText(distance(moment))} from the other calls; check its ${clock.kind === 'hours' ? 'time' : 'month and year'}`;

  const fixed = momentsOf('berthing');
  if (now !== undefined) fixed.push({ time: now, what: 'now', place: () => written.settings.place('now') });
  for (const [i, { name, window }] of calls.entries()) {
    for (const time of Object.values(window ?? {}))
      fixed.push({
        time,
        what: `the window of ${quoted(name)}`,
        place: () => written.calls[i].place('window'),
      });
  }
  const all = [...arrivals, ...fixed];
  const times = all.map(({ time }) => time);
  const span = Math.max(...times) - Math.min(...times);
  const limit = SCHEDULE_LIMITS.spanDays * DAY;
  if (span > limit) {
    const farthest = all.reduce((a, b) => (distance(b) >= distance(a) ? b : a));
    const cause = `the schedule spans ${daysText(span)}, more than the limit of ${daysText(limit)}`;
    findings.fail(farthest.place(), distance(farthest) > 0 ? `${cause}: ${doubtOf(farthest)}` : cause);
  }
  const isStray = (cluster: Moment[]): boolean =>
    cluster !== main && cluster.length <= Math.max(2, calls.length / 20);
  const isOutside = ({ time }: Moment): boolean =>
    time < first - far || time > last + far + SCHEDULE_LIMITS.stayDays * DAY;
  for (const moment of [
    ...clusters.filter(isStray).flat(),
    ...[...fixed, ...momentsOf('latestDeparture'), ...momentsOf('due')].filter(isOutside),
  ]) {
    findings.warn(moment.place(), doubtOf(moment));
  }
  for (const cluster of clusters.filter((other) => !isStray(other))) {
    if (cluster.every((moment) => distance(moment) > WRONG_YEAR))
      findings.warn(
        cluster[0].place(),
        `${doubtOf(cluster[0])}, and those of the ${cluster.length - 1} calls that follow it`,
      );
  }
}

/** A wrong month in a departure makes a stay of weeks. */
export function warnOfLongStays({ calls }: Schedule, written: WrittenSchedule, findings: Findings): void {
  const usual = calls.map(({ stay }) => stay).sort((a, b) => a - b)[(calls.length - 1) >> 1];
  for (const [index, { name, stay }] of calls.entries()) {
    const { departure, place } = written.calls[index];
    if (typeof departure === 'string' && stay > Math.max(FAR, LONG_STAYS * usual))
      findings.warn(
        place('departure'),
        `${quoted(name)} stays ${daysText(stay)}; check the month of both its dates`,
      );
  }
}

/** A row that was pasted twice looks like a second call. */
export function warnOfOverlappingCalls(
  { calls }: Schedule,
  repeats: readonly (readonly number[])[],
  written: WrittenSchedule,
  findings: Findings,
): void {
  for (const group of repeats) {
    for (const [i, index] of group.slice(1).entries()) {
      const earlier = calls[group[i]];
      const call = calls[index];
      if (call.arrival >= earlier.arrival + earlier.stay) continue;
      findings.warn(
        written.calls[index].place(),
        `${quoted(earlier.name)} arrives again before it has left, and was planned as another call, ${quoted(call.name)}; if the row is repeated, remove it`,
      );
    }
  }
}

export function warnOfIdleRules(schedule: Schedule, written: WrittenSchedule, findings: Findings): void {
  const { calls, depths, flows, yardFlows, yard } = schedule;
  if (depths && calls.every(({ draught }) => draught === undefined)) {
    findings.warn(written.depths[0].place(), 'no vessel has a draught, so the depths have no effect');
  }
  if (hasCranes(schedule) && calls.every(({ cranes }) => !cranes)) {
    findings.warn(
      written.quays[0]?.place('cranes') ?? written.settings.place('cranes'),
      'no vessel has moves or cranes, so the cranes have no effect',
    );
  }
  if (yard.length > 0 && flows.length + yardFlows.length === 0) {
    findings.warn(written.yard[0].place(), 'there are no flows, so the yard blocks have no effect');
  }
}

export function warnOfUntimedBerthings(
  { calls }: Schedule,
  written: WrittenSchedule,
  findings: Findings,
): void {
  for (const [index, call] of written.calls.entries()) {
    if (isSaidAlongside(call) && calls[index].berthing === undefined)
      findings.warn(
        call.place('status'),
        `${quoted(calls[index].name)} is alongside, but nothing says since when, so it was planned anew; give its ATB`,
      );
  }
}
