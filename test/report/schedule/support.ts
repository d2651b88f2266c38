import { gapOf } from '../../../shared/problem/result.ts';
import { hoursIn } from '../../../shared/problem/schedule/baseline.ts';
import { minutesOf } from '../../../shared/problem/schedule/clock.ts';
import { schedulePlanOf } from '../../../shared/problem/schedule/plan.ts';
import { SCHEDULE_PROOF_KINDS, type ScheduleResult } from '../../../shared/problem/schedule/result.ts';
import type { Placement, Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { modesOf, quaysOf } from '../../../shared/problem/schedule/terminal.ts';
import { generatedWeek, scheduleOf } from '../../support/schedules.ts';

/** Each call in turn at its earliest free place, so that what is shown does not depend on any solver. */
function firstFit({ calls, quayLength }: Schedule): Placement[] {
  let moored: { from: number; to: number; until: number }[] = [];
  let time = -Infinity;
  return calls.map(({ length, arrival, stay }) => {
    for (time = Math.max(time, arrival); ; time = Math.min(...moored.map(({ until }) => until))) {
      moored = moored.filter(({ until }) => until > time);
      const start = [0, ...moored.map(({ to }) => to)].find(
        (at) => at + length <= quayLength && moored.every(({ from, to }) => to <= at || at + length <= from),
      );
      if (start === undefined) continue;
      moored.push({ from: start, to: start + length, until: time + stay });
      return { start, berthing: time };
    }
  });
}

export function resultOf(
  schedule: Schedule,
  placements = firstFit(schedule),
  changes: Partial<ScheduleResult> = {},
) {
  const plan = schedulePlanOf(schedule, placements);
  const { quayLength, clock, hourCost, lengthUnit, flowCounting } = schedule;
  const quays = schedule.quays?.map(({ name, length }) => ({ name, length }));
  const lowerBound = changes.lowerBound ?? plan.cost;
  return {
    ...{ version: 1, problem: 'schedule', status: lowerBound < plan.cost ? 'feasible' : 'optimal', ...plan },
    ...{
      lowerBound,
      gap: gapOf(plan.cost, lowerBound),
      waitingBound: plan.waiting,
      baseline: { kind: 'arrival', ...hoursIn(plan.berths), travel: plan.travel, cost: 1.25 * plan.cost },
    },
    ...{ quayLength, quays, clock, hourCost, lengthUnit, flowCounting, method: 'search' },
    proof: { kind: 'certificate', description: SCHEDULE_PROOF_KINDS.certificate },
    ...{ seconds: 1, slices: 1, statistics: {}, history: [], warnings: [], ...changes },
  } as ScheduleResult;
}

export function renamed(schedule: Schedule, nameOf: (index: number) => string): Schedule {
  return { ...schedule, calls: schedule.calls.map((call, index) => ({ ...call, name: nameOf(index) })) };
}

/** The same, with hour 0 at `start` in Madrid. */
function dated(schedule: Schedule, start = '2026-03-02T00:00+01:00'): Schedule {
  const shifted = JSON.stringify(schedule, (key, value) =>
    /^(arrival|berthing|latestDeparture|plannedBerthing|since|until|now)$/.test(key)
      ? value + minutesOf(start)
      : value,
  );
  return { ...JSON.parse(shifted), clock: { kind: 'dates', timeZone: 'Europe/Madrid' } };
}

const FIRST = ['Cape', 'Northern', 'Little', 'Halcyon', 'Saffron', 'Vela', 'Marram'];
const SECOND = ['Star', 'Larkspur', 'Dunlin', 'Meridian', 'Strait', 'Tramontana', 'Bay', 'Tern', 'Islet'];

export function busyPort(calls: number): Schedule {
  const nameOf = (i: number) =>
    `${FIRST[i % 7]} ${SECOND[i % 9]}${i < 63 ? '' : ` (${Math.floor(i / 63) + 1})`}`;
  return dated(renamed(generatedWeek(calls, 1, { yard: true }), nameOf));
}

/** Three days with every rule, planned again at hour 8, and a plan that keeps them. */
export function ruledPort() {
  const names = ['Aurora', 'Birch', 'Cedar', 'Dunlin', 'Elm', 'Fulmar'];
  const rules = scheduleOf(
    1000,
    [
      [360, 2, 20, { position: 0, berthing: 120, planned: 0, draught: 14, priority: 3 }],
      [200, 10, 12, { within: [500, 1000], planned: 700, plannedBerthing: 600 }],
      [
        400,
        15,
        18,
        { latestDeparture: 48 * 60, draught: 13, priority: 3, planned: 0, plannedBerthing: 23 * 60 },
      ],
      [180, 26, 16, { position: 780 }],
      [220, 40, 14, { berthing: 44 * 60, planned: 100, plannedBerthing: 44 * 60 }],
      [250, 46, 12],
    ],
    {
      ...{ lengthUnit: 'm', hourCost: 600_000, changeover: 60, now: 480, cancelled: ['Gannet'] },
      depths: [
        { from: 0, to: 600, depth: 16 },
        { from: 600, to: 1000, depth: 11.5 },
      ],
      closures: [{ from: 420, to: 760, since: 28 * 60, until: 50 * 60 }],
      yard: [{ name: 'Reefers', at: 450 }],
      yardFlows: [{ call: 2, block: 0, containers: 300 }],
      flows: [
        { from: 0, to: 3, containers: 240, connect: true },
        { from: 2, to: 1, containers: 90 },
      ],
    },
  );
  const schedule = dated(renamed(rules, (index) => names[index]));
  const [starts, waits] = [
    [0, 560, 0, 780, 100, 480],
    [0, 0, 8, 0, 4, 4],
  ];
  const placements = schedule.calls.map(({ arrival }, i) => ({
    start: starts[i],
    berthing: arrival + 60 * waits[i],
  }));
  return { schedule, placements };
}

/** Each call in one of its modes, with no regard for the others. */
export function anyPlan(schedule: Schedule, seed: number): Placement[] {
  return schedule.calls.map((call, index) => {
    const modes = modesOf(call, schedule);
    const { quay, cranes } = modes[(seed + index) % modes.length] ?? { quay: quaysOf(schedule)[0] };
    return {
      quay: quay.name,
      cranes,
      start: index % 3,
      berthing: call.arrival + 15 * ((seed + 3 * index) % 8),
    };
  });
}

/** Two days on two quays with cranes and a tide, and a plan in which each cause of a wait occurs. */
export function tidalTerminal() {
  const hours = (since: number, until: number) => ({ since: 60 * since, until: 60 * until });
  const names = ['Aurora', 'Birch', 'Cedar', 'Dunlin'];
  const rules = scheduleOf(
    1400,
    [
      [400, 2, 14, { tidal: 'both', line: 'Arctic', window: { from: 0, until: 22 * 60 } }],
      [300, 10, 10, { line: 'Baltic', window: { from: 11 * 60, until: 40 * 60 } }],
      [200, 4, 10, { line: 'Arctic', window: { from: 0, until: 12 * 60 } }],
      [200, 6, 10],
    ],
    {
      ...{ lengthUnit: 'm', hourCost: 600_000, windowTolerance: 3 },
      quays: [
        {
          name: 'North',
          length: 800,
          at: 0,
          cranes: 6,
          bollards: 25,
          berths: [{ name: 'N1', from: 0, to: 400 }],
        },
        { name: 'South', length: 400, at: 1000, cranes: 4 },
      ],
      tideWindows: [hours(3, 9), hours(24, 30)],
      craneOutages: [{ quay: 'South', cranes: 2, ...hours(30, 36) }],
      closures: [{ quay: 'South', from: 0, to: 400, ...hours(0, 5) }],
    },
  );
  const placements = [
    { quay: 'North', start: 0, berthing: 3 * 60, cranes: 4 },
    { quay: 'North', start: 450, berthing: 17 * 60, cranes: 3 },
    { quay: 'South', start: 0, berthing: 5 * 60, cranes: 2 },
    { quay: 'South', start: 100, berthing: 15 * 60, cranes: 1 },
  ];
  return { schedule: renamed(rules, (index) => names[index]), placements };
}
