import { expect, it } from 'vitest';
import { slackOf } from '../../../../shared/solver/highs/rows.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { centreOf } from '../../../../shared/solver/schedule/costs.ts';
import { brokenCuts, travelCuts } from '../../../../shared/solver/schedule/highs/cuts.ts';
import { Formulation } from '../../../../shared/solver/schedule/highs/formulation.ts';
import { latestBelow } from '../../../../shared/solver/schedule/highs/waits.ts';
import type { Model, Plan } from '../../../../shared/solver/schedule/model.ts';
import { scheduleOf } from '../../../support/schedules.ts';

/** Packed tightly, in a random order, so that many cuts have no slack. */
function randomPlan({ n, quay, length, arrival, hold }: Model, random: Random): Plan {
  const [x, t] = [new Int32Array(n), arrival.slice()];
  const placed: number[] = [];
  for (const i of [...x.keys()].sort(() => random.below(2) - 0.5)) {
    const clashes = (j: number) =>
      x[i] < x[j] + length[j] && x[j] < x[i] + length[i] && t[i] < t[j] + hold[j] && t[j] < t[i] + hold[i];
    while (placed.some(clashes)) if (++x[i] + length[i] > quay) [x[i], t[i]] = [0, t[i] + 1];
    placed.push(i);
  }
  return { x, t };
}

/** Read from the columns' names. Where a pair is apart in two ways, either may be the chosen one. */
function pointOf({ columns, model }: Formulation, { x, t }: Plan, timeFirst: boolean) {
  const { length, hold, arrival, anchors, fine } = model;
  const centre = (i: number) => centreOf(model, i, x[i]) / fine;
  return Float64Array.from(columns, ({ name }) => {
    const [kind, ...numbers] = name.split('_');
    const [a, b] = numbers.map((number) => Number(number) - 1);
    const left = (i: number, j: number) => x[i] + length[i] <= x[j];
    const before = (i: number, j: number) => t[i] + hold[i] <= t[j];
    const values = {
      x: () => x[a],
      w: () => t[a] - arrival[a],
      d: () => Math.abs(centre(a) - centre(b)),
      y: () => Math.abs(centre(a) - anchors[a][b].at / fine),
      left: () => left(a, b) && !(timeFirst && (before(a, b) || before(b, a))),
      before: () => before(a, b) && (timeFirst || !(left(a, b) || left(b, a))),
    };
    return Number(values[kind]());
  });
}

it('keeps every plan: none breaks a row or a cut', () => {
  let tight = 0;
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 20); seed++) {
    const random = new Random(seed);
    const rows = Array.from(
      { length: 6 },
      () => [1 + random.below(5), random.below(3), 1 + random.below(4)] as const,
    );
    const schedule = scheduleOf(8 + random.below(10), rows, {
      flows: rows.flatMap((_, to) =>
        [0, 1].filter((from) => from < to).map((from) => ({ from, to, containers: 1 })),
      ),
      yard: [{ name: 'Block', at: random.below(20) / 2 }],
      yardFlows: rows.map((_, call) => ({ call, block: 0, containers: 1 })),
    });
    const model = modelOf(schedule);
    const formulation = new Formulation(model, { latest: latestBelow(model, Infinity) });
    // With no pair in turn and all distances short, nearly every cut is broken.
    const huddle = Float64Array.from(formulation.columns, ({ name }) =>
      name.startsWith('before') ? 0 : name.startsWith('left') ? 0.5 : random.fraction(),
    );
    const covers = brokenCuts(formulation, [], huddle, Infinity);
    const cuts = [...travelCuts(formulation), ...covers];
    for (let plan = 0; plan < 20; plan++) {
      const point = pointOf(formulation, randomPlan(model, random), plan % 2 === 0);
      const slacks = [...formulation.rows, ...cuts].map((row) => slackOf(row, point));
      expect(Math.min(...slacks), `seed ${seed}`).toBeGreaterThan(-1e-9);
      tight += cuts.filter((row) => slackOf(row, point) === 0).length;
    }
  }
  expect(tight).toBeGreaterThan(1000);
});
