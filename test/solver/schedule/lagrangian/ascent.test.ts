// Meshes of every coarseness, which the rounds would never choose for such small schedules.
import { afterAll, expect, test } from 'vitest';
import { Random } from '../../../../shared/solver/random.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { Ascent } from '../../../../shared/solver/schedule/lagrangian/ascent.ts';
import { certificateOf } from '../../../../shared/solver/schedule/lagrangian/certificate.ts';
import { boundOf, quantumOf } from '../../../../shared/solver/schedule/lagrangian/costs.ts';
import { Engine } from '../../../../shared/solver/schedule/lagrangian/engine.ts';
import { groupsOf } from '../../../../shared/solver/schedule/lagrangian/groups.ts';
import { blocksOf, WHOLE_SHARE } from '../../../../shared/solver/schedule/lagrangian/mesh.ts';
import {
  programBytes,
  scratchBytes,
  writeProgram,
} from '../../../../shared/solver/schedule/lagrangian/program.ts';
import {
  conditionedOf,
  finerTimes,
  firstTimes,
} from '../../../../shared/solver/schedule/lagrangian/times.ts';
import { costOf, hoursOf } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule, bruteForceWaiting } from '../../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule } from '../../../support/schedules.ts';
import { checkedUnits, textOf } from './support.ts';

const SEEDS = Number(process.env.SEEDS ?? 120);
const engine = new Engine();
afterAll(() => engine.close());

function finished(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** The kernel's bound and the checker's after cooling, in units. */
function boundsOf(schedule, { cell = 1, waiting = 0, spacing = 0.01, period = 16, refinements = 2 }) {
  const model = modelOf(schedule);
  let times = firstTimes(model);
  for (let turn = 0; turn < refinements; turn++) {
    // Likely enough to be prompt for covers, and late for longer waits.
    const chances = times.starts.map((own) => own.map((_, wait) => (wait > 0 ? 0.06 : 0.9)));
    times = finerTimes(model, times, chances, 6);
  }
  const conditioned = spacing > 0 ? conditionedOf(model, times, spacing) : times.starts.map(() => []);
  const groups = groupsOf(model, times, conditioned, { flows: Infinity, triples: Infinity });
  const places = 4 * Math.ceil((model.quay / cell + 1) / 4);
  const mesh = { ...times, ...groups, cell, places, period, conditioned };
  const setting = { model, mesh, quantum: quantumOf(model) };
  engine.prepare(programBytes(setting), scratchBytes(mesh), 1);
  const program = finished(writeProgram(engine.buffer, setting, new Int32Array(blocksOf(mesh).count)));
  expect(program.end).toBeLessThanOrEqual(programBytes(setting));

  const ascent = new Ascent(engine, setting, program, WHOLE_SHARE / 2);
  finished(ascent.weigh(4000));
  let quanta = 0n;
  for (let turn = 0; turn < 100; turn++) quanta = finished(ascent.iterate(4000 * 0.96 ** turn, waiting));
  const part = textOf(certificateOf(model, setting.quantum, ascent.priced));
  const kernel = boundOf(setting, quanta, ascent.priced.share, waiting);
  return { kernel, checker: Math.max(0, checkedUnits(schedule, part, waiting)) };
}

/** Longer vessels on a longer quay, so that cells leave something over. */
function stretched(schedule, random) {
  const twice = (point) => (point === undefined ? undefined : 2 * point);
  const wider = (stretch) => ({ ...stretch, from: 2 * stretch.from + random.below(2), to: 2 * stretch.to });
  return {
    ...schedule,
    quayLength: 2 * schedule.quayLength,
    calls: schedule.calls.map((call) => ({
      ...{ ...call, length: 2 * call.length - random.below(2), within: call.within?.map(twice) },
      ...{ position: twice(call.position), planned: twice(call.planned) },
    })),
    yard: schedule.yard.map((block) => ({ ...block, at: 2 * block.at + 0.25 })),
    depths: schedule.depths?.map(wider),
    closures: schedule.closures?.map(wider),
  };
}

test.each([false, true])('the bound is true and the checker finds the same, with rules: %s', (rules) => {
  let [met, plans] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed + 1);
    const tiny = tinySchedule(seed, { calls: 4 - (seed % 2), flows: true, rules });
    const schedule = seed % 2 ? stretched(tiny, random) : tiny;
    const optimum = bruteForceSchedule(schedule);
    if (!optimum) continue;
    const model = modelOf(schedule);
    const waiting = random.below(2) * Math.round(bruteForceWaiting(schedule) / hoursOf(model, 1));
    const found = [1, 2 + random.below(seed % 2 ? 3 : 1)].map((cell) => {
      const shape = { period: 4 * (1 + random.below(6)), refinements: random.below(4) };
      const { kernel, checker } = boundsOf(schedule, { cell, waiting, ...shape });
      expect(costOf(model, checker), `seed ${seed}, cell ${cell}`).toBeLessThanOrEqual(optimum.cost);
      expect(checker - kernel, `seed ${seed}, cell ${cell}`).toBeOneOf([0, 1]);
      return costOf(model, kernel);
    });
    plans++;
    if (found[0] >= 0.95 * optimum.cost) met++;
  }
  // A bound of 0 would be true as well.
  expect(met / plans).toBeGreaterThan(0.5);
});

const flow = (from, to) => ({ from, to, containers: 1 });

test('a triple sees that two vessels which meet cannot both lie where a later one will', () => {
  const rows = [
    [4, 0, 2],
    [4, 0, 2],
    [4, 5, 2],
  ] as const;
  const schedule = scheduleOf(15, rows, { hourCost: 100, flows: [flow(0, 2), flow(1, 2)] });
  expect(costOf(modelOf(schedule), boundsOf(schedule, {}).checker)).toBe(4);
});

test('conditional prices see that only two of four feeders can lie next to their mother', () => {
  const flows = [1, 2, 3, 4].map((feeder) => flow(0, feeder));
  const schedule = scheduleOf(19, Array(5).fill([2, 0, 2]), { hourCost: 100, flows });
  const [without, withConditionalPrices] = [0, 1].map(
    (spacing) => boundsOf(schedule, { spacing, period: 24 }).checker,
  );
  expect(costOf(modelOf(schedule), withConditionalPrices)).toBe(2 + 2 + 4 + 4);
  expect(without).toBeLessThan(withConditionalPrices);
});

test('a cover makes a whole vessel wait, where cell prices would let each of three wait a little', () => {
  const schedule = scheduleOf(11, Array(3).fill([4, 0, 1]), { hourCost: 60, flows: [flow(0, 1)] });
  const [without, withCover] = [0, 1].map(
    (refinements) => boundsOf(schedule, { cell: 3, refinements, spacing: 0 }).checker,
  );
  expect(costOf(modelOf(schedule), without)).toBeLessThan(30);
  expect(costOf(modelOf(schedule), withCover)).toBeGreaterThan(55);
});
