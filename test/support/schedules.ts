import type { Call, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { budgetUntil } from '../../shared/solver/budget.ts';
import { countingClock } from '../../shared/solver/clock.ts';
import type { Means } from '../../shared/solver/method.ts';
import { Random } from '../../shared/solver/random.ts';
import { modelOf } from '../../shared/solver/schedule/compile.ts';
import { openFeasibilitySearch } from '../../shared/solver/schedule/conflicts/feasibility-search.ts';
import { Standing } from '../../shared/solver/schedule/standing.ts';
import type { Workspace } from '../../shared/solver/schedule/workspace.ts';

type Row = readonly [length: number, arrivalHours: number, stayHours: number, rest?: Partial<Call>];

/** Calls V1, V2, … on a clock of hours. An hour of waiting costs 1. */
export function scheduleOf(quayLength: number, rows: readonly Row[], rest: Partial<Schedule> = {}): Schedule {
  return {
    ...{ problem: 'schedule', quayLength, positionStep: 1, hourCost: 1, clock: { kind: 'hours' } },
    calls: rows.map(([length, arrival, stay, more], index) => ({
      ...{ name: `V${index + 1}`, length, priority: 1 },
      ...{ arrival: Math.round(60 * arrival), stay: Math.round(60 * stay), ...more },
    })),
    ...{ yard: [], flows: [], yardFlows: [], flowCounting: 'directed', ...rest },
  };
}

/** Small enough for brute force, and full of ties and equal vessels. With rules it may have no plan. */
export function tinySchedule(seed: number, { calls = 4, flows = false, rules = false } = {}): Schedule {
  const random = new Random(Math.imul(seed + 1, 0x2545f491));
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const sometimes = <T>(odds: number, value: T) => (rules && random.below(odds) === 0 ? value : undefined);
  const quay = from(4, 7);
  const stretch = () => {
    const start = from(0, quay - 1);
    return { from: start, to: Math.min(quay, start + from(1, 2)) };
  };
  const rows: Row[] = [];
  while (rows.length < calls) {
    const [length, arrival, stay] = [from(1, 4), from(0, 4), from(1, 4)];
    const more = {
      priority: random.below(3) === 0 ? from(2, 3) : 1,
      ...sometimes(3, { draught: from(9, 12) }),
      ...sometimes(6, { within: [from(0, 1), from(quay - 1, quay)] as const }),
      ...sometimes(9, { position: from(0, quay - length) }),
      ...sometimes(9, { berthing: 60 * (arrival + from(0, 2)) }),
      ...sometimes(6, { latestDeparture: 60 * (arrival + stay + from(0, 6)) }),
      ...(flows && sometimes(4, { planned: from(0, quay - length) })),
    };
    const twin = rows.length > 0 && random.below(5) === 0;
    rows.push(twin ? rows[random.below(rows.length)] : [length, arrival, stay, more]);
  }
  const pairs = rows.flatMap((_, a) =>
    rows.flatMap((_, b) => (a !== b && random.below(4) === 0 ? { from: a, to: b } : [])),
  );
  const yard = flows && random.below(2) === 0 ? [{ name: 'Block', at: from(0, 2 * quay) / 2 }] : [];
  const since = from(0, 6);
  return scheduleOf(quay, rows, {
    hourCost: flows ? from(1, 12) : 1,
    flows: pairs
      .map((pair) => ({ ...pair, containers: flows ? from(1, 5) : 0, ...sometimes(4, { connect: true }) }))
      .filter(({ containers, connect }) => containers > 0 || connect),
    yard,
    yardFlows: rows.flatMap((_, call) =>
      yard.length > 0 && random.below(2) === 0 ? { call, block: 0, containers: from(1, 5) } : [],
    ),
    ...(rules && { moveCost: from(1, 3) }),
    ...sometimes(3, { changeover: 60 }),
    ...sometimes(3, { depths: [{ ...stretch(), depth: 10 }] }),
    ...sometimes(3, { closures: [{ ...stretch(), since: 60 * since, until: 60 * (since + from(1, 4)) }] }),
    ...sometimes(4, { now: 60 * from(1, 3) }),
  });
}

/** Mothers and feeders on 1,200 m of quay, which they fill to `load` on average. */
export function generatedWeek(
  count: number,
  seed = 0,
  { flows = true, yard = false, load = 0.55 } = {},
): Schedule {
  const random = new Random(Math.imul(seed + 1, 0x2545f491));
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const quay = 1200;
  const sizes = Array.from({ length: count }, () =>
    random.below(4) === 0 ? [from(280, 400), from(72, 128) / 4, 3] : [from(120, 250), from(32, 80) / 4, 1],
  );
  const hours = sizes.reduce((sum, [length, stay]) => sum + length * stay, 0) / (quay * load);
  const arrivals = sizes.map(() => random.below(Math.ceil(4 * hours)) / 4).sort((a, b) => a - b);
  const rows = sizes.map(([length, stay, priority], i): Row => [length, arrivals[i], stay, { priority }]);
  const blocks = yard ? [1, 2, 3, 4].map((block) => ({ name: `Block ${block}`, at: 300 * block - 150 })) : [];
  return scheduleOf(quay, rows, {
    hourCost: 600_000,
    lengthUnit: 'm',
    flows: (flows ? rows : []).flatMap((_, giver) =>
      [from(1, 2), from(3, 6)]
        .filter((ahead) => giver + ahead < count)
        .map((ahead) => ({ from: giver, to: giver + ahead, containers: from(20, 300) })),
    ),
    yard: blocks,
    yardFlows: (yard ? rows : []).map((_, call) => ({ call, block: from(0, 3), containers: from(100, 800) })),
  });
}

export function workspaceOf(schedule: Schedule, means: Partial<Means> = {}): Workspace {
  const model = modelOf(schedule);
  return {
    model,
    standing: new Standing(model),
    seed: 0,
    threads: 1,
    gap: 0,
    memoryBytes: 2 ** 29,
    warn() {},
    ...means,
  };
}

/** In seconds of counted work, so that no test depends on the machine's speed. */
export function budgetOf(seconds: number, satisfied = () => false) {
  return budgetUntil(countingClock(), 1000 * seconds, satisfied, () => {});
}

/** With a plan that took no notice of costs, if there is any: the methods that give bounds need one. */
export async function started(schedule: Schedule, means: Partial<Means> = {}) {
  const workspace = workspaceOf(schedule, means);
  await openFeasibilitySearch(workspace).advance(budgetOf(Infinity));
  return workspace;
}
