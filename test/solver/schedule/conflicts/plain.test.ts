import { expect, it } from 'vitest';
import { InputError } from '../../../../shared/problem/errors.ts';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { plainConflict } from '../../../../shared/solver/schedule/conflicts/plain.ts';
import { generatedWeek, scheduleOf } from '../../../support/schedules.ts';
import { hasPlan, pressedSchedule, seeds } from './support.ts';

function linesOf(schedule: Schedule) {
  const faults = plainConflict(modelOf({ lengthUnit: 'm', ...schedule }));
  return faults ? new InputError(faults).message.split('\n') : [];
}
const by = (hours: number) => ({ latestDeparture: 60 * hours });
const connect = (from: number, to: number) => ({ from, to, containers: 1, connect: true });

it('names three vessels that cannot all be gone in time, and not the ones beside them', () => {
  const rows = [[100, 0, 5, by(15)], ...Array(3).fill([400, 0, 10, by(15)]), [300, 2, 8]];
  const rule =
    'latest departure: it must leave by hour 15; it arrives at hour 0 and takes 400 m of quay for 10 h';
  expect(linesOf(scheduleOf(1000, rows, { changeover: 60 }))).toEqual([
    'vessels "V2", "V3" and "V4": no plan keeps the rules: they must all lie at the quay at hour 5, and need ' +
      '1,200 m of its 1,000 m. Relax one of the rules that follow.',
    ...['V2', 'V3', 'V4'].map((name) => `vessel "${name}", ${rule}`),
  ]);
});

it.each([
  [
    'a vessel too deep for every stretch that is long enough',
    scheduleOf(1000, [[600, 0, 5, { draught: 14 }]], {
      depths: [
        { from: 0, to: 50, depth: 9 },
        { from: 450, to: 550, depth: 12 },
      ],
    }),
    [/has no place on the quay/, /draught is 14/, /^depths: the depth is 12 from 450 m to 550 m/],
  ],
  [
    'a deadline that `now` puts out of reach',
    scheduleOf(1000, [[200, 0, 5, by(7)]], { now: 180 }),
    [/cannot leave before hour 8/, /leave by hour 7/, /^now: no vessel berths before hour 3/],
  ],
  [
    'a berthing before the arrival',
    scheduleOf(1000, [[200, 4, 5, { berthing: 60 }]]),
    [/cannot berth before it arrives. Relax the rule/, /berth at hour 1; it arrives at hour 4/],
  ],
  [
    'two fixed vessels that clash',
    scheduleOf(1000, [
      [200, 0, 5, { berthing: 0, position: 100 }],
      [200, 0, 5, { berthing: 120, position: 250 }],
    ]),
    [
      /at hour 2, and the places open to them overlap/,
      /100 m to 300 m/,
      /hour 0/,
      /250 m to 450 m/,
      /hour 2/,
    ],
  ],
  [
    'a fixed vessel in a closure',
    scheduleOf(1000, [[200, 0, 5, { berthing: 0, position: 100 }]], {
      closures: [{ from: 0, to: 150, since: 240, until: 600 }],
    }),
    [/is closed when/, /position/, /berthing/, /^closures: .* 0 m to 150 m between hour 4 and hour 10/],
  ],
  [
    'a chain of connections against a deadline',
    scheduleOf(
      1000,
      [
        [100, 9, 5],
        [100, 0, 5],
        [100, 0, 5, by(12)],
        [100, 0, 5],
      ],
      {
        flows: [connect(0, 1), connect(1, 2), connect(3, 2)],
      },
    ),
    [/^vessels "V1", "V2" and "V3": .* connections/, /leave by hour 12/, /"V1" to "V2"/, /"V2" to "V3"/],
  ],
  [
    'a circle of connections too long for the quay',
    scheduleOf(
      1000,
      [
        [600, 0, 5],
        [600, 3, 9],
      ],
      { flows: [connect(0, 1), connect(1, 0)] },
    ),
    [/leave together/, /"V1" to "V2"/, /"V2" to "V1"/],
  ],
])('explains %s', (_, schedule, patterns) => {
  expect(linesOf(schedule)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

it('counts lanes where the metres would do, and keeps a long list short', () => {
  const lines = linesOf(scheduleOf(1000, Array(50).fill([400, 0, 1, by(20)])));
  expect(lines[0]).toMatch(/and 29 more: .* no order of berthing serves them/);
  expect(lines).toHaveLength(32);
});

it('finds a clash at the end of 2,000 calls with deadlines', () => {
  const week = generatedWeek(2000);
  const berthing = week.calls[1999].arrival;
  const calls = week.calls.map((call, i) =>
    i < 1998 ? { ...call, latestDeparture: call.arrival + 60 * 500 } : { ...call, berthing, position: 0 },
  );
  expect(linesOf({ ...week, calls })[0]).toMatch(/^vessels "V1999" and "V2000"/);
});

it('agrees with brute force on small cases with all rules mixed', () => {
  for (const seed of seeds(60)) {
    const schedule = pressedSchedule(seed);
    expect(linesOf(schedule).length === 0, `seed ${seed}`).toBe(hasPlan(schedule));
  }
});
