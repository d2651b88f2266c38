import { expect, it } from 'vitest';
import { ConflictError, InputError } from '../../../../shared/problem/errors.ts';
import type { Call, Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { irreducibleConflict } from '../../../../shared/solver/schedule/conflicts/deletion-filter.ts';
import { openFeasibilitySearch } from '../../../../shared/solver/schedule/conflicts/feasibility-search.ts';
import { plainConflict } from '../../../../shared/solver/schedule/conflicts/plain.ts';
import { TerminalBuilder } from '../../../../shared/solver/schedule/conflicts/terminal/builder.ts';
import { overloadBefore } from '../../../../shared/solver/schedule/conflicts/terminal/overload.ts';
import { isFeasible } from '../../../../shared/solver/schedule/feasible.ts';
import { planned } from '../../../support/schedule-solving.ts';
import { budgetOf, scheduleOf, workspaceOf } from '../../../support/schedules.ts';
import { tinyTerminal, withShortestStays } from '../../../support/terminals.ts';
import { pressedTerminal, seeds, terminalHasPlan } from './support.ts';

function linesOf(schedule: Schedule) {
  const faults = plainConflict(modelOf(withShortestStays({ lengthUnit: 'm', ...schedule })));
  return faults ? new InputError(faults).message.split('\n') : [];
}
const by = (hours: number) => ({ latestDeparture: 60 * hours });
const during = (since: number, until: number) => ({ since: 60 * since, until: 60 * until });
const many = (count: number, length: number, stay: number, rest: Partial<Call>) =>
  Array(count).fill([length, 0, stay, rest]);
const berths = ['A', 'B'].map((name) => ({ name, length: 400, at: 0, oneAtATime: true }));

it('finds a plan where brute force does, and otherwise a conflict that has none either', () => {
  const outcomes = seeds(600).map((seed) => {
    const schedule = seed % 3 ? pressedTerminal(seed) : tinyTerminal(seed, { calls: 4 });
    const model = modelOf(schedule);
    const builder = new TerminalBuilder(model, 'all');
    while (!builder.done) builder.step();
    expect(!builder.suspects, `seed ${seed}`).toBe(terminalHasPlan(schedule));
    if (builder.suspects) {
      const conflict = irreducibleConflict(schedule, builder.suspects, 1e7);
      expect(terminalHasPlan(conflict), `seed ${seed}`).toBe(false);
      return conflict.calls.length;
    }
    expect(isFeasible(model, builder.plan), `seed ${seed}`).toBe(true);
    expect(
      schedule.calls.flatMap((_, i) => overloadBefore(model, i) ?? []),
      `seed ${seed}`,
    ).toEqual([]);
    return 0;
  });
  expect(new Set(outcomes)).toEqual(new Set([0, 1, 2, 3, 4]));
});

it('names the cranes and the outage that two vessels fail on, and nothing else', () => {
  const work = { moves: 600, cranes: [2, 3], ...by(12) } as const;
  const schedule = scheduleOf(1000, [...many(2, 200, 1, work), [200, 30, 5, { cranes: [1, 1], ...by(40) }]], {
    cranes: 6,
    craneRate: 25,
    craneOutages: [
      { cranes: 3, ...during(0, 20) },
      { cranes: 1, ...during(25, 50) },
    ],
  });
  const deadline = 'it must leave by hour 12; it arrives at hour 0 and takes 200 m of quay for at least 8 h';
  expect(linesOf(schedule)).toEqual([
    'vessels "V1" and "V2": no plan keeps the rules: no order of berthing serves them all in time with the room at the quay and cranes that they have. Relax one of the rules that follow.',
    ...['V1', 'V2'].map((name) => `vessel "${name}", latest departure: ${deadline}`),
    ...['V1', 'V2'].map(
      (name) => `vessel "${name}", cranes: it takes 12 h with 2 cranes, or 8 h with 3 cranes`,
    ),
    'cranes: the quay is 1,000 m long and has 6 cranes',
    'craneOutages: the quay has 3 cranes out of use between hour 0 and hour 20',
  ]);
});

it.each([
  [
    'more cranes than any quay has',
    scheduleOf(500, many(1, 200, 5, { cranes: [4, 4] }), { cranes: 3 }),
    [/200 m and 4 cranes it has no place/, /takes at least 4 cranes/, /has 3 cranes/],
  ],
  [
    'an arrival after the last tide',
    scheduleOf(500, [[200, 9, 5, { tidal: 'arrival' }]], { tideWindows: [during(2, 6)] }),
    [/no tide from hour 9 on lets it in/, /tide: no tide that is given lets it berth/],
  ],
  [
    'a stay that ends after the last tide',
    scheduleOf(500, many(1, 200, 7, { tidal: 'departure' }), { tideWindows: [during(2, 6)] }),
    [/no tide from hour 7 on lets it out/, /can leave only from hour 2 to hour 6/],
  ],
  [
    'a deadline at low water',
    scheduleOf(500, many(1, 200, 7, { tidal: 'departure', ...by(10) }), {
      tideWindows: [during(2, 6), during(14, 18)],
    }),
    [/cannot leave before hour 14/, /must leave by hour 10/, /or from hour 14 to hour 18/],
  ],
  [
    'three vessels for two separate berths',
    scheduleOf(400, many(3, 100, 5, by(8)), { quays: berths }),
    [/"V1", "V2" and "V3"/, /V1/, /V2/, /V3/, /"A" takes one vessel of up to 400 m at a time/, /"B"/],
  ],
])('explains %s', (_, schedule, lines) => {
  expect(linesOf(schedule)).toEqual(lines.map((line) => expect.stringMatching(line)));
});

it('does not take two berths on one stretch of road for one', () => {
  expect(linesOf(scheduleOf(400, many(2, 400, 5, by(5)), { quays: berths }))).toEqual([]);
});

it('counts crane-hours where there are too many orders to try', async () => {
  const schedule = scheduleOf(2000, many(21, 100, 4, { cranes: [2, 2], ...by(20) }), { cranes: 8 });
  await expect(planned(schedule)).rejects.toThrow(ConflictError);
  expect(linesOf(schedule)[0]).toMatch(/and 9 more: no plan keeps the rules/);
});

it('goes on from its checkpoint, however short the slices', async () => {
  // Each berth has time for three of the seven, though the two together have the hours for all.
  const rows = [40, 41, 42, 43, 44, 45, 46].map((stay) => [100, 0, stay, by(155)] as const);
  const workspace = workspaceOf(scheduleOf(400, rows, { quays: berths }));
  let saved: unknown;
  let slices = 0;
  for (; !workspace.standing.conflict; slices++) {
    const search = openFeasibilitySearch(workspace, saved as never);
    await search.advance(budgetOf(0));
    saved = JSON.parse(JSON.stringify(search.save()));
  }
  expect(slices).toBeGreaterThan(1);
  expect(workspace.standing.conflict[0].place).toMatch(/"V1", .* and "V7"/);
});
