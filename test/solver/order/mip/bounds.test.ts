import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allowedGap, boundFromTree, requireOptimal } from '../../../../shared/solver/highs/verdicts.ts';
import { boundFromDuals, safetyMargin } from '../../../../shared/solver/order/mip/bounds.ts';
import { costsOf, FORMULATIONS } from '../../../../shared/solver/order/mip/formulation.ts';
import { Program } from '../../../../shared/solver/order/mip/program.ts';
import { triangleRows, tripleRows } from '../../../../shared/solver/order/mip/rows.ts';
import { costOf, modelOf } from '../../../../shared/solver/order/model.ts';
import { bruteForceOptimum } from '../../../support/brute-force.ts';
import { smallInstances } from '../../../support/instances.ts';
import { highs } from './support.ts';

it('takes a true bound from any duals, however wrong', () => {
  const rows = [...tripleRows(4), ...triangleRows(4)];
  const dual = fc.oneof(fc.double({ min: -50, max: 50 }), fc.constantFrom(0, Infinity, Number.NaN));
  fc.assert(
    fc.property(smallInstances(4, 4), fc.array(dual, { minLength: rows.length }), (instance, duals) => {
      const model = modelOf(instance);
      const { whole } = boundFromDuals(costsOf(FORMULATIONS.betweenness, model), rows, duals);
      expect(costOf(model, whole)).toBeLessThanOrEqual(bruteForceOptimum(instance));
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('does not round a bound up that is whole already', () => {
  const row = { columns: [0, 1], values: [1, 1], sense: '=', rhs: 1 } as const;
  expect([7, 7.25, 6.25, 6].map((dual) => boundFromDuals([7, 9], [row], [dual]).whole)).toEqual([7, 7, 7, 6]);
});

it("takes a margin off a tree's bound before rounding it up", () => {
  const margin = safetyMargin(1000, 5000);
  expect(boundFromTree(4000.00001, 5000, margin)).toBe(4000);
  expect(boundFromTree(4000.01, 5000, margin)).toBe(4001);
  expect(boundFromTree(5000 - allowedGap(margin), 5000, margin)).toBe(5000);
  expect(boundFromTree(-Infinity, Infinity, margin)).toBe(0);
  expect(boundFromTree(Infinity, Infinity, margin)).toBe(0);
});

it('never lets a tree close where the margin exceeds a step of the grid', () => {
  expect(boundFromTree(5e9, 5e9, safetyMargin(1e8, 5e9))).toBe(5e9 - 15);
});

it('takes no status of HiGHS but "optimal" for an answer', () => {
  const statuses = highs.constants.modelStatus;
  for (const [name, status] of Object.entries(statuses)) {
    if (name === 'optimal') expect(() => requireOptimal(statuses, status)).not.toThrow();
    else expect(() => requireOptimal(statuses, status)).toThrow(`HiGHS ended with the status "${name}"`);
  }
  const program = new Program(highs, [1, 1], 0);
  program.add([{ columns: [0, 1], values: [1, 1], sense: '>=', rhs: 3 }]);
  expect(() => program.relax('interior')).toThrow('infeasible');
  program.dispose();
});
