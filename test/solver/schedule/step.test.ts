// Starts are whole steps. That must never pass for a proof about the starts between them.

import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSchedule, solve, verify } from '../../../library/index.ts';
import { coversAllStarts } from '../../../shared/checker/schedule/step.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { stepMayCost } from '../../../shared/problem/schedule/step.ts';
import { Random } from '../../../shared/solver/random.ts';
import { workFolder } from '../../support/command.ts';
import { bruteForceSchedule } from '../../support/schedule-brute-force.ts';
import { tinySchedule } from '../../support/schedules.ts';

const vessel = { length: 200, arrival: 0, hours: 10 };
const closed = {
  problem: 'schedule',
  quayLength: 300.5,
  vessels: [vessel],
  closures: [{ from: 0, to: 100.5, since: 0, until: 100 }],
};
const within = {
  problem: 'schedule',
  quayLength: 600,
  vessels: [200, 150].map((length) => ({ ...vessel, length, within: [100.5, 450.5], latestDeparture: 10 })),
};
const shallow = {
  problem: 'schedule',
  quayLength: 300.25,
  vessels: [{ ...vessel, draught: 12 }],
  depths: [{ from: 0, to: 100.25, depth: 9 }],
};

test.each([closed, within, shallow])('the default step is fine enough for every edge: %#', async (file) => {
  const schedule = await readSchedule(Buffer.from(JSON.stringify(file)));
  const result = await solve(schedule);
  expect(result).toMatchObject({ status: 'optimal', cost: 0 });
  expect(await verify(schedule, result)).toMatchObject({ valid: true, boundConfirmed: true });
});

test.each([
  ['a step that the user set', { ...closed, positionStep: 1 }],
  [
    'a yard point between steps',
    {
      ...closed,
      closures: [],
      quayLength: 400,
      vessels: [{ ...vessel, name: 'A' }],
      yard: [{ name: 'Y', at: 150.25 }],
      flows: [{ from: 'A', to: 'Y', containers: 8 }],
    },
  ],
])('both verdicts name the step where %s could cost anything', async (_, file) => {
  const { berthwise, path } = workFolder();
  writeFileSync(path('a.json'), JSON.stringify(file));
  const verdict = /proven optimal for starts in steps of 1 m\.\n$/;
  expect((await berthwise('solve', 'a.json', '--out', 'out')).stdout).toMatch(verdict);
  expect((await berthwise('verify', 'a.json', 'out')).stdout).toMatch(verdict);
});

test('so does a conflict', async () => {
  await expect(solve({ ...within, positionStep: 1 })).rejects.toThrow(/positionStep: .*steps of 1 m/);
});

/** The same on a quay whose every length is four times as long, with its edges moved a little. */
function stretched(schedule: Schedule, random: Random): Schedule {
  const edge = (at: number) => 4 * at + (random.below(3) === 0 ? random.below(4) : 0);
  const stretch = (old) => ({ ...old, from: edge(old.from), to: edge(old.to) });
  const times4 = (value?: number) => value && 4 * value;
  return {
    ...schedule,
    quayLength: edge(schedule.quayLength),
    calls: schedule.calls.map((call) => ({
      ...call,
      length: 4 * call.length,
      within: call.within?.map(edge),
      position: times4(call.position),
      planned: times4(call.planned),
    })),
    yard: schedule.yard.map((block) => ({ ...block, at: 4 * block.at })),
    depths: schedule.depths?.map(stretch),
    closures: schedule.closures?.map(stretch),
  };
}

test('where the step is not named, a step four times as fine gains nothing', () => {
  const seen = { unnamed: 0, gains: 0 };
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 400); seed++) {
    const fine = stretched(
      tinySchedule(seed, { calls: 2 + (seed % 2), flows: seed % 4 === 0, rules: true }),
      new Random(seed),
    );
    const coarse = { ...fine, positionStep: 4 };
    expect(coversAllStarts(coarse), `seed ${seed}`).toBe(!stepMayCost(coarse));
    const gains = bruteForceSchedule(fine)?.cost !== bruteForceSchedule(coarse)?.cost;
    expect(gains && !stepMayCost(coarse), `seed ${seed}`).toBe(false);
    seen.unnamed += Number(!stepMayCost(coarse));
    seen.gains += Number(gains);
  }
  expect(Math.min(seen.unnamed, seen.gains)).toBeGreaterThan(5);
});
