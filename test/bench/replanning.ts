// What rules cost the search, and how fast a plan is mended after a delay.
import { join } from 'node:path';
import type { ScheduleBerth } from '../../shared/problem/schedule/plan.ts';
import {
  against,
  type Bench,
  faultOf,
  outcomeOf,
  printRatios,
  type Run,
  type Suite,
  solve,
} from './bench.ts';
import { type CallList, type Case, readCallList, scheduleCase } from './cases.ts';
import { printHeader, printRow } from './measure.ts';
import { weeks } from './schedules.ts';

/** A plan has settled once it is this near to the run's last. */
const SETTLED_WITHIN = 0.01;
/** The history is no finer than this, so neither are ratios. */
const LEAST_SECONDS = 0.1;
const SEEDS = 3;
const DELAY_HOURS = 8;
const PATIENT_TIME_FACTOR = 5;

/** Puts every fifth call under a rule, of each kind in turn. The given plan keeps them all, so a plan exists. */
function withRules(list: CallList, berths: readonly ScheduleBerth[]): CallList {
  const { quayLength } = list;
  const [third, reach] = [3, 6].map((parts) => Math.floor(quayLength / parts));
  const vessels = list.vessels.map((vessel, index) => {
    const { start, end, berthing, departure } = berths.find(
      (berth) => berth.vessel === vessel.name,
    ) as ScheduleBerth;
    const range = { within: [Math.max(0, start - reach), Math.min(quayLength, end + reach)] };
    const rules = [
      range,
      { latestDeparture: Number(departure) + 4 },
      end <= quayLength - third ? { draught: 14 } : range,
      { position: start },
      { berthing },
    ];
    return index % 5 === 2 ? { ...vessel, ...rules[Math.floor(index / 5) % rules.length] } : vessel;
  });
  return { ...list, vessels, depths: [{ from: quayLength - third, to: quayLength, depth: 12 }] };
}

function settlingSeconds({ result: { history, cost, seconds } }: Run): number {
  const settled = history.find((point) => point.cost <= cost * (1 + SETTLED_WITHIN));
  return Math.max(LEAST_SECONDS, settled?.seconds ?? seconds);
}

/** The median over a few seeds. */
async function settling(bench: Bench, each: Case) {
  const runs = [];
  for (let seed = 0; seed < SEEDS; seed++)
    runs.push(await solve({ ...bench, seed: bench.seed + seed }, each));
  const fault = runs.map((run) => faultOf(run, each)).find(Boolean);
  return { seconds: runs.map(settlingSeconds).sort((a, b) => a - b)[SEEDS >> 1], fault };
}

export const REPLANNING_SUITES: Record<string, Suite> = {
  settling: {
    about: 'the time until a plan settles, with a fifth of the calls under some rule and with none',
    defaults: { timeLimit: 3, method: 'search' },
    async run(bench) {
      const ratios = [];
      printHeader('Instance', 'Calls', 'Without rules, s', 'With rules, s', 'Ratio');
      for (const each of weeks(bench)) {
        const { result } = await solve({ ...bench, method: 'greedy', verify: false }, each);
        const ruled = scheduleCase(
          bench.scratch,
          `${each.name}-rules`,
          withRules(readCallList(each), result.berths ?? []),
        );
        const [free, bound] = [await settling(bench, each), await settling(bench, ruled)];
        const ratio = bound.seconds / free.seconds;
        ratios.push(ratio);
        printRow(
          each.name,
          each.vessels,
          free.seconds.toFixed(2),
          bound.seconds.toFixed(2),
          free.fault ?? bound.fault ?? ratio.toFixed(2),
        );
      }
      printRatios(
        `Time to come within ${100 * SETTLED_WITHIN}% of the last plan found, with rules against without`,
        ratios,
      );
    },
  },
  replanning: {
    about: `planning again when one vessel is ${DELAY_HOURS} h late, against a run ${PATIENT_TIME_FACTOR} times as long`,
    defaults: { timeLimit: 1.5, vessels: '60' },
    async run(bench) {
      const patient = { ...bench, timeLimit: PATIENT_TIME_FACTOR * bench.timeLimit };
      printHeader(
        'Instance',
        'Calls',
        'Late',
        'Seconds',
        'Outcome',
        'Moved',
        'Later',
        'Against the longer run',
      );
      for (const each of weeks(bench)) {
        const previous = join((await solve({ ...patient, verify: true }, each)).folder, 'plan.csv');
        const list = readCallList(each);
        for (const share of [0.2, 0.5]) {
          const late = list.vessels.toSorted((a, b) => a.arrival - b.arrival)[
            Math.floor(share * each.vessels)
          ];
          const vessels = list.vessels.map((vessel) =>
            vessel === late ? { ...late, arrival: late.arrival + DELAY_HOURS } : vessel,
          );
          const delayed = scheduleCase(bench.scratch, `${each.name}-late`, { ...list, vessels });
          // The news comes a few hours before the vessel was due.
          const flags = { previous, now: Math.max(0, Math.floor(late.arrival) - 6) };
          const run = await solve(bench, delayed, flags);
          const longer = await solve({ ...patient, verify: false }, delayed, flags);
          const { changes = [], cost } = run.result;
          printRow(
            ...[each.name, each.vessels, late.name, run.seconds.toFixed(2), outcomeOf(run, delayed)],
            ...[
              changes.filter(({ moved }) => moved).length,
              changes.filter(({ later = 0 }) => later > 0).length,
            ],
            against(cost, longer.result.cost),
          );
        }
      }
    },
  },
};
