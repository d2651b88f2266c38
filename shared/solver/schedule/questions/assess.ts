// How well a plan stands late arrivals.
import { type Assessment, type AssessOptions, DEFAULT_DELAY } from '../../../problem/schedule/answers.ts';
import type { Minutes } from '../../../problem/schedule/clock.ts';
import { type Stay, staysOf } from '../../../problem/schedule/obstacles.ts';
import type { Placement, Schedule } from '../../../problem/schedule/schedule.ts';
import { isBerthed, limitsOf, slackOf } from '../../../problem/schedule/slack.ts';
import { termsOf } from '../../../problem/schedule/terminal.ts';
import { Random } from '../../random.ts';
import { delaysIn, Replay } from './replay.ts';

const RUNS = 200;
/** What a call spreads is averaged over so many evenly spaced quantiles of its delay. */
const QUANTILES = 20;
const MOST_SPREADERS = 5;

const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0);

/** The plan keeps the rules. */
export function assessmentOf(
  schedule: Schedule,
  plan: readonly Placement[],
  options: AssessOptions = {},
): Assessment {
  const { delay = DEFAULT_DELAY, seed = 0 } = options;
  const { calls, now = -Infinity } = schedule;
  const stays = staysOf(schedule, plan);
  const limits = limitsOf(schedule, stays);
  const terms = termsOf(schedule);
  const replay = new Replay(schedule, stays, (call) => isBerthed(schedule, call));
  // The quantile of the exponential distribution. A call that has arrived by now cannot be late.
  const delayAt = (index: number, share: number): Minutes =>
    calls[index].arrival <= now ? 0 : Math.round(-60 * delay * Math.log1p(-share));

  const waitingWith = (delays: readonly Minutes[]): number => {
    const waitOf = ({ call, index, berthing }: Stay): Minutes =>
      Math.max(0, berthing - Math.max(call.arrival + delays[index], terms[index].waitsFrom));
    return sum(replay.run((index) => delays[index]).map(waitOf)) / 60;
  };
  const random = new Random(seed);
  const totals = Array.from({ length: RUNS }, () =>
    waitingWith(calls.map((_, index) => delayAt(index, random.fraction()))),
  ).sort((a, b) => a - b);
  const percentile = (share: number): number => totals[Math.ceil(share * RUNS) - 1];

  const spreadOf = (late: number, minutes: Minutes): Minutes => {
    if (calls[late].arrival + minutes <= (limits[late]?.latest ?? Infinity)) return 0;
    const played = replay.run((index) => (index === late ? minutes : 0));
    return sum(delaysIn(stays, played).map(([{ index }, later]) => (index === late ? 0 : later)));
  };
  const shares = Array.from({ length: QUANTILES }, (_, k) => (k + 0.5) / QUANTILES);
  const spreaders = calls.map(({ name }, index) => {
    const spread = sum(shares.map((share) => spreadOf(index, delayAt(index, share))));
    return { vessel: name, hours: Math.round(spread / QUANTILES) / 60 };
  });

  return {
    version: 1,
    calls: stays
      .toSorted((a, b) => a.berthing - b.berthing || a.start - b.start)
      .map((stay) => slackOf(schedule, stay, limits[stay.index])),
    replay: {
      delay,
      isAssumed: options.delay === undefined,
      seed,
      runs: RUNS,
      waiting: {
        planned: waitingWith(calls.map(() => 0)),
        median: percentile(0.5),
        percentile90: percentile(0.9),
      },
      spreaders: spreaders
        .filter(({ hours }) => hours > 0)
        .sort((a, b) => b.hours - a.hours)
        .slice(0, MOST_SPREADERS),
    },
  };
}
