import { expect, test } from 'vitest';
import { placementsOf } from '../../../shared/problem/schedule/plan.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { isClear } from '../../../shared/solver/schedule/feasible.ts';
import { dispatchedPlans } from '../../../shared/solver/schedule/greedy/dispatch.ts';
import { firstComePlan } from '../../../shared/solver/schedule/greedy/greedy.ts';
import { keepsRules } from '../../support/schedule-brute-force.ts';
import { planned } from '../../support/schedule-solving.ts';
import { generatedWeek, scheduleOf, tinySchedule } from '../../support/schedules.ts';

/** The waiting when the least length × stay per priority berths first, as far left as it fits. */
function smallestFirst({ calls, quayLength }: Schedule) {
  const area = ({ length, stay, priority }) => (length * stay) / priority;
  const queue = new Set(calls.toSorted((a, b) => area(a) - area(b)));
  let moored: { from: number; to: number; until: number }[] = [];
  let waiting = 0;
  for (let now = 0; queue.size > 0; now += 15) {
    moored = moored.filter(({ until }) => until > now);
    for (const call of queue) {
      const fits = (x: number) =>
        x + call.length <= quayLength && moored.every(({ from, to }) => to <= x || x + call.length <= from);
      const from = Math.min(...[0, ...moored.map(({ to }) => to)].filter(fits));
      if (call.arrival > now || from === Infinity) continue;
      moored.push({ from, to: from + call.length, until: now + call.stay });
      waiting += (call.priority * (now - call.arrival)) / 60;
      queue.delete(call);
    }
  }
  return waiting;
}

test.each(['auto', 'search', 'waiting', 'rents', 'highs'] as const)(
  'in a long queue, %s never loses to the smallest first',
  async (method) => {
    const schedule = generatedWeek(200, 1, { flows: false, load: 2 });
    const { result } = await planned(schedule, { method, timeLimit: 1e-6 });
    expect(result?.waiting).toBeLessThanOrEqual(smallestFirst(schedule));
  },
);

test('nor does a terminal', async () => {
  const schedule = { ...generatedWeek(300, 1, { flows: false, load: 2 }), cranes: 4 };
  const { result } = await planned(schedule, { timeLimit: 1e-6 });
  expect(result?.waiting).toBeLessThanOrEqual(smallestFirst(schedule));
});

test('dispatched plans keep every rule about places', () => {
  let plans = 0;
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 300); seed++) {
    const model = modelOf(tinySchedule(seed, { calls: 6, flows: seed % 2 === 0, rules: true }));
    if (model.ranges.some(({ length }) => length === 0)) continue;
    const base = firstComePlan(model);
    if (!isClear(model, base)) continue;
    for (const plan of dispatchedPlans(model, base)) {
      expect(isClear(model, plan), `seed ${seed}`).toBe(true);
      plans++;
    }
  }
  expect(plans).toBeGreaterThan(300);
});

test.each([{}, { cranes: 4 }])(
  'among thousands of closures, the first plan gives up looking for room, and still keeps the rules: %o',
  async (terminal) => {
    const rows = Array.from({ length: 1000 }, (_, i) => [300, i, 20 + (i % 7) / 60] as const);
    const closures = rows.map((_, i) => ({ from: 700 + i, to: 701 + i, since: 0, until: 60 * (30_000 + i) }));
    const schedule = scheduleOf(1800, rows, { closures, ...terminal });
    const { result } = await planned(schedule, { method: 'greedy' });
    expect(result).not.toHaveProperty('firstComeCost');
    expect(keepsRules(schedule, placementsOf(schedule, result?.berths ?? []))).toBe(true);
  },
);
