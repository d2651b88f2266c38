// The plan that a result is compared with. It takes a fixed amount of work, and so depends on the schedule alone.
import { asPlanned, type Baseline, hoursIn } from '../../problem/schedule/baseline.ts';
import { schedulePlanOf } from '../../problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { countingClock } from '../clock.ts';
import { modelOf } from './compile.ts';
import { unitsOf } from './costs.ts';
import { isFeasible, latenessOf } from './feasible.ts';
import { heuristicsFor } from './first-plans.ts';
import type { FirstPlan } from './greedy/greedy.ts';
import { common, type Model, NEVER, type Plan, placementsFrom } from './model.ts';
import { Annealing } from './terminal/search/anneal.ts';
import { built } from './terminal/search/first-plans.ts';

/** The annealing's moves: so many times the square of the calls, but fewer where moves times calls would pass the second figure. */
const MOVES_PER_PAIR = 20;
const MOST_CALL_MOVES = 150_000;
/** On the counting clock. Only a long queue comes to this. */
const MOST_MILLISECONDS = 100;
/** Temperatures, as shares of a call's mean cost. */
const HOT = 0.4;
const COLD = 0.002;
/** With more calls, the few moves that there is time for would change next to nothing. */
const MOST_ANNEALED = 300;

/** The plan with better places, quays and cranes. No call berths later than it did. */
function atBestPlaces(model: Model, plan: Plan): Plan {
  const { n } = model;
  const worth = unitsOf(model, plan) / n;
  if (n > MOST_ANNEALED || worth === 0) return plan;
  const windows = model.windows.map((own, i) => common(own, [[0, plan.t[i]]]));
  const clock = countingClock();
  const annealing = new Annealing(
    {
      model: { ...model, windows },
      plan,
      free: n,
      since: 0,
      until: NEVER,
      seed: 0,
      moves: Math.min(MOVES_PER_PAIR * n * n, MOST_CALL_MOVES / n),
      hot: HOT * worth,
      cold: COLD * worth,
    },
    clock,
  );
  while (annealing.step() && clock.now() < MOST_MILLISECONDS);
  return annealing.outcome().plan;
}

/** In order of arrival, each call takes the first room that it can get, if need be by sliding earlier ones aside. */
function inOrderOfArrival(model: Model, firstCome: FirstPlan[] = []): Placement[] | undefined {
  const { calls } = model.schedule;
  // Where in a gap a call aims: at its least travel, at either end, or at the two ends in turn.
  const habits = [() => undefined, () => 0, () => model.quay, (i: number) => (i % 2) * model.quay];
  const starts = habits.map((aimOf) =>
    built(
      model,
      calls.map(({ arrival }, vessel) => ({ vessel, at: arrival, aim: aimOf(vessel), pushes: true })),
    ),
  );
  const [start] = [...firstCome, ...starts]
    .filter(({ hurried }) => !hurried)
    .sort((a, b) => latenessOf(model, a) - latenessOf(model, b) || unitsOf(model, a) - unitsOf(model, b));
  const plan = start && [atBestPlaces(model, start), start].find((each) => isFeasible(model, each));
  return plan && placementsFrom(model, plan);
}

const canBerthAll = ({ ranges, earliest, latest }: Model): boolean =>
  ranges.every(({ length }, i) => length > 0 && earliest[i] <= latest[i]);

/** A list gives no cranes for its own plan, so those are still to be chosen. */
function ownPlan({ calls, now = -Infinity }: Schedule, planned: Schedule): Placement[] | undefined {
  const model = modelOf(planned);
  // A fixed time is free of `now`, but a planned one is not.
  const isOverdue = calls.some(
    ({ berthing, plannedBerthing = now }) => berthing === undefined && plannedBerthing < now,
  );
  return isOverdue || !canBerthAll(model) ? undefined : inOrderOfArrival(model);
}

/** Nothing if neither the planner's own plan nor the order of arrival keeps the rules. */
export function baselineOf(model: Model): Baseline | undefined {
  const { schedule } = model;
  if (!canBerthAll(model)) return undefined;
  const firstCome = heuristicsFor(model).firstComePlan(model);
  if (firstCome.hurried) return undefined;
  const planned = asPlanned(schedule);
  const own = planned && ownPlan(schedule, planned);
  const plan = own ?? inOrderOfArrival(model, [firstCome]);
  if (!plan) return undefined;
  const { berths, travel, cost } = schedulePlanOf(schedule, plan);
  const onWindow = berths.filter((berth) => berth.onWindow).length;
  return {
    kind: own ? 'own' : 'arrival',
    ...(planned && !own && { ownPlanBreaksRule: true }),
    ...hoursIn(berths),
    ...(schedule.calls.some(({ window }) => window) && { onWindow }),
    travel,
    cost,
  };
}
