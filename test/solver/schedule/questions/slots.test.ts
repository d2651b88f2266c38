import { expect, test } from 'vitest';
import { requestedCall } from '../../../../shared/formats/schedule/questions.ts';
import type { Slot } from '../../../../shared/problem/schedule/answers.ts';
import { minutesOf } from '../../../../shared/problem/schedule/clock.ts';
import { costsOf, leavesAt } from '../../../../shared/problem/schedule/plan.ts';
import type { Call, Placement, Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { hasCranes, modesOf } from '../../../../shared/problem/schedule/terminal.ts';
import { slotsFor } from '../../../../shared/solver/schedule/questions/slots.ts';
import { at, conflictsOf, plannedCases } from '../../../support/planned.ts';
import { scheduleOf } from '../../../support/schedules.ts';

const placeOf = (slot: Slot, time = slot.berthing): Placement => ({ ...slot, berthing: minutesOf(time) });

/** Every mode, place and block of cranes at each quarter of an hour, which all these times are multiples of. */
function* everyPlace(schedule: Schedule, call: Call, until: number): Generator<Placement> {
  for (const { quay, cranes } of modesOf(call, schedule))
    for (let start = 0; start + call.length <= quay.length; start++)
      for (let firstCrane = schedule.fixedCranes ? (quay.cranes ?? 1) : 1; firstCrane > 0; firstCrane--)
        for (let berthing = call.arrival; berthing < until; berthing += 15)
          yield { quay: quay.name, cranes, start, firstCrane, berthing };
}

test('each slot makes a plan that the checker passes, and no free one leaves sooner than the first', () => {
  const counts = { free: 0, earlier: 0 };
  for (const { seed, schedule, plan } of plannedCases(400)) {
    const call = requestedCall(schedule, {
      length: 2 + (seed % 2),
      ...(hasCranes(schedule) && seed % 3 ? { moves: 6, cranes: 1 + (seed % 2) } : { hours: 0.75 }),
      ...(seed % 5 < 2 && { draught: 11, tidal: schedule.tideWindows !== undefined }),
      from: (seed % 3) / 4,
      until: 6,
    });
    const all = { ...schedule, calls: [...schedule.calls, call] };
    const conflicts = (place: Placement, others = plan) => conflictsOf(all, [...others, place]);
    const { free, earlier } = slotsFor(schedule, plan, call);
    for (const slot of free) {
      expect(conflicts(placeOf(slot)), `seed ${seed}`).toEqual([]);
      const latest = placeOf(slot, slot.latestBerthing);
      expect(conflicts(latest), `seed ${seed}`).toEqual([]);
      expect(conflicts({ ...latest, berthing: latest.berthing + 1 }), `seed ${seed}`).not.toEqual([]);
    }
    const first = minutesOf(free[0]?.departure ?? 7);
    const sooner = [...everyPlace(schedule, call, first)].filter(
      (place) => leavesAt(schedule, call, place) < first && conflicts(place).length === 0,
    );
    expect(sooner, `seed ${seed}`).toEqual([]);
    for (const slot of earlier) {
      const pushed = plan.map((place, i) => {
        const delay = slot.delays.find(({ vessel }) => vessel === schedule.calls[i].name);
        return { ...place, berthing: place.berthing + minutesOf(delay?.hours ?? 0) };
      });
      expect(conflicts(placeOf(slot), pushed), `seed ${seed}`).toEqual([]);
      expect(slot.delays).not.toEqual([]);
      expect(minutesOf(slot.departure)).toBeLessThan(first);
      expect(slot.cost).toBeCloseTo(costsOf(schedule, pushed).cost - costsOf(schedule, plan).cost, 9);
    }
    counts.free += free.length;
    counts.earlier += earlier.length;
  }
  expect(Math.min(counts.free, counts.earlier)).toBeGreaterThan(100);
});

const busy = (rest: Partial<Call> = {}) =>
  scheduleOf(10, [
    [10, 0, 10],
    [10, 12, 10, rest],
    [10, 23, 10, { priority: 2 }],
    [10, 40, 10],
  ]);
const slotsIn = (schedule: Schedule) =>
  slotsFor(
    schedule,
    [at(0, 0), at(0, 12), at(0, 23), at(0, 40)],
    requestedCall(schedule, { length: 6, hours: 4, from: 5 }),
  );

test('free slots come gap by gap, and an earlier one names all whom it delays', () => {
  const { free, earlier } = slotsIn(busy());
  expect(free.map(({ berthing, latestBerthing }) => [berthing, latestBerthing])).toEqual([
    [33, 36],
    [50, 173],
  ]);
  expect(earlier[0]).toMatchObject({
    berthing: 10,
    cost: 4,
    delays: [
      { vessel: 'V2', hours: 2 },
      { vessel: 'V3', hours: 1 },
    ],
  });
});

test.each([{ berthing: 12 * 60 }, { latestDeparture: 23 * 60 }])(
  'no slot pushes a call past its rule %o',
  (rule) => {
    const { earlier } = slotsIn(busy(rule));
    expect(earlier[0]).toMatchObject({ berthing: 22, delays: [{ vessel: 'V3', hours: 3 }] });
    expect(earlier.flatMap(({ delays }) => delays.map(({ vessel }) => vessel))).not.toContain('V2');
  },
);

test.each([
  [{ length: 11, hours: 4, from: 0 }, 'length: "the new call" is longer than the quay'],
  [{ length: 5, from: 0 }, 'hours: give either the hours or the moves'],
  [{ length: 5, moves: 100, from: 0 }, 'moves: the schedule has no cranes'],
  [{ length: 5, hours: 4, cranes: 2, from: 0 }, 'cranes: "the new call" needs at least 2 cranes'],
  [{ length: 5, hours: 4, tidal: true, from: 0 }, 'tidal: the schedule has no tide windows'],
  [{ length: 5, hours: 4, from: 'Monday' }, 'from: "Monday" is not a number of hours'],
  [{ length: 5, hours: 4, from: 3, until: 6 }, 'until: the call cannot be done before hour 7'],
  [{ length: 5, hours: 4, from: 3, untill: 6 }, 'untill: unknown field'],
])('the request %o is refused', (request, message) => {
  expect(() => requestedCall(busy(), request)).toThrow(message);
});
