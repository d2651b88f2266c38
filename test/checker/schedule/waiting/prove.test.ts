import { expect, test } from 'vitest';
import { proveWaiting } from '../../../../shared/checker/schedule/waiting/prove.ts';
import { checked, crowdedSchedule, seeds, settled } from '../../../solver/schedule/waiting/support.ts';
import { bruteForceWaiting } from '../../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule } from '../../../support/schedules.ts';

const REFUTED = /can wait less than it claims/;
const raised = (body: string, quay = '$2') =>
  body.replace(/^spell (\d+) (\w+)/, (line, bound) =>
    line.replace(/(\d+) (\w+)/, `${Number(bound) + 1} ${quay}`),
  );

/** Two vessels want the whole quay for two hours, and a third is fixed beside a closure. */
const small = scheduleOf(
  4,
  [
    [4, 0, 2],
    [4, 1, 2],
    [2, 9, 3, { berthing: 540 }],
  ],
  { changeover: 60, closures: [{ from: 0, to: 2, since: 480, until: 720 }] },
);

test('without prices it confirms the least waiting that brute force finds, and refuses one more', async () => {
  for (const seed of seeds(150)) {
    const tiny = tinySchedule(seed, { calls: 3 + (seed % 2), rules: seed % 3 > 0 });
    const schedule = { ...tiny, flows: [], closures: [] };
    const least = bruteForceWaiting(schedule);
    if (least === undefined) continue;
    const ready = schedule.calls.map(({ arrival, berthing }) =>
      Math.max(arrival, berthing ?? schedule.now ?? 0),
    );
    const calls = [...ready.keys()].sort((a, b) => ready[a] - ready[b]).map((call) => `call ${call}\n`);
    let [bound, proven] = [0, -1];
    for (; ; bound++) {
      const outcome = await checked(schedule, `spell ${bound} line 0 1\n${calls.join('')}`);
      if (typeof outcome !== 'number') break;
      proven = outcome;
    }
    expect(proven).toBe(least);
  }
});

test('a proof with its bound raised by one is refused, with rules or without, in hours or in minutes', async () => {
  let onTheLine = 0;
  for (const seed of seeds(40)) {
    const schedule = crowdedSchedule(seed, 11, { rules: seed % 2 === 0, minutes: seed % 3 === 0 });
    const { ending, hours, body } = await settled(schedule);
    if (ending !== 'closed' || body === '') continue;
    expect(await checked(schedule, body)).toBe(hours);
    expect(await checked(schedule, raised(body))).toMatch(REFUTED);
    expect(await checked(schedule, raised(body, 'line'))).toMatch(REFUTED);
    if (!body.includes('line')) continue;
    onTheLine++;
    expect(await checked(schedule, body.replaceAll('line', 'capacity'))).toMatch(REFUTED);
  }
  expect(onTheLine).toBeGreaterThan(3);
});

test('a proof with a call or a busy period removed no longer shows its bound', async () => {
  expect(await checked(small, 'spell 2 capacity 0 1\ncall 0\ncall 1\n')).toBe(2);
  expect(await checked(small, 'spell 2 capacity 0 1\ncall 0\n')).toMatch(REFUTED);
  expect(await checked(small, 'spell 2 line 0 1\n')).toMatch(REFUTED);
  expect(await checked(small, '')).toBe(0);
});

test('no prices make a false claim pass', async () => {
  const schedule = crowdedSchedule(1, 9, { minutes: true });
  const body = raised((await settled(schedule)).body, 'line');
  for (const seed of seeds(20)) {
    let count = seed;
    const scrambled = body.replace(
      /(?<=^call \d+ .*)\d+/gm,
      (price) => `${Number(price) * ((count++) ** 2 % (seed + 2))}`,
    );
    expect(await checked(schedule, scrambled)).toMatch(REFUTED);
  }
});

test.each([
  ['call 0', /line 1 .*must stand here/],
  ['spell 1 both 0 1', /on the line or on the capacity/],
  ['spell 1 line 0 0', /a bound, an origin and a span/],
  ['spell 1 line 0 1\ncall 0 -5', /line 2 .*whole number/],
  ['spell 1 line 0 1\ncall 3', /no such call/],
  ['spell 1 line 0 1\ncall 2\ncall 2', /counted twice/],
  ['spell 2 line 0 1\ncall 0\ncall 1\nspell 2 line 0 1\ncall 0\ncall 1', /line 5 .*counted twice/],
  ['spell 1 line 0 1\ncall 1\ncall 0', /in the order/],
  ['spell 1 line 1 1\ncall 0', /before the origin/],
  ['spell 1 line 13 1\ncall 2', /has left/],
  ['spell 1 line 0 1\nclosure 0 3 9 12', /no such closure/],
  ['spell 1 line 0 1\nclosure 0 2 8 12', /no such closure/],
  ['spell 1 line 0 1\nclosure 0 2 9 12\nclosure 1 2 11 12', /overlaps another/],
  ['spell 1 line 0 1\ncall 0 999999999999999', /too high/],
  [`spell 1 line 0 1\ncall 0${' 1'.repeat(1025)}`, /too many prices/],
])('malformed part %# is refused with its cause', async (body, cause) => {
  expect(await checked(small, body)).toMatch(cause);
});

test('a limit or an unknown version gives a doubt, and no more than what was proven', async () => {
  const body = Buffer.from('spell 2 capacity 0 1\ncall 0\ncall 1\n');
  const doubting = (doubt: RegExp) => ({ milliMinutes: 0n, doubt: expect.stringMatching(doubt) });
  expect(await proveWaiting(small, 1, body, { seconds: 0 })).toEqual(doubting(/more time/));
  expect(await proveWaiting(small, 1, body, { memoryBytes: 1000 })).toEqual(doubting(/more memory/));
  expect(await proveWaiting(small, 2, body, {})).toEqual(doubting(/version 2/));
});
