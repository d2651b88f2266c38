import { expect, it } from 'vitest';
import { verifySchedule } from '../../../../shared/checker/schedule/verify.ts';
import { ConflictError } from '../../../../shared/problem/errors.ts';
import type { SolveOptions } from '../../../../shared/problem/options.ts';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { planned } from '../../../support/schedule-solving.ts';
import { bruteForceTerminal } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../support/terminals.ts';

const SEEDS = Number(process.env.SEEDS ?? 12);
const EFFORT = 0.1;

async function inSlices(schedule: Schedule, options: SolveOptions, seconds?: number) {
  let slice = await planned(schedule, options, { seconds });
  while (!slice.finished) slice = await planned(schedule, options, { seconds, snapshot: slice.snapshot });
  return slice;
}

it.each(['greedy', 'search', 'rents', 'auto'] as const)(
  '%s keeps every rule and has a true bound, whole and in slices',
  async (method) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      // With a beat of half an hour, brute force also tries the times between the solver's ticks.
      const schedule = tinyTerminal(seed, { calls: 3 + (seed % 2), beat: seed % 3 ? 15 : 30 });
      const best = bruteForceTerminal(schedule);
      const running = inSlices(schedule, { method, effort: EFFORT }, seed % 4 < 2 ? undefined : EFFORT / 4);
      if (!best) {
        await expect(running, `seed ${seed}`).rejects.toThrow(ConflictError);
        continue;
      }
      const { result, certificate } = await running;
      if (!result && method === 'greedy') continue;
      if (!result) throw new Error(`seed ${seed} has a plan, and got none`);
      const { valid, boundConfirmed } = await verifySchedule(schedule, result, certificate);
      expect([valid, boundConfirmed || result.proof.kind === 'highs'], `seed ${seed}`).toEqual([true, true]);
      expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best.cost);
      if (method === 'search' || method === 'auto') expect(result.cost, `seed ${seed}`).toBe(best.cost);
    }
  },
);
