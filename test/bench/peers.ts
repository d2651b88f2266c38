// Schedules against the baselines: programs that take a file and a time limit, and print one line of JSON.
import { resolve } from 'node:path';
import {
  against,
  type Bench,
  collection,
  exceeds,
  outcomeOf,
  printRatios,
  type Run,
  type Suite,
  solve,
  wrong,
} from './bench.ts';
import type { Case } from './cases.ts';
import { measure, printHeader, printRow } from './measure.ts';
import { weeks } from './schedules.ts';

/** A week that the baseline proves sooner measures little but start-up. */
const SLOW_SECONDS = 3;
const CP_SAT_TIME_FACTOR = 10;
const CP_SAT_WORKERS = 8;
const SCHEDULE_FOLDERS = ['weeks', 'barcelona', 'cranes', 'berths', 'tides', 'terminals'];

interface Answer {
  readonly status?: string;
  readonly cost?: number | null;
  readonly waiting?: number;
  readonly lowerBound?: number;
}

async function baseline(
  { baselines, python = 'python3' }: Bench,
  script: string,
  { path }: Case,
  ...args: number[]
) {
  if (baselines === undefined) throw new Error('this suite needs --baselines');
  const program = script.endsWith('.py') ? python : process.execPath;
  const run = await measure(program, [resolve(baselines, script), resolve(path), ...args.map(String)]);
  return { ...run, ...(JSON.parse(run.output.trim().split('\n').at(-1) ?? '') as Answer) };
}

function outcomeBeside(run: Run, each: Case, theirCost?: number | null): string {
  return exceeds(run.result.lowerBound, theirCost ?? undefined)
    ? wrong("the bound is above the peer's plan")
    : outcomeOf(run, each);
}

export const PEER_SUITES: Record<string, Suite> = {
  'least-waiting': {
    about: `against least-waiting.mjs, on the weeks in barcelona/ that take it over ${SLOW_SECONDS} s`,
    defaults: { timeLimit: 120, verify: false },
    async run(bench) {
      const cases = collection(bench, 'barcelona').filter(
        ({ listed }) => (listed.baseline_seconds ?? 0) > SLOW_SECONDS,
      );
      const ratios = [];
      printHeader(
        'Instance',
        'Calls',
        'Waiting',
        'Outcome',
        'Seconds',
        'Peak MiB',
        'Baseline, s',
        'Baseline, MiB',
        'Ratio',
      );
      for (const each of cases) {
        const ours = await solve(bench, each);
        const theirs = await baseline(bench, 'least-waiting.mjs', each, bench.timeLimit);
        const [floor, ratio] = [theirs.status === 'optimal' ? '' : '> ', theirs.seconds / ours.seconds];
        const isProven = ours.result.status === 'optimal';
        if (isProven) ratios.push(ratio);
        printRow(
          ...[each.name, each.vessels, ours.result.cost, outcomeBeside(ours, each, theirs.waiting)],
          ...[
            ours.seconds.toFixed(2),
            ours.peakMiB.toFixed(0),
            floor + theirs.seconds.toFixed(2),
            theirs.peakMiB.toFixed(0),
          ],
          isProven ? floor + ratio.toFixed(1) : '',
        );
      }
      printRatios(
        `Speed against the baseline, on the ${ratios.length} of ${cases.length} that we prove`,
        ratios,
      );
    },
  },
  'schedule-search': {
    about: 'plans for the weeks, against schedule-search.mjs in the same time',
    defaults: { timeLimit: 10, verify: false },
    async run(bench) {
      printHeader(
        'Instance',
        'Calls',
        'Cost',
        'Outcome',
        'Seconds',
        'Baseline',
        'Against the baseline',
        'Against the listed',
      );
      for (const each of weeks(bench)) {
        const ours = await solve(bench, each);
        const { cost: theirs } = await baseline(bench, 'schedule-search.mjs', each, bench.timeLimit);
        const { cost } = ours.result;
        printRow(
          ...[each.name, each.vessels, cost, outcomeBeside(ours, each, theirs), ours.seconds.toFixed(2)],
          ...[theirs, against(cost, theirs ?? undefined), against(cost, each.listed.value)],
        );
      }
    },
  },
  'cranes-baseline': {
    about: 'the time to the plan and the bound of cranes.mjs',
    defaults: { timeLimit: 2, verify: false },
    async run(bench) {
      const ratios = [];
      printHeader(
        'Instance',
        'Calls',
        'Cost',
        'Bound',
        'Baseline',
        'Its bound',
        'Seconds to both',
        'Baseline, s',
        'Ratio',
      );
      for (const each of collection(bench, 'cranes')) {
        const theirs = await baseline(bench, 'cranes.mjs', each);
        const { result, seconds: whole } = await solve(bench, each);
        const reached = result.history.find(
          ({ cost, lowerBound }) =>
            !exceeds(cost, theirs.cost ?? undefined) && !exceeds(theirs.lowerBound, lowerBound),
        );
        // As if the process had stopped then: its start and its end count.
        const seconds = reached && whole - result.seconds + reached.seconds;
        if (seconds) ratios.push(theirs.seconds / seconds);
        printRow(
          ...[each.name, each.vessels, result.cost, result.lowerBound, theirs.cost, theirs.lowerBound],
          ...[
            seconds?.toFixed(2) ?? 'not reached',
            theirs.seconds.toFixed(2),
            seconds && (theirs.seconds / seconds).toFixed(1),
          ],
        );
      }
      printRatios('Speed against the baseline, where both were reached', ratios);
    },
  },
  'cp-sat': {
    about: `all schedules, against cp-sat.py with ${CP_SAT_TIME_FACTOR} times the time that we took`,
    defaults: { timeLimit: 2, verify: false },
    async run(bench) {
      printHeader(
        'Instance',
        'Calls',
        'Cost',
        'Bound',
        'Outcome',
        'Seconds',
        'CP-SAT cost',
        'CP-SAT bound',
        'CP-SAT, s',
        'CP-SAT is better in',
      );
      for (const each of bench.instances
        ? SCHEDULE_FOLDERS.flatMap((folder) => collection(bench, folder))
        : weeks(bench)) {
        const ours = await solve(bench, each);
        const theirs = await baseline(
          bench,
          'cp-sat.py',
          each,
          CP_SAT_TIME_FACTOR * ours.seconds,
          CP_SAT_WORKERS,
        );
        const { cost, lowerBound } = ours.result;
        const better = [
          exceeds(cost, theirs.cost ?? undefined) && 'plan',
          exceeds(theirs.lowerBound, lowerBound) && 'bound',
        ];
        printRow(
          ...[
            each.name,
            each.vessels,
            cost,
            lowerBound,
            outcomeBeside(ours, each, theirs.cost),
            ours.seconds.toFixed(2),
          ],
          ...[theirs.cost ?? 'no plan', theirs.lowerBound, theirs.seconds.toFixed(2)],
          better.filter(Boolean).join(' and ') || 'neither',
        );
      }
      const version = await measure(bench.python ?? 'python3', [
        '-c',
        'import ortools; print(ortools.__version__)',
      ]);
      console.log(`
This is OR-Tools ${version.output.trim()}, with ${CP_SAT_WORKERS} workers.`);
    },
  },
};
