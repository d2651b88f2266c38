import { decode, encode } from '@msgpack/msgpack';
import { describe, expect, test } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';

import { openHighs } from '../../../../shared/solver/schedule/highs/highs.ts';
import { hoursOf } from '../../../../shared/solver/schedule/model.ts';
import { openWaiting } from '../../../../shared/solver/schedule/waiting/waiting.ts';
import { bruteForceWaiting } from '../../../support/schedule-brute-force.ts';
import {
  budgetOf,
  generatedWeek,
  scheduleOf,
  started,
  tinySchedule,
  workspaceOf,
} from '../../../support/schedules.ts';
import { bodyOf, checked, crowdedSchedule, seeds, settled } from './support.ts';

async function expectProof(schedule: Schedule, hours?: number) {
  const outcome = await settled(schedule);
  expect(outcome.ending).toBe(outcome.standing.closed ? 'closed' : 'answered');
  expect(outcome.standing.waitingBound).toBe(outcome.standing.leastWaiting);
  expect(outcome.hours).toBe(hours ?? outcome.hours);
  expect(await checked(schedule, outcome.body)).toBe(outcome.hours);
  return outcome;
}

describe('against other methods', () => {
  test('it proves what brute force finds', async () => {
    for (const seed of seeds(80)) {
      const schedule = tinySchedule(seed, { calls: 4 + (seed % 2) });
      await expectProof(schedule, bruteForceWaiting(schedule));
    }
  });

  test('it does so under every rule but connections', async () => {
    for (const seed of seeds(150)) {
      const tiny = tinySchedule(seed, { calls: 3 + (seed % 2), rules: true });
      // A closure that is no longer than the changeover is dropped, like a connection.
      const closures = tiny.closures?.filter(({ since, until }) => until - since > (tiny.changeover ?? 0));
      const schedule = { ...tiny, closures, flows: [] };
      const least = bruteForceWaiting(schedule);
      if (least !== undefined) await expectProof(schedule, least);
    }
  });

  test('with connections its bound stays true, and it closes only on a plan that keeps them', async () => {
    const endings = new Set();
    for (const seed of seeds(80)) {
      const schedule = tinySchedule(seed, { calls: 3, rules: true });
      const least = bruteForceWaiting(schedule);
      if (least === undefined) continue;
      const { ending, hours } = await settled(schedule);
      if (ending === 'closed') expect(hours).toBe(least);
      expect(hours).toBeLessThanOrEqual(least);
      endings.add(ending);
    }
    expect(endings).toEqual(new Set(['closed', 'stalled']));
  });

  test('it proves what HiGHS proves on a crowded quay', async () => {
    for (const seed of seeds(2)) {
      const schedule = crowdedSchedule(seed, 6 + (seed % 2), { rules: seed % 3 > 0 });
      const workspace = await started(schedule);
      if (!workspace.standing.best) continue;
      const highs = openHighs(workspace);
      const ending = await highs.advance(budgetOf(Infinity));
      await highs.close?.();
      expect(ending).toBe('closed');
      await expectProof(schedule, hoursOf(workspace.model, workspace.standing.leastWaiting));
    }
  });
});

describe('rules', () => {
  test('a vessel may go ahead of one that would have come and gone if length were all that counted', async () => {
    const pair = [3, 0, 1] as const;
    const closures = [{ from: 1, to: 2, since: 0, until: 120 }];
    const schedule = scheduleOf(7, [pair, pair, [4, 1, 4, { priority: 2 }]], { closures });
    const { body } = await expectProof(schedule, 2);
    expect(await checked(schedule, body.replace(/^spell 2 \w+/, 'spell 3 line'))).toMatch(/can wait less/);
  });

  test('closures that overlap each other, or outlast the horizon, block their quay once', async () => {
    const closures = [
      { from: 0, to: 4, since: 0, until: 600 },
      { from: 2, to: 6, since: 120, until: 2e9 },
    ];
    const rows = [0, 0, 0].map((arrival) => [4, arrival, 3] as const);
    await expectProof(scheduleOf(10, rows, { closures }), 9);
  });

  test('a vessel that stays alongside for months joins each busy period that it blocks', async () => {
    const pairs = Array.from({ length: 80 }, (_, k) => [3, 48 * (k >> 1), 5] as const);
    const { body } = await expectProof(
      scheduleOf(8, [[3, 0, 2400, { berthing: 0, position: 0 }], ...pairs]),
      200,
    );
    expect(body.match(/^call 0\b/gm)?.length).toBe(body.match(/^spell/gm)?.length);
  });
});

