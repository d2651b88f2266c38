import { expect, test } from 'vitest';
import { checkUpload } from '../../../library/arguments.ts';
import { evaluate, readSchedule, reportHtml, solve } from '../../../library/index.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { baselineOf } from '../../../shared/solver/schedule/baseline.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { firstComeFields } from '../../../shared/solver/schedule/describe.ts';
import { heuristicsFor } from '../../../shared/solver/schedule/first-plans.ts';
import { bruteForceSchedule } from '../../support/schedule-brute-force.ts';
import { generatedWeek, scheduleOf, tinySchedule } from '../../support/schedules.ts';
import { bruteForceTerminal } from '../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../support/terminals.ts';

function comparisonsFor(schedule: Schedule) {
  const model = modelOf(schedule);
  return {
    ...firstComeFields(model, heuristicsFor(model).firstComePlan(model)),
    baseline: baselineOf(model),
  };
}

test('the order of arrival is not charged for a place that splits the quay', () => {
  const schedule = scheduleOf(10, [
    [3, 0, 2],
    [3, 0, 20],
    [7, 2, 5],
  ]);
  expect(comparisonsFor(schedule)).toEqual({
    firstComeCost: 18,
    baseline: { kind: 'arrival', hoursWaiting: 0, hoursAlongside: 27, travel: 0, cost: 0 },
  });
});

test('in the order of arrival no call gives way to a later one', async () => {
  const schedule = scheduleOf(10, [
    [10, 0, 20],
    [10, 1, 1, { priority: 2 }],
  ]);
  expect(await solve(schedule)).toMatchObject({ cost: 2 });
  expect(comparisonsFor(schedule).baseline).toMatchObject({ hoursWaiting: 19, cost: 38 });
});

test('the baseline lies between the optimum and first come, first served', () => {
  let compared = 0;
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 40); seed++) {
    const plain = tinySchedule(seed, { flows: seed % 2 > 0, rules: true });
    const terminal = tinyTerminal(seed);
    for (const [schedule, best] of [
      [plain, bruteForceSchedule(plain)],
      [terminal, bruteForceTerminal(terminal)],
    ] as const) {
      if (!modelOf(schedule).ranges.every(({ length }) => length > 0)) continue;
      const { baseline, firstComeCost = Infinity } = comparisonsFor(schedule);
      expect(baseline?.cost ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(
        (best?.cost ?? Infinity) - 1e-6,
      );
      if (baseline?.kind !== 'own') expect(baseline?.cost ?? Infinity).toBeLessThanOrEqual(firstComeCost);
      if (baseline) compared++;
    }
  }
  expect(compared).toBeGreaterThan(30);
});

test('a best plan, given as the own plan without its cranes, is found to be workable at its own cost', () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 40); seed++) {
    const drawn = tinyTerminal(seed);
    const terminal = { ...drawn, calls: drawn.calls.map((call) => ({ ...call, planned: undefined })) };
    const best = bruteForceTerminal(terminal);
    if (!best) continue;
    const calls = best.plan.map(({ quay, start, berthing }, i) => ({
      ...terminal.calls[i],
      planned: start,
      plannedQuay: quay,
      plannedBerthing: berthing,
    }));
    expect(comparisonsFor({ ...terminal, calls }).baseline, `seed ${seed}`).toMatchObject({
      kind: 'own',
      cost: expect.closeTo(best.cost, 6),
    });
  }
});

test('the library works it out for a report, and not for a solve or an evaluation', async () => {
  const week = generatedWeek(16, 1, { yard: true });
  const greedy = await solve(week, { method: 'greedy' });
  expect(greedy).not.toHaveProperty('baseline');
  expect(evaluate(week, greedy.berths)).not.toHaveProperty('baseline');
  expect(await reportHtml(week, greedy)).toMatch(/Compared with the order of arrival.*more than that one/s);
});

const baselineWith = async (secondBerths: string) =>
  baselineOf(
    modelOf(
      checkUpload(
        await readSchedule(
          Buffer.from(`Quay length,600
Cranes,4
Crane rate,25

Vessel,LOA,ETA,Moves,Planned,ETB
Aurora,300,2026-03-02 00:00,600,0,2026-03-02 01:07
Birch,300,2026-03-02 00:00,300,${secondBerths}`),
        ),
      ).instance as Schedule,
    ),
  );

test("a list's own plan is the baseline, with the best cranes that its times allow", async () => {
  const baseline = await baselineWith('300,2026-03-02 02:00');
  // Three cranes for 8 h and one for 12 h take longer than two each, for 12 h and 6 h.
  expect(baseline).toMatchObject({ kind: 'own', hoursWaiting: 187 / 60, hoursAlongside: 18 });
});

test('an own plan that cannot be worked is said to be so, and is not compared with', async () => {
  const baseline = await baselineWith('100,2026-03-02 02:00');
  expect(baseline).toMatchObject({ kind: 'arrival', ownPlanBreaksRule: true });
});
