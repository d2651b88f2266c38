import { expect, it } from 'vitest';
import { verifySchedule } from '../../../../../shared/checker/schedule/verify.ts';
import { Random } from '../../../../../shared/solver/random.ts';
import { modelOf } from '../../../../../shared/solver/schedule/compile.ts';
import { costOf, type Model } from '../../../../../shared/solver/schedule/model.ts';
import { Guide } from '../../../../../shared/solver/schedule/terminal/capacity/guide.ts';
import { Pass } from '../../../../../shared/solver/schedule/terminal/capacity/pass.ts';
import { poolsOf } from '../../../../../shared/solver/schedule/terminal/capacity/pools.ts';
import {
  bruteForceCapacity,
  crowdedTerminal,
  WORTH_WAITING,
} from '../../../../support/capacity-brute-force.ts';
import { planned } from '../../../../support/schedule-solving.ts';
import { bruteForceTerminal } from '../../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../../support/terminals.ts';

const SEEDS = Number(process.env.SEEDS ?? 200);

function boundOf(model: Model, guide: Guide, width: number) {
  const steps = new Pass(model, poolsOf(model), guide, width).run(2 ** 30);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return costOf(model, step.value.bound);
}

it('lets a vessel wait for a cheaper mode, though it could have come and gone', () => {
  const model = modelOf(WORTH_WAITING);
  const guide = new Guide(model, poolsOf(model), { ticks: 1, scale: 1, rows: [[0], [0]] });
  expect(boundOf(model, guide, 8)).toBe(2);
});

it("finds the relaxation's optimum in a wide pass, and no more in a narrow one, for any prices", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const terminal = crowdedTerminal(seed, 4 + Number(seed % 4 === 0));
    const least = bruteForceCapacity(terminal);
    const model = modelOf(terminal);
    if (least === Infinity || !model.isTerminal) continue;
    const pools = poolsOf(model);
    for (const dearest of [0, 2, 20]) {
      const rows = pools.pools.map(() => Array.from({ length: 8 }, () => random.below(dearest + 1)));
      const guide = new Guide(model, pools, { ticks: 1 + random.below(3), scale: 4, rows });
      const [wide, narrow] = [4096, 2].map((width) => boundOf(model, guide, width));
      expect(wide, `seed ${seed}`).toBeCloseTo(least, 9);
      expect(narrow, `seed ${seed}`).toBeLessThanOrEqual(wide);
    }
  }
});

it('gives a confirmed bound, from that optimum up to the best plan', async () => {
  for (let seed = 0; seed < SEEDS / 10; seed++) {
    const terminal = seed % 2 ? crowdedTerminal(seed) : tinyTerminal(seed);
    const best = bruteForceTerminal(terminal);
    if (!best) continue;
    const { result, certificate } = await planned(terminal, { method: 'waiting', effort: 0.5 });
    if (!result) throw new Error(`seed ${seed} has a plan, and got none`);
    const verdict = await verifySchedule(terminal, result, certificate);
    expect(verdict, `seed ${seed}`).toMatchObject({ valid: true, boundConfirmed: true });
    expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best.cost);
    expect(result.lowerBound, `seed ${seed}`).toBeGreaterThanOrEqual(bruteForceCapacity(terminal) - 1e-9);
  }
});
