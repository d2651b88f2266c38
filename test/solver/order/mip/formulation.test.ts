import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Instance } from '../../../../shared/problem/order/instance.ts';
import { oriented } from '../../../../shared/problem/order/plan.ts';
import { type Row, slackOf } from '../../../../shared/solver/highs/rows.ts';
import {
  costsOf,
  FORMULATIONS,
  orderNear,
  pointOf,
  rowsOf,
} from '../../../../shared/solver/order/mip/formulation.ts';
import { Program } from '../../../../shared/solver/order/mip/program.ts';
import {
  assignmentRows,
  between,
  linkingRows,
  triangleRows,
  tripleRows,
} from '../../../../shared/solver/order/mip/rows.ts';
import { costOf, modelOf } from '../../../../shared/solver/order/model.ts';
import { allOrders, plainCost } from '../../../support/brute-force.ts';
import { generatedInstance, paperExample, smallInstances } from '../../../support/instances.ts';
import { highs } from './support.ts';

const { paper, betweenness } = FORMULATIONS;
const holds = (row: Row, point: number[]) =>
  row.sense === '=' ? slackOf(row, point) === 0 : slackOf(row, point) >= 0;

function objective(instance: Instance, order: number[]) {
  const model = modelOf(instance);
  const point = pointOf(paper, order);
  return costOf(
    model,
    costsOf(paper, model).reduce((sum, cost, column) => sum + cost * point[column], 0),
  );
}

describe("the paper's claims:", () => {
  function relaxation(instance: Instance, ...families: ((n: number) => Iterable<Row>)[]) {
    const model = modelOf(instance);
    const costs = costsOf(paper, model);
    const program = new Program(highs, costs, 0);
    program.add(families.flatMap((family) => [...family(model.n)]));
    const { point } = program.relax('vertex');
    program.dispose();
    return costs.reduce((sum, cost, column) => sum + cost * point[column], 0);
  }

  it.each([4, 5, 6])("LBASP's relaxation is 0 at %i vessels, and the triple equations raise it", (n) => {
    const instance = generatedInstance(n, n);
    expect(relaxation(instance, assignmentRows, linkingRows)).toBeCloseTo(0, 6);
    expect(relaxation(instance, assignmentRows, linkingRows, tripleRows)).toBeGreaterThan(1);
  });

  it('the example costs 7950 in the order 1, 2, 3 and 8250 in the order 1, 3, 2', () => {
    expect([objective(paperExample, [0, 1, 2]), objective(paperExample, [0, 2, 1])]).toEqual([7950, 8250]);
  });

  it('(9) adds nothing to the relaxation, with or without cuts, so the rounds may leave it out', () => {
    const instance = generatedInstance(6, 1);
    for (const rows of [[tripleRows], [tripleRows, triangleRows]]) {
      expect(relaxation(instance, ...rows, assignmentRows, linkingRows)).toBeCloseTo(
        relaxation(instance, ...rows),
        5,
      );
    }
  });
});

it('gives every order its cost', () => {
  fc.assert(
    fc.property(smallInstances(5, 5), (instance) => {
      for (const order of allOrders(5)) expect(objective(instance, order)).toBe(plainCost(instance, order));
    }),
    { seed: 1, numRuns: 10 },
  );
});

it.each(Object.entries(FORMULATIONS))(
  'lets every order through the %s model, and reads it back',
  (_, formulation) => {
    const rows = [...rowsOf({ ...formulation.equations, ...formulation.completion }, 5)];
    for (const order of allOrders(5)) {
      const point = pointOf(formulation, order);
      expect(rows.every((row) => holds(row, point))).toBe(true);
      expect(oriented(orderNear(5, point))).toEqual(oriented(order));
    }
  },
);

it('lets nothing but the 60 orders of five vessels through the equations and the triangles', () => {
  const triples = [...tripleRows(5)];
  const triangles = [...triangleRows(5)];
  let passed = 0;
  for (let choice = 0; choice < 3 ** triples.length; choice++) {
    const point = Array(30).fill(0);
    for (const [at, { columns }] of triples.entries()) point[columns[Math.floor(choice / 3 ** at) % 3]] = 1;
    if (!triangles.every((row) => holds(row, point))) continue;
    expect(pointOf(betweenness, orderNear(5, point))).toEqual(point);
    passed++;
  }
  expect(passed).toBe(60);
});

it('makes (9) refuse a t of 0 for a vessel that the x put in between', () => {
  const point = pointOf(paper, [3, 1, 0, 2]).with(between(4, 2, 1, 3), 0);
  expect([...linkingRows(4)].filter((row) => !holds(row, point))).toHaveLength(1);
});
