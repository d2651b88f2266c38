import { gapOf } from '../../shared/problem/result.ts';
import { terminalFile } from '../support/generated-terminal.ts';
import { generatedWeek } from '../support/schedules.ts';
import { against, type Bench, chosen, collection, gapCell, outcomeOf, type Suite, solve } from './bench.ts';
import { type Case, callListOf, scheduleCase } from './cases.ts';
import { printHeader, printRow } from './measure.ts';
import { type Columns, solveEach } from './solving.ts';

/** How long the search runs alone, at most, to time its moves. */
const SEARCH_SECONDS = 3;
const SEEDS = [0, 1, 2, 3, 4];
const METHODS = ['search', 'waiting', 'lagrangian', 'highs'];

const short = (value = 0) => Number(value.toFixed(2));

/** The weeks with flows: those in weeks/, or generated ones. */
export function weeks(bench: Bench): Case[] {
  if (bench.instances) return collection(bench, 'weeks');
  const generated = (calls: number, kind: 'plain' | 'flows' | 'yard') => {
    const week = generatedWeek(calls, calls, { flows: kind !== 'plain', yard: kind === 'yard' });
    return scheduleCase(bench.scratch, `generated/${kind}${calls}`, callListOf(week));
  };
  const sizes = { plain: [30, 60], flows: [12, 30, 60], yard: [12, 30, 100] };
  return chosen(
    bench,
    (['plain', 'flows', 'yard'] as const).flatMap((kind) =>
      sizes[kind].map((calls) => generated(calls, kind)),
    ),
  );
}

/** 2,000 of these calls take a year, on a quay of 1,800 m that they fill a little over half. */
function season({ scratch }: Bench, calls: number, flows: boolean): Case {
  const week = generatedWeek(calls, calls, { flows, yard: flows, load: 0.8 });
  const yard = week.yard.map(({ name, at }) => ({ name, at: 1.5 * at }));
  const name = `generated/${flows ? 'yard' : 'plain'}${calls}`;
  return scheduleCase(scratch, name, callListOf({ ...week, quayLength: 1.5 * week.quayLength, yard }));
}

const PUBLISHED: Columns = {
  'Published plan': (_, { listed }) => listed.record_value,
  'Published bound': (_, { listed }) => listed.record_bound,
};

export const SCHEDULE_SUITES: Record<string, Suite> = {
  barcelona: {
    about: 'the weeks in barcelona/ whose optimum is listed',
    defaults: { timeLimit: 60 },
    async run(bench) {
      const cases = collection(bench, 'barcelona').filter(({ isOptimum }) => isOptimum);
      await solveEach(bench, cases, PUBLISHED);
    },
  },
  'barcelona-open': {
    about: 'the other weeks in barcelona/',
    defaults: { timeLimit: 60 },
    async run(bench) {
      const cases = collection(bench, 'barcelona').filter(({ isOptimum }) => !isOptimum);
      await solveEach(bench, cases, {
        Bound: ({ result }) => short(result.lowerBound),
        'Listed plan': (_, { listed }) => listed.value,
        'Listed bound': (_, { listed }) => listed.our_bound,
        ...PUBLISHED,
      });
    },
  },
  weeks: {
    about: 'plans and gaps for the schedules in weeks/, or generated ones',
    defaults: { timeLimit: 15 },
    run: (bench) =>
      solveEach(bench, weeks(bench), {
        Checkable: ({ result: { cost, lowerBound, certifiedBound } }) =>
          gapCell(gapOf(cost, certifiedBound ?? lowerBound)),
        'Against the listed': ({ result }, { listed }) => against(result.cost, listed.value),
        'Against first come': ({ result }) => against(result.cost, result.firstComeCost),
        Waiting: ({ result }) => short(result.waiting),
        'Waiting bound': ({ result: { waitingBound = 0 } }, { listed: { least_waiting: least = 0 } }) =>
          waitingBound < least ? `${short(waitingBound)} of ${least}` : short(waitingBound),
      }),
  },
  seeds: {
    about: `the plans of ${SEEDS.length} seeds for the weeks`,
    defaults: { timeLimit: 2, verify: false },
    async run(bench) {
      printHeader('Instance', 'Calls', 'Best against the listed', 'Median', 'Worst');
      for (const each of weeks(bench)) {
        const costs = [];
        for (const seed of SEEDS)
          costs.push((await solve(bench, each, { seed: bench.seed + seed })).result.cost);
        costs.sort((a, b) => a - b);
        const ranks = [0, SEEDS.length >> 1, SEEDS.length - 1];
        printRow(
          each.name,
          each.vessels,
          ...ranks.map((rank) => against(costs[rank], each.listed.value ?? costs[0])),
        );
      }
    },
  },
  methods: {
    about: 'auto against each of its methods in the same time, on weeks/ and terminals/',
    defaults: { timeLimit: 5, verify: false },
    async run(bench) {
      printHeader('Instance', 'Calls', 'auto', ...METHODS);
      for (const each of [...weeks(bench), ...(bench.instances ? collection(bench, 'terminals') : [])]) {
        const { result: auto } = await solve(bench, each, { method: 'auto' });
        const cells = [];
        for (const method of METHODS) {
          const { cost, gap } = (await solve(bench, each, { method })).result;
          cells.push(`${against(cost, auto.cost)}, ${gapCell(gap)}`);
        }
        printRow(each.name, each.vessels, `${auto.cost}, ${gapCell(auto.gap)}`, ...cells);
      }
    },
  },
  scale: {
    about: 'time and memory from 200 to 2,000 generated calls, which take a year',
    defaults: { timeLimit: 28 },
    async run(bench) {
      const sizes = [200, 500, 1000, 2000];
      const terminal = (calls: number) =>
        scheduleCase(bench.scratch, `generated/terminal${calls}`, terminalFile(calls, calls));
      const cases = [
        ...sizes.map((calls) => season(bench, calls, true)),
        season(bench, 2000, false),
        ...sizes.map(terminal),
      ];
      printHeader(
        'Instance',
        'Calls',
        'Against first come',
        'Outcome',
        'Seconds',
        'Peak MiB',
        'Check, s',
        'A move, µs',
      );
      for (const each of chosen(bench, cases)) {
        const run = await solve(bench, each);
        const timeLimit = Math.min(SEARCH_SECONDS, bench.timeLimit);
        const { result: search } = await solve(
          { ...bench, method: 'search', timeLimit, verify: false },
          each,
        );
        const { iterations } = search.statistics;
        printRow(
          ...[
            each.name,
            each.vessels,
            against(run.result.cost, run.result.firstComeCost),
            outcomeOf(run, each),
          ],
          ...[run.seconds.toFixed(2), run.peakMiB.toFixed(0), run.check?.seconds.toFixed(2)],
          iterations && ((1e6 * search.seconds) / iterations).toFixed(1),
        );
      }
    },
  },
};
