import { expect, it } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { Builder } from '../../../../shared/solver/schedule/conflicts/builder.ts';
import { irreducibleConflict } from '../../../../shared/solver/schedule/conflicts/deletion-filter.ts';
import { hasPlan, pressedSchedule, seeds } from './support.ts';

/** The schedule without one vessel or one rule, in every way. */
function* relaxations(schedule: Schedule): Generator<Schedule> {
  const { calls, flows, now = -Infinity } = schedule;
  for (const rule of ['now', 'changeover']) {
    if (schedule[rule] !== undefined) yield { ...schedule, [rule]: undefined };
  }
  for (const list of ['flows', 'depths', 'closures']) {
    for (const at of schedule[list].keys()) yield { ...schedule, [list]: schedule[list].toSpliced(at, 1) };
  }
  for (const [i, call] of calls.entries()) {
    const shifted = (j: number) => (j > i ? j - 1 : j);
    yield {
      ...schedule,
      calls: calls.toSpliced(i, 1),
      flows: flows
        .filter(({ from, to }) => from !== i && to !== i)
        .map((flow) => ({ ...flow, from: shifted(flow.from), to: shifted(flow.to) })),
    };
    for (const rule of ['draught', 'within', 'position', 'berthing', 'latestDeparture']) {
      if (call[rule] === undefined || (rule === 'berthing' && call[rule] < now)) continue;
      yield { ...schedule, calls: calls.with(i, { ...call, [rule]: undefined }) };
    }
  }
}

function conflicts() {
  return seeds(150).flatMap((seed) => {
    const schedule = pressedSchedule(seed);
    const builder = new Builder(modelOf(schedule), 'pressed');
    while (!builder.done) builder.step();
    return builder.suspects ? { seed, schedule, suspects: builder.suspects } : [];
  });
}

it('names vessels and rules that conflict by themselves, and none that plays no part', () => {
  const found = conflicts();
  expect(found.length).toBeGreaterThan(30);
  for (const { seed, schedule, suspects } of found) {
    const conflict = irreducibleConflict(schedule, suspects, Infinity);
    expect(hasPlan(conflict), `seed ${seed}`).toBe(false);
    for (const relaxed of relaxations(conflict)) expect(hasPlan(relaxed), `seed ${seed}`).toBe(true);
  }
});

it('still names a true conflict when it has no time to narrow it', () => {
  for (const { seed, schedule, suspects } of conflicts()) {
    expect(hasPlan(irreducibleConflict(schedule, suspects, 0)), `seed ${seed}`).toBe(false);
  }
});
