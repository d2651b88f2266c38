import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../shared/problem/errors.ts';
import type { Instance } from '../../../../shared/problem/order/instance.ts';
import { modelLines } from '../../../../shared/solver/order/mip/export.ts';
import { bruteForceOptimum } from '../../../support/brute-force.ts';
import { generatedInstance, instanceOf, paperExample } from '../../../support/instances.ts';
import { highs } from './support.ts';

const { vessels, flows } = generatedInstance(5, 3);
const decimals = instanceOf(
  vessels.map(({ length }) => length / 10),
  flows.map((row) => row.map((flow) => flow / 100)),
);

describe.each([
  ['paper', 'lp'],
  ['paper', 'mps'],
  ['betweenness', 'lp'],
  ['betweenness', 'mps'],
] as const)('the %s model as %s', (name, format) => {
  function readBack(instance: Instance) {
    const data = `${[...modelLines(instance, name, format)].join('\n')}\n`;
    return highs.withModel({ format, data: format === 'lp' ? data : Buffer.from(data) }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      expect(model.run().modelStatus).toBe(highs.constants.modelStatus.optimal);
      return { optimum: model.getObjectiveValue(), ...model.getDimensions() };
    });
  }

  it.each([
    ["the paper's example", paperExample],
    ['one vessel', generatedInstance(1, 1)],
    ['two vessels', generatedInstance(2, 1)],
    ['no flows', instanceOf([1, 2, 3], Array(3).fill([0, 0, 0]))],
    ['decimals', decimals],
    ['a mother vessel with feeders', generatedInstance(5, 1, 'star')],
  ])('is read back with the optimum of %s, K included', (_, instance) => {
    expect(readBack(instance).optimum).toBeCloseTo(bruteForceOptimum(instance), 4);
  });

  it('has every row and column', () => {
    // 12 t, 4 triples and the constant; then 16 x, 8 assignments and 12 × 6 of (9), or 16 triangles.
    const size = name === 'paper' ? { numCols: 29, numRows: 85 } : { numCols: 13, numRows: 21 };
    expect(readBack(generatedInstance(4, 1))).toMatchObject(size);
  });

  it('is refused for an instance that would fill a disk', () => {
    expect(() => modelLines(generatedInstance(name === 'paper' ? 21 : 51, 1), name, format)).toThrow(
      InputError,
    );
  });
});

it('writes costs as exact decimals', () => {
  const tenths = instanceOf(
    [0.1, 0.1, 0.1],
    [
      [0, 0.1, 0],
      [0.2, 0, 0],
      [0, 0, 0],
    ],
  );
  expect([...modelLines(tenths, 'betweenness', 'mps')]).toContain(' t_1_3_2 cost 0.03');
});

it('refuses an order with rules, which the model would leave out', () => {
  const ruled = {
    ...paperExample,
    rules: [{ before: [paperExample.vessels[0].name, paperExample.vessels[1].name] as const }],
  };
  expect(() => modelLines(ruled, 'betweenness', 'lp')).toThrow(/^rules: /);
});
