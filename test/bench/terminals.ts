// Schedules with quays, cranes and tides.
import { gapOf } from '../../shared/problem/result.ts';
import { against, collection, gapCell, type Suite } from './bench.ts';
import { type Columns, solveEach } from './solving.ts';

const COLUMNS: Columns = {
  Checkable: ({ result: { cost, lowerBound, certifiedBound } }) =>
    gapCell(gapOf(cost, certifiedBound ?? lowerBound)),
  'Against the listed': ({ result }, { listed }) => against(result.cost, listed.value),
  'Best plan after, s': ({ result: { history, cost } }) =>
    history.find((point) => point.cost <= cost)?.seconds,
};

const PUBLISHED: Columns = {
  'Checkable bound': ({ result }) => result.certifiedBound ?? result.lowerBound,
  'Published plan': (_, { listed }) => listed.record_value,
  'Published bound': (_, { listed }) => listed.record_bound,
  'Published proof, s': (_, { listed }) => listed.record_seconds,
};

const folderSuite = (folder: string, about: string): Suite => ({
  about: `${folder}/: ${about}`,
  defaults: { timeLimit: 10 },
  run: (bench) => solveEach(bench, collection(bench, folder), COLUMNS),
});

const craneSuite = (isClosed: boolean, timeLimit: number): Suite => ({
  about: `those in cranes/ ${isClosed ? 'with' : 'without'} a published optimum`,
  defaults: { timeLimit },
  async run(bench) {
    const cases = collection(bench, 'cranes').filter(({ isOptimum }) => isOptimum === isClosed);
    await solveEach(bench, cases, { ...COLUMNS, ...PUBLISHED });
  },
});

export const TERMINAL_SUITES: Record<string, Suite> = {
  cranes: craneSuite(true, 5),
  'cranes-open': craneSuite(false, 30),
  berths: folderSuite('berths', 'separate berths with their own stays'),
  tides: folderSuite('tides', 'vessels that leave only at high water'),
  terminals: folderSuite('terminals', 'two quays, cranes, a tide and flows'),
};
