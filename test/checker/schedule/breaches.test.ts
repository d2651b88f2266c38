import { expect, test } from 'vitest';
import { breachesOf } from '../../../shared/checker/schedule/breaches.ts';
import { Random } from '../../../shared/solver/random.ts';
import { keepsRules } from '../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule } from '../../support/schedules.ts';
import { at } from './support.ts';

const hour = (minutes) => `hour ${minutes / 60}`;
const pair = (second = {}, rest = {}) =>
  scheduleOf(
    100,
    [
      [40, 0, 4],
      [30, 1, 2, second],
    ],
    { lengthUnit: 'm', ...rest },
  );

// biome-ignore format: a table
test.each([
  ['overlap', pair(), [35, 3], '"V1" and "V2" both take the quay from 35 to 40 m between hour 3 and hour 4'],
  ['quay', pair(), [70.5, 1], '"V2" lies from 70.5 to 100.5 m, but the quay runs from 0 to 100 m'],
  ['quay', pair(), [-1, 4], '"V2" lies from -1 to 29 m, but the quay runs from 0 to 100 m'],
  ['arrival', pair(), [40, 0.5], '"V2" berths at hour 0.5, but arrives only at hour 1'],
  ['changeover', pair({}, { changeover: 90 }), [0, 4.5], '"V2" berths 30 min after "V1" leaves the quay from 0 to 30 m, but the changeover takes 1 h 30 min'],
  ['depths', pair({ draught: 12 }, { depths: [{ from: 69, to: 100, depth: 11 }] }), [40, 1], '"V2" lies from 40 to 70 m, but it draws 12 and the depth from 69 to 100 m is 11'],
  ['closures', pair({}, { closures: [{ from: 60, to: 65, since: 120, until: 600 }] }), [40, 1], '"V2" lies from 40 to 70 m, but the quay from 60 to 65 m is closed from hour 2 until hour 10'],
  ['within', pair({ within: [50, 90] }), [40, 1], '"V2" lies from 40 to 70 m, but must keep to the stretch from 50 to 90 m'],
  ['position', pair({ position: 50 }), [40, 1], '"V2" lies from 40 to 70 m, but its place is fixed to start at 50'],
  ['berthing', pair({ berthing: 120 }), [40, 1], '"V2" berths at hour 1, but its berthing is fixed at hour 2'],
  ['now', pair({}, { now: 60 }), [40, 1], '"V1" berths at hour 0, but it is already hour 1'],
  ['latestDeparture', pair({ latestDeparture: 240 }), [40, 3], '"V2" leaves at hour 5, but must be gone by hour 4'],
  ['connect', pair({}, { flows: [{ from: 0, to: 1, containers: 0, connect: true }] }), [40, 1], '"V2" leaves at hour 3, but must wait for the containers of "V1", which leaves at hour 4'],
])('a breach of %s is named in a sentence', (rule, schedule, second, message) => {
  expect(breachesOf(schedule, at([0, 0], second), hour)).toMatchObject([{ rule, message }]);
});

test('ends are exact decimals, and a start off the grid is no breach', () => {
  const schedule = scheduleOf(0.6, Array(2).fill([0.2, 0, 1]), { positionStep: 0.2 });
  expect(breachesOf(schedule, at([0.1, 0], [0.3, 0]), hour)).toEqual([]);
  expect(breachesOf(schedule, at([0.1, 0], [0.29999999999999993, 0]), hour)).toMatchObject([
    { rule: 'overlap', vessels: ['V1', 'V2'] },
  ]);
});

test('a plan has breaches just when the plain definition refuses it', () => {
  const random = new Random(1);
  const kept = Array.from({ length: 3000 }, (_, seed) => {
    const schedule = tinySchedule(seed, { calls: 3, flows: true, rules: true });
    const plan = schedule.calls.map(({ arrival, length }) => ({
      start: random.below(schedule.quayLength - length + 2),
      berthing: arrival + 60 * (random.below(7) - 1),
    }));
    expect(breachesOf(schedule, plan, hour).length === 0, `seed ${seed}`).toBe(keepsRules(schedule, plan));
    return keepsRules(schedule, plan);
  });
  expect(kept.filter(Boolean).length).toBeGreaterThan(30);
});

test('vessels that all lie on one spot give a list that grows only with their number', () => {
  const schedule = scheduleOf(10, Array(300).fill([5, 0, 1]));
  const breaches = breachesOf(schedule, at(...Array(300).fill([0, 0])), hour);
  expect(breaches.length).toBeLessThanOrEqual(3000);
  expect(new Set(breaches.flatMap(({ vessels }) => vessels)).size).toBe(300);
});
