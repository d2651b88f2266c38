// The recipe for a rule that only narrows when or where a call may lie: one entry in the table, and no other edit.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ConflictError } from '../../../shared/problem/errors.ts';
import { COMMON_RULES } from '../../../shared/problem/schedule/rules.ts';
import type { Call, Placement } from '../../../shared/problem/schedule/schedule.ts';
import { bruteForceSchedule, keepsRules } from '../../support/schedule-brute-force.ts';
import { planned } from '../../support/schedule-solving.ts';
import { tinySchedule } from '../../support/schedules.ts';

/** Long vessels berth only in three windows, and the shortest keep off a stretch. */
const WINDOWS = [
  [0, 60],
  [240, 300],
  [540, Infinity],
] as const;
const RULE = {
  until: 540,
  allows: ({ length }: Call, { start, berthing }: Placement) =>
    length > 1 ? WINDOWS.some(([first, last]) => first <= berthing && berthing <= last) : start !== 1,
};

beforeAll(() => {
  COMMON_RULES.push(({ length }) => (length > 1 ? { windows: WINDOWS } : { keepOff: [{ from: 1, to: 2 }] }));
});
afterAll(() => void COMMON_RULES.pop());

test.each([
  ['auto', 30, true],
  ['highs', 10, true],
  ['search', 30, false],
  ['waiting', 30, false],
  ['rents', 20, false],
] as const)('%s keeps it, with a true bound', async (method, seeds, proves) => {
  let dearer = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const schedule = tinySchedule(seed, { flows: seed % 3 === 0, rules: seed % 2 === 0 });
    const best = bruteForceSchedule(schedule, RULE);
    const solving = planned(schedule, { method, effort: proves ? 100 : 0.1 });
    if (!best) {
      await expect(solving, `seed ${seed}`).rejects.toThrow(ConflictError);
      continue;
    }
    const { berths, cost, lowerBound } = (await solving).result as never;
    const plan = schedule.calls
      .map(({ name }) => berths.find(({ vessel }) => vessel === name))
      .map(({ start, berthing }) => ({ start, berthing: 60 * berthing }));
    expect(keepsRules(schedule, plan), `seed ${seed}`).toBe(true);
    expect(
      schedule.calls.every((call, i) => RULE.allows(call, plan[i])),
      `seed ${seed}`,
    ).toBe(true);
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best.cost);
    if (proves || method === 'search') expect(cost, `seed ${seed}`).toBe(best.cost);
    if (proves) expect(lowerBound, `seed ${seed}`).toBe(best.cost);
    if (best.cost > (bruteForceSchedule(schedule)?.cost as number)) dearer++;
  }
  expect(dearer).toBeGreaterThan(0);
});
