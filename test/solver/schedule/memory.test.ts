import { afterEach, expect, test, vi } from 'vitest';
import { SCHEDULE_METHODS } from '../../../shared/problem/options.ts';
import { KernelPool } from '../../../shared/solver/pool/pool.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { MEMBERS } from '../../../shared/solver/schedule/methods.ts';
import { ScheduleRun } from '../../../shared/solver/schedule/run.ts';
import { planned } from '../../support/schedule-solving.ts';
import { generatedWeek } from '../../support/schedules.ts';

afterEach(() => void vi.restoreAllMocks());

const week = generatedWeek(12, 1, { yard: true, load: 0.9 });

test.each(SCHEDULE_METHODS)(
  'under %s, the methods that run side by side share no more than all the memory',
  (method) => {
    const parts = method === 'auto' ? ['waiting', 'rents', 'highs'] : [...new Set(['waiting', method])];
    const shares = parts.map((part) => MEMBERS[part]?.memory?.({ asked: method, model: modelOf(week) }) ?? 0);
    expect(shares.reduce((sum, share) => sum + share)).toBeLessThanOrEqual(1);
  },
);

test('a method that has ended gives its memory back before the run does', async () => {
  const close = vi.spyOn(KernelPool.prototype, 'close');
  const run = await ScheduleRun.open(week, { method: 'waiting', threads: 1, effort: 100 });
  await run.advance();
  expect(close).toHaveBeenCalled();
  await run.close();
});

test('a process that is past its limit says so, and starts no HiGHS', async () => {
  vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(2 ** 31);
  const { result } = await planned(week, { method: 'highs', memory: 1024 });
  expect(result).toMatchObject({ reason: 'memory', statistics: { cuts: 0 } });
  expect(result?.warnings).toContain('The process took more memory than it was given.');
});
