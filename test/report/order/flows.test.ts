import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputOrder, planOf } from '../../../shared/problem/order/plan.ts';
import { trafficOf } from '../../../shared/report/order/flows.ts';
import { generatedInstance, smallInstances } from '../../support/instances.ts';

test("when all flows are listed, their costs add up to the plan's", () => {
  const property = fc.property(smallInstances(1, 5), (instance) => {
    const { berths, cost } = planOf(instance, inputOrder(instance).reverse());
    const { costliest, containers } = trafficOf(instance, berths);
    expect(costliest.reduce((sum, flow) => sum + flow.cost, 0)).toBe(cost);
    expect(containers).toBe(instance.flows.flat().reduce((sum, flow) => sum + flow));
  });
  fc.assert(property, { seed: 1 });
});

test('the flows that are kept are those that a full sort puts first', () => {
  const instance = generatedInstance(40, 1);
  const { berths } = planOf(instance, inputOrder(instance));
  const centres = berths.map(({ start, end }) => (start + end) / 2);
  const pairs = instance.flows.flatMap((row, i) =>
    row
      .slice(0, i)
      .map((flow, j) => ({ weight: flow + instance.flows[j][i], apart: centres[i] - centres[j] })),
  );
  const greatest = (values: number[], count: number) => values.sort((a, b) => b - a).slice(0, count);
  const { heaviest, costliest } = trafficOf(instance, berths);
  expect(heaviest.map((flow) => flow.containers)).toEqual(
    greatest(
      pairs.map(({ weight }) => weight),
      120,
    ),
  );
  expect(costliest.map((flow) => flow.cost)).toEqual(
    greatest(
      pairs.map(({ weight, apart }) => weight * apart),
      10,
    ),
  );
});