describe('size', () => {
  test('the busy periods of a long horizon add up to its least waiting', async () => {
    const { body } = await expectProof(generatedWeek(130, 0, { flows: false, load: 0.45 }));
    expect(body.match(/^spell/gm)?.length).toBeGreaterThan(2);
  });

  test('sixty equal vessels that arrive together are not tried in every order', async () => {
    const { method } = await expectProof(scheduleOf(10, Array(60).fill([3, 0, 2])), 1140);
    expect(method.statistics().nodes).toBeLessThan(60 ** 2);
  });

  test('one unit of waiting in hundreds of billions is not rounded away', async () => {
    const [heavy, light] = [{ priority: 1000 }, { priority: 0.001 }];
    const workspace = workspaceOf(
      scheduleOf(2, [
        [2, 0, 2034, heavy],
        [2, 5, 2136, heavy],
        [2, 9, 2118, heavy],
        [1, 7019 + 1 / 60, 1, light],
        [1, 8 + 1 / 60, 1, light],
      ]),
    );
    const { standing } = workspace;
    standing.offer({ x: new Int32Array(5), t: Int32Array.of(0, 249120, 122040, 421142, 377280) });
    const aMinuteLate = standing.leastWaiting;
    const method = openWaiting(workspace);
    expect([await method.advance(budgetOf(Infinity)), standing.waitingBound]).toEqual([
      'closed',
      aMinuteLate - 1,
    ]);
    await method.close?.();
  });

  test('minutes and millimetres are no harder than hours and sections', async () => {
    const coarse = crowdedSchedule(4, 12);
    const { hours } = await expectProof(coarse);
    const calls = coarse.calls.map((call) => ({ ...call, length: 100_001 * call.length }));
    const loner = { name: 'Late', length: 7, priority: 0.001, arrival: 500_001, stay: 77 };
    await expectProof(
      { ...coarse, quayLength: 100_001 * coarse.quayLength, calls: [...calls, loner] },
      hours,
    );
  });
});

describe('means', () => {
  const hard = generatedWeek(26, 4, { flows: false, load: 1 });

  test('a full memory ends it with a bound that the checker confirms', async () => {
    const { ending, hours, body } = await settled(hard, { memoryBytes: 5 * 2 ** 20 });
    expect([ending, await checked(hard, body)]).toEqual(['memory', hours]);
    expect(hours).toBeGreaterThan(0);
    expect((await settled(hard, { memoryBytes: 0 })).ending).toBe('memory');
  });

  test.each([
    ['one busy period', crowdedSchedule(2, 22)],
    ['many busy periods', generatedWeek(70, 2, { flows: false, load: 0.4 })],
  ])('%s resumed from a checkpoint after every turn reaches the same proof', async (_, schedule) => {
    const { standing } = await started(schedule);
    let [saved, ending, body] = [undefined as never, undefined as unknown, ''];
    while (!ending) {
      const method = openWaiting({ ...workspaceOf(schedule), standing }, saved);
      expect(bodyOf(method)).toBe(body);
      ending = await method.advance(budgetOf(0));
      [saved, body] = [decode(encode(method.save(), { ignoreUndefined: true })) as never, bodyOf(method)];
      await method.close?.();
    }
    expect([ending, await checked(schedule, body)]).toEqual(['closed', (await settled(schedule)).hours]);
  });
});
