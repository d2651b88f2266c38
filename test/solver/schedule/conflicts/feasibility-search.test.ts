import { expect, it } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { openFeasibilitySearch } from '../../../../shared/solver/schedule/conflicts/feasibility-search.ts';
import { placementsFrom } from '../../../../shared/solver/schedule/model.ts';
import { keepsRules } from '../../../support/schedule-brute-force.ts';
import { budgetOf, generatedWeek, scheduleOf, workspaceOf } from '../../../support/schedules.ts';
import { hasPlan, pressedSchedule, seeds } from './support.ts';

/** With `seconds` 0, every step is followed by a checkpoint. */
async function hunted(schedule: Schedule, seconds = Infinity) {
  const workspace = workspaceOf(schedule);
  let [method, turns] = [openFeasibilitySearch(workspace), 1];
  for (; !(await method.advance(budgetOf(seconds))); turns++) {
    method = openFeasibilitySearch(workspace, JSON.parse(JSON.stringify(method.save())));
  }
  const { best, conflict } = workspace.standing;
  return { plan: best && placementsFrom(workspace.model, best), conflict, turns };
}

it('finds a plan exactly when brute force does, and otherwise a conflict', async () => {
  for (const seed of seeds(150)) {
    const schedule = pressedSchedule(seed, 3 + (seed % 3));
    const { plan, conflict } = await hunted(schedule, seed % 4 === 0 ? 0 : Infinity);
    if (plan) expect(keepsRules(schedule, plan), `seed ${seed}`).toBe(true);
    else expect(hasPlan(schedule), `seed ${seed}`).toBe(false);
    expect(conflict === undefined, `seed ${seed}`).toBe(plan !== undefined);
  }
});

it('packs nine squares into the one rectangle that they fill, through checkpoints', async () => {
  const rows = [1, 4, 7, 8, 9, 10, 14, 15, 18].map(
    (side) => [side, 0, side, { latestDeparture: 60 * 32 }] as const,
  );
  const schedule = scheduleOf(33, rows);
  const { plan = [], turns } = await hunted(schedule, 0);
  expect(keepsRules(schedule, plan)).toBe(true);
  expect(turns).toBeGreaterThan(rows.length);
});

it('proves that squares of sides 1 to 9 do not fit a rectangle that has the area for them', async () => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(
    (side) => [side, 0, side, { latestDeparture: 60 * 17 }] as const,
  );
  const { conflict } = await hunted(scheduleOf(17, rows), 0);
  expect(conflict?.[0].place).toContain('"V9"');
  expect(conflict?.[0].place).not.toContain('"V1"');
});

it('plans a long horizon on which every call has a deadline', async () => {
  const week = generatedWeek(300, 1, { load: 0.45 });
  const calls = week.calls.map((call) => ({ ...call, latestDeparture: call.arrival + call.stay + 60 * 30 }));
  const { plan = [] } = await hunted({ ...week, calls });
  expect(keepsRules({ ...week, calls }, plan)).toBe(true);
});
