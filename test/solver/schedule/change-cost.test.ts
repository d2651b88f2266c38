import { expect, test } from 'vitest';
import { verifySchedule } from '../../../shared/checker/schedule/verify.ts';
import { checkSchedule, scheduleDocument } from '../../../shared/formats/schedule/document.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { isTerminal, quaysOf } from '../../../shared/problem/schedule/terminal.ts';
import { Random } from '../../../shared/solver/random.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { fingerprintOf } from '../../../shared/solver/schedule/snapshot.ts';
import { bruteForceSchedule } from '../../support/schedule-brute-force.ts';
import { planned } from '../../support/schedule-solving.ts';
import { scheduleOf, tinySchedule } from '../../support/schedules.ts';
import { bruteForceTerminal } from '../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../support/terminals.ts';
import { exportedOptimum } from './highs/support.ts';

const SEEDS = Number(process.env.SEEDS ?? 16);

/** Plain schedules and terminals in turn. Most calls have a last place, which may clash or be barred. */
function replanned(seed: number): Schedule {
  const random = new Random(seed + 1);
  const base =
    seed % 2 ? tinyTerminal(seed) : tinySchedule(seed, { flows: seed % 4 === 0, rules: seed % 3 === 0 });
  const quays = quaysOf(base);
  const calls = base.calls.map((call) => {
    const { name, length } = quays[random.below(quays.length)];
    const planned = random.below(Math.max(0, length - call.length) + 1);
    return random.below(5) ? { ...call, planned, plannedQuay: name } : call;
  });
  return { ...base, calls, moveCost: random.below(3), changeCost: [0.25, 1, 2.5][random.below(3)] };
}

const bestOf = (schedule: Schedule) =>
  (isTerminal(schedule) ? bruteForceTerminal : bruteForceSchedule)(schedule)?.cost;

const CASES = Array.from({ length: SEEDS }, (_, seed) => ({ seed, schedule: replanned(seed) }))
  .map((each) => ({ ...each, best: bestOf(each.schedule) as number }))
  .filter(({ best }) => best !== undefined);

test('in most cases, the optimum pays for a change', () => {
  const dearer = CASES.filter(
    ({ schedule, best }) => best > (bestOf({ ...schedule, changeCost: 0 }) as number),
  );
  expect(dearer.length).toBeGreaterThan(CASES.length / 2);
});

test.each(['search', 'waiting', 'rents', 'highs', 'auto'] as const)(
  '%s agrees with brute force',
  async (method) => {
    const proves = method === 'highs';
    // HiGHS's thread is slow to start.
    const cases = proves ? CASES.slice(0, SEEDS / 4) : CASES;
    for (const { seed, schedule, best } of cases) {
      const { result, certificate } = await planned(schedule, { method, effort: proves ? 100 : 0.03 });
      if (!result) throw new Error(`seed ${seed} has a plan, and got none`);
      const { valid, boundConfirmed } = await verifySchedule(schedule, result, certificate);
      expect([valid, boundConfirmed || result.proof.kind === 'highs'], `seed ${seed}`).toEqual([true, true]);
      expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best);
      if (proves || method === 'search') expect(result.cost, `seed ${seed}`).toBe(best);
      if (proves) expect(result.status, `seed ${seed}`).toBe('optimal');
    }
  },
);

test('the exported model has the optimum of brute force', () => {
  for (const { seed, schedule, best } of CASES)
    expect(exportedOptimum(schedule, 'lp'), `seed ${seed}`).toBeCloseTo(best, 3);
});

test('another quay is a change, even at the same point of the road', async () => {
  const quays = ['A', 'B'].map((name) => ({ name, at: 0, length: 1 }));
  const call = [1, 0, 3, { planned: 0, plannedQuay: 'B' }] as const;
  const solved = async (changeCost: number) =>
    (await planned(scheduleOf(1, [call, call], { quays, changeCost }))).result;
  expect(await solved(2)).toMatchObject({ status: 'optimal', moving: 2, waiting: 0 });
  expect(await solved(4)).toMatchObject({ status: 'optimal', moving: 0, waiting: 3 });
});

test('only a change cost above 0 gives another fingerprint and version', async () => {
  const vessels = [{ length: 2, arrival: 0, hours: 1, planned: 1 }];
  const [without, none, some] = [{}, { changeCost: 0 }, { changeCost: 1 }].map((more) =>
    checkSchedule({ quayLength: 5, vessels, ...more }),
  );
  expect(none).toEqual(without);
  expect(fingerprintOf(modelOf(some))).not.toBe(fingerprintOf(modelOf(none)));
  expect(scheduleDocument(some)).toMatchObject({ version: 2, changeCost: 1 });
  expect([(await planned(none)).result?.version, (await planned(some)).result?.version]).toEqual([1, 2]);
});
