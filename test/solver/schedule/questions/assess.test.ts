import { expect, test } from 'vitest';
import { staysOf } from '../../../../shared/problem/schedule/obstacles.ts';
import type { Placement, Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { limitsOf, slackOf } from '../../../../shared/problem/schedule/slack.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { assessmentOf } from '../../../../shared/solver/schedule/questions/assess.ts';
import { Replay } from '../../../../shared/solver/schedule/questions/replay.ts';
import { at, conflictsOf, plannedCases } from '../../../support/planned.ts';
import { scheduleOf } from '../../../support/schedules.ts';

// A time that is fixed for the future does not keep a vessel from being late.
const cases = plannedCases(500).map(({ seed, schedule, plan }) => {
  const calls = schedule.calls.map(({ berthing, ...call }) =>
    Number(berthing) <= Number(schedule.now) ? { ...call, berthing } : call,
  );
  return { seed, schedule: { ...schedule, calls }, plan };
});

/** What the checker finds if one call berths at that time. */
const breachesAt = (schedule: Schedule, plan: Placement[], index: number, berthing: number) =>
  conflictsOf(schedule, plan.with(index, { ...plan[index], berthing }));
const isTide = ({ terminalRule }: { terminalRule?: string }) => terminalRule === 'tide';

test('a delay of the slack breaks nothing, and a minute more does', () => {
  const met = new Set();
  for (const { seed, schedule, plan } of cases) {
    const stays = staysOf(schedule, plan);
    for (const [index, limit] of limitsOf(schedule, stays).entries()) {
      const { vessel, slack, hits, hasBerthed } = slackOf(schedule, stays[index], limit);
      if (hasBerthed) continue;
      const breaches = (time: number) => breachesAt(schedule, plan, index, time);
      const { berthing, call } = stays[index];
      const last = slack === null ? berthing + 900 : call.arrival + Math.round(60 * slack);
      // On the way it may have to wait for a tide.
      for (let time = berthing; time < last; time += 15) {
        const found = breaches(time);
        if (!found.some(isTide)) expect(found, `seed ${seed}`).toEqual([]);
      }
      if (slack === null) continue;
      expect(breaches(last), `seed ${seed}`).toEqual([]);
      const broken = breaches(last + 1);
      expect(broken, `seed ${seed}`).not.toEqual([]);
      if (hits && !broken.some(isTide))
        expect(
          broken.map(({ vessels }) => vessels),
          `seed ${seed}`,
        ).toContainEqual(expect.arrayContaining([vessel, hits]));
      for (const { rule, terminalRule = rule } of broken) met.add(terminalRule);
    }
  }
  expect([...met].sort().join(' ')).toBe(
    'changeover closures connect cranes fixedCranes latestDeparture overlap tide',
  );
});

test('a replay keeps the order at each place, and every rule that a late vessel can keep', () => {
  for (const { seed, schedule, plan } of cases) {
    const stays = staysOf(schedule, plan);
    const replay = new Replay(schedule, stays, ({ berthing }) => berthing !== undefined);
    expect(replay.run(() => 0)).toEqual(stays);
    const random = new Random(seed);
    const delays = schedule.calls.map(({ berthing }) => (berthing === undefined ? random.below(90) : 0));
    const played = replay.run((index) => delays[index]);
    const calls = schedule.calls.map((call, i) => ({ ...call, arrival: call.arrival + delays[i] }));
    const conflicts = conflictsOf({ ...schedule, calls }, played);
    if (conflicts.some(({ message }) => message.includes('no tide from then on'))) continue;
    // Connections in a circle, or to a vessel that has berthed, may be missed too.
    const mayMiss =
      schedule.flows.filter(({ connect }) => connect).length > 1 || calls.some((call) => 'berthing' in call);
    const kept = conflicts.filter(
      ({ rule }) => rule !== 'latestDeparture' && !(rule === 'connect' && mayMiss),
    );
    expect(kept, `seed ${seed}`).toEqual([]);
    for (const a of stays) {
      const followers = stays.filter(
        (b) => a.quay === b.quay && a.from < b.to && b.from < a.to && a.berthing < b.berthing,
      );
      expect(followers.filter((b) => played[b.index].berthing < played[a.index].departure)).toEqual([]);
    }
  }
});

const queue = scheduleOf(10, [
  [5, 0, 10],
  [5, 11, 10],
  [5, 0, 10],
]);
const queued = [at(0, 1), at(0, 11), at(5, 0)];

test('slack counts from the arrival, names who is hit, and is null where nothing follows', () => {
  expect(assessmentOf(queue, queued).calls).toEqual([
    { vessel: 'V3', slack: null },
    { vessel: 'V1', slack: 1, limit: 'quay', hits: 'V2' },
    { vessel: 'V2', slack: null },
  ]);
});

test('a vessel that misses a tide takes the next, until that touches another', () => {
  const tideWindows = [0, 12, 24, 36].map((hour) => ({ since: 60 * hour, until: 60 * (hour + 3) }));
  const rows = [
    [5, 0, 10, { tidal: 'arrival' }],
    [5, 24, 5, { tidal: 'arrival' }],
  ] as const;
  const slacks = (hour: number) =>
    assessmentOf(scheduleOf(5, rows, { tideWindows }), [at(0, 0), at(0, hour)]).calls.map(
      ({ slack }) => slack,
    );
  expect(slacks(24)).toEqual([14, null]);
  expect(slacks(27)).toEqual([15, null]);
});

test('the replay follows its seed and its delays, and agrees with the exponential distribution', () => {
  const replayOf = (options = {}) => assessmentOf(queue, queued, options).replay;
  const { waiting, spreaders, isAssumed } = replayOf();
  expect(isAssumed).toBe(true);
  expect(replayOf({ seed: 0 }).waiting).toEqual(waiting);
  expect(replayOf({ seed: 1 }).waiting).not.toEqual(waiting);
  expect(replayOf({ delay: 0 })).toMatchObject({
    isAssumed: false,
    waiting: { planned: 1, median: 1, percentile90: 1 },
    spreaders: [],
  });
  // The mean excess of a delay over 1 h is 2 · e^(−1/2), and it exceeds the follower's by x with chance e^(−(1 + x)/2) / 2.
  expect(spreaders).toEqual([{ vessel: 'V1', hours: expect.closeTo(2 * Math.exp(-0.5), 1) }]);
  expect(waiting.percentile90).toBeCloseTo(2 * Math.log(5) - 1, 0);
});
