import { against, type Bench, chosen, collection, type Suite } from './bench.ts';
import { orderCase } from './cases.ts';
import { type Columns, solveEach } from './solving.ts';

const COLUMNS: Columns = {
  'Against the listed': ({ result }, { listed }) => against(result.cost, listed.value),
  Iterations: ({ result }) => result.statistics.iterations,
  Nodes: ({ result }) => result.statistics.nodes,
};

function generatedOrders(bench: Bench) {
  const shapes = ['dense', 'sparse', 'hub'] as const;
  return chosen(
    bench,
    [30, 40, 50].flatMap((n) => shapes.map((shape) => orderCase(bench.scratch, n, shape))),
  );
}

export const ORDER_SUITES: Record<string, Suite> = {
  orders: {
    about: 'the orders in known-values.csv, or generated ones of 30 to 50 vessels',
    defaults: { timeLimit: 600, vessels: '1-70', verify: false },
    async run(bench) {
      const { instances, withBaseline, generated } = bench;
      const cases = [
        ...(instances ? collection(bench, '.') : []).filter(
          ({ listed }) => !withBaseline || listed.baseline_seconds,
        ),
        ...(generated || !instances ? generatedOrders(bench) : []),
      ];
      await solveEach(bench, cases, COLUMNS);
    },
  },
  rules: {
    about: 'the orders with rules in rules/',
    defaults: { timeLimit: 60 },
    run: (bench) => solveEach(bench, collection(bench, 'rules'), COLUMNS),
  },
  stars: {
    about: 'generated orders of one mother vessel and her feeders, 30 to 200 in all',
    defaults: { timeLimit: 10 },
    async run(bench) {
      const cases = [30, 40, 100, 200].map((n) => orderCase(bench.scratch, n, 'star'));
      await solveEach(bench, chosen(bench, cases), {});
    },
  },
};
