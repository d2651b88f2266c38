// A calm re-plan: the freeze, locks, the list of changes, and yesterday's plan under today's list.
import { describe, expect, test } from 'vitest';
import { evaluate, planCsv, readSchedule, reportHtml, solve, verify } from '../../library/index.ts';
import { readPlan } from '../../shared/formats/schedule/read-plan.ts';
import type { Call, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { isTerminal } from '../../shared/problem/schedule/terminal.ts';
import { instanceFrom } from '../../shared/seam/in-code.ts';
import { SCHEDULE } from '../../shared/seam/schedule.ts';
import { withFreeze } from '../../shared/seam/schedule-freeze.ts';
import { bruteForceSchedule } from '../support/schedule-brute-force.ts';
import { tinySchedule } from '../support/schedules.ts';
import { bruteForceTerminal } from '../support/terminal-brute-force.ts';
import { tinyTerminal } from '../support/terminals.ts';

const SEEDS = Number(process.env.SEEDS ?? 40);
const QUICK = { method: 'search', effort: 0.02, threads: 1 } as const;
const bytes = (text: string) => new TextEncoder().encode(text);
const call = (name: string, arrival: number, more = {}) => ({
  name,
  length: 100,
  arrival,
  hours: 10,
  ...more,
});
const row = (vessel: string, start: number, berthing: number, more = {}) => ({
  vessel,
  start,
  berthing,
  ...more,
});
const read = (vessels, options, more = {}) =>
  readSchedule(bytes(JSON.stringify({ problem: 'schedule', quayLength: 200, vessels, ...more })), options);
const slots = ({ berths }) =>
  Object.fromEntries(berths.map(({ vessel, start, berthing }) => [vessel, [start, berthing]]));

describe('the freeze', () => {
  const previous = [row('A', 50, 2), row('B', 50, 14), row('C', 50, 40)];
  const calls = [call('A', 1), call('B', 1), call('C', 30)];
  const frozen = async (vessels, more = {}) =>
    solve(await read(vessels, { previous, now: 1, freeze: 13 }, more), QUICK);

  test('holds the calls up to its end, though another plan costs less, and verify agrees', async () => {
    const schedule = await read(calls, { previous, now: 1, freeze: 13 });
    const result = await solve(schedule, QUICK);
    expect(slots(result)).toEqual({ A: [50, 2], B: [50, 14], C: [50, 30] });
    expect(result).toMatchObject({ version: 2, status: 'optimal', warnings: [] });
    expect(await verify(schedule, result)).toMatchObject({ valid: true, boundConfirmed: true });
  });

  test.each([
    ['a late arrival', calls.with(1, call('B', 15)), {}, /^it now arrives at .*15/],
    [
      'a longer stay before it',
      calls.with(0, call('A', 1, { hours: 15 })),
      {},
      /^"A" needs part of that place from .*2 until .*17/,
    ],
    ['a closure', calls, { closures: [{ from: 0, to: 60, since: 20, until: 22 }] }, /closed/],
    ['a new deadline', [...calls, call('D', 12, { latestDeparture: 23 })], {}, /^it conflicts with "D"/],
  ])('releases one call for %s, and says why', async (_, vessels, more, reason) => {
    const result = await frozen(vessels, more);
    const released = result.changes.filter(({ released }) => released);
    expect(released).toMatchObject([{ vessel: 'B', released: expect.stringMatching(reason) }]);
    expect(result.warnings).toEqual([`"B" was released from the freeze, since ${released[0].released}.`]);
    expect(slots(result).A).toEqual([50, 2]);
  });

  test('works on a schedule that is built in code', async () => {
    const vessels = [call('A', 0, { planned: 50, plannedBerthing: 3 })];
    const result = await solve({ problem: 'schedule', quayLength: 200, now: 0, freeze: 5, vessels }, QUICK);
    expect(slots(result)).toEqual({ A: [50, 3] });
  });

  test('needs a now, and has no effect without a last plan', async () => {
    await expect(read(calls, { previous, freeze: 5 })).rejects.toThrow(/freeze: counts from now/);
    const result = await solve(await read(calls, { freeze: 5 }), QUICK);
    expect(result).toMatchObject({ version: 1, warnings: [expect.stringContaining('no last plan')] });
  });

  test('releases no more calls than brute force must', () => {
    const bestOf = (schedule: Schedule) =>
      (isTerminal(schedule) ? bruteForceTerminal : bruteForceSchedule)(schedule);
    const counts = new Set<number>();
    for (let seed = 0; seed < SEEDS; seed++) {
      const before = { ...(seed % 2 ? tinyTerminal(seed) : tinySchedule(seed, { rules: true })), now: -60 };
      const last = bestOf(before)?.plan;
      if (!last) continue;
      // The news: some calls are longer, and take an hour more unless their work decides that.
      const calls = before.calls.map((call, i): Call => {
        const { start: planned, quay: plannedQuay, berthing: plannedBerthing } = last[i];
        const isOpen = (call.moves ?? call.hoursWith ?? call.hoursAt) !== undefined;
        const news = [{}, { stay: call.stay + (isOpen ? 0 : 60) }, { length: Math.min(3, call.length + 1) }][
          (seed + i) % 3
        ];
        return { ...call, ...news, planned, plannedQuay, plannedBerthing };
      });
      const holding = (mask: number) => ({
        ...before,
        calls: calls.map((call, i) =>
          mask & (1 << i)
            ? call
            : { ...call, position: call.planned, quay: call.plannedQuay, berthing: call.plannedBerthing },
        ),
      });
      const sizeOf = (mask: number) => mask.toString(2).replaceAll('0', '').length;
      const masks = Array.from({ length: 2 ** calls.length }, (_, mask) => mask).sort(
        (a, b) => sizeOf(a) - sizeOf(b),
      );
      const least = masks.find((mask) => bestOf(holding(mask)));
      if (least === undefined) continue;
      const held = withFreeze({ ...before, calls, freeze: 100 });
      expect([held.released?.length, Boolean(bestOf(held))], `seed ${seed}`).toEqual([sizeOf(least), true]);
      counts.add(sizeOf(least));
    }
    expect([...counts]).toEqual(expect.arrayContaining([0, 1, 2]));
  });
});

describe('a lock', () => {
  const calls = [call('A', 0), call('B', 0)];
  const planOf = (lock: string, berthing = 4) =>
    readPlan(bytes(`vessel,start,berthing,Lock\nA,50,${berthing},${lock}\nB,100,30,`));

  test.each([
    ['', [0, 0]],
    ['place', [50, 0]],
    ['time', [0, 4]],
    ['Both', [50, 4]],
  ])('of %j is obeyed, and handed on', async (lock, slot) => {
    const schedule = await read(calls.with(0, call('A', 0, { priority: 9 })), {
      previous: await planOf(lock),
    });
    const result = await solve(schedule, QUICK);
    const [again] = (await readPlan(bytes(await planCsv(schedule, result)))).filter(
      ({ vessel }) => vessel === 'A',
    );
    expect([slots(result).A, again.lock, result.version]).toEqual([
      slot,
      lock.toLowerCase() || undefined,
      lock ? 2 : 1,
    ]);
  });

  test('keeps the quay too', async () => {
    const quays = ['N', 'S'].map((name) => ({ name, length: 100 }));
    const previous = calls.map(({ name }) => row(name, 0, 0, { quay: 'S', lock: 'place' }));
    const { berths, waiting } = await solve(await read(calls, { previous }, { quays }), QUICK);
    expect([berths.map(({ quay }) => quay), waiting]).toEqual([['S', 'S'], 10]);
  });

  test('that cannot be read or kept is named', async () => {
    await expect(planOf('yes')).rejects.toThrow(/row 2, column D.*"yes" is no lock/);
    await expect(read([call('A', 5)], { previous: await planOf('time') })).rejects.toThrow(
      /lock no. 1 .*but arrives at/,
    );
    await expect(read([call('A', 0, { length: 160 })], { previous: await planOf('place') })).rejects.toThrow(
      /does not fit/,
    );
    const previous = calls.map(({ name }) => row(name, 0, 0, { lock: 'both' }));
    await expect(solve(await read(calls, { previous }), QUICK)).rejects.toThrow(/by its lock/);
  });

  test('yields to the list, with a warning, and only the rest is handed on', async () => {
    const result = await solve(
      await read([call('A', 0, { position: 0 })], { previous: await planOf('both') }),
      QUICK,
    );
    expect([slots(result).A, result.warnings]).toEqual([[0, 4], [expect.stringContaining('another place')]]);
    expect(result.berths[0].lock).toBe('time');
  });

  test("is not a list's own column for a sea lock", async () => {
    const schedule = await readSchedule(bytes('Vessel,Length,Arrival,Hours,Lock\nA,100,0,5,Kallo'), {
      quayLength: 200,
    });
    const text = await planCsv(schedule, await solve(schedule, QUICK));
    expect([text.includes('Kallo'), await readPlan(bytes(text))]).toEqual([true, [row('A', 0, 0)]]);
  });
});

test("the changes give old and new, and tell a vessel's own delay, with its tide, from ours", async () => {
  const tideWindows = [
    { since: 0, until: 1 },
    { since: 6, until: 99 },
  ];
  const vessels = [call('A', 2, { tidal: 'arrival' }), call('B', 13)];
  const schedule = await read(
    vessels,
    { previous: [row('A', 0, 1), row('B', 0, 11)] },
    { quayLength: 100, tideWindows },
  );
  const result = await solve(schedule, QUICK);
  expect(result.changes).toMatchObject([
    { vessel: 'A', old: { start: 0, berthing: 1 }, new: { start: 0, berthing: 6 }, ownDelay: 5, ourDelay: 0 },
    { vessel: 'B', later: 5, ownDelay: 2, ourDelay: 3 },
  ]);
  expect(await reportHtml(schedule, result)).toContain('Of the delay, 2 h is its own and 3 h is ours.');
});

describe("yesterday's plan", () => {
  const plan = [
    row('Tern', 0, 0),
    row('A', 100, 0),
    row('Gone', 0, 20),
    row('B', 100, 10),
    row('Tern (2)', 0, 50),
  ];
  const flows = ['New', 'A'].map((from) => ({ from, to: 'B', containers: 1 }));
  const today = [call('New', 0), call('A', 0, { hours: 12 }), call('B', 0), call('Tern', 50)];

  test('has its new and cancelled calls named, and the conflicts of the rest listed', async () => {
    const schedule = await read(today, {}, { flows });
    expect(evaluate(schedule, plan)).toMatchObject({
      valid: false,
      newCalls: ['New'],
      cancelledCalls: ['Tern', 'Gone'],
      conflicts: [{ rule: 'overlap', vessels: ['A', 'B'] }],
      order: ['A', 'B', 'Tern'],
    });
    const { options, readOptions, warnings, ...document } = schedule;
    const { text } = await SCHEDULE.evaluate(
      instanceFrom(document),
      { planFile: bytes(JSON.stringify(plan)) },
      {},
    );
    expect(await text()).toMatch(
      /not in the plan:\n {2}New\n.*listed:\n {2}Tern\n {2}Gone\n.*lacks 1 new call, and has 1 conflict\.$/s,
    );
  });

  test('still holds if calls have only been cancelled or have sailed', async () => {
    const evaluation = evaluate(await read(today.slice(2), { now: 5 }), plan);
    expect(evaluation).toMatchObject({ valid: true, cancelledCalls: ['Gone'] });
  });

  test('is refused if it repeats a call or has none', async () => {
    const schedule = await read(today, {});
    expect(() => evaluate(schedule, [...plan, plan[1]])).toThrow(/"A" is repeated/);
    expect(() => evaluate(schedule, [plan[2]])).toThrow(/none of the schedule's calls/);
  });
});
