// A terminal's plans that are built in one pass. They may miss a deadline or a connection, but keep every other rule.
import { stepsOf } from '../../compile.ts';
import { dispatchedPlans as dispatchedOnOneQuay } from '../../greedy/dispatch.ts';
import type { FirstPlan, Hints } from '../../greedy/greedy.ts';
import { type Mode, type Model, NEVER, type Plan } from '../../model.ts';
import { Axis } from './axis.ts';
import { Inserter, type Manner } from './inserter.ts';
import { Layout } from './layout.ts';

/** In a queue of several times as many, no vessel looks for room further ahead than this many others. */
const MOST_OVERTAKEN = 40;
/** In vessels and blocks looked at: a fraction of a second. Only hundreds of them at a quay at once need more. */
const MOST_WORK = 3e7;

interface Turn extends Manner {
  readonly vessel: number;
  /** Its place in the queue. */
  readonly at: number;
  /** It berths no earlier. */
  readonly since?: number;
}

/** Those that have gone by that tick are no longer looked at, so what they hem in must stay. */
function forgetGone(layout: Layout, tick: number): void {
  for (const [quay, list] of layout.moored.entries()) {
    if (list.length <= 2 * MOST_OVERTAKEN) continue;
    for (const i of list) if (layout.t[i] < tick) layout.pinned[i] = 1;
    layout.moored[quay] = list.filter((i) => layout.clear[i] > tick);
  }
}

/** Vessels with a fixed time go first, and of them those with a fixed place. */
export function built(model: Model, turns: readonly Turn[]): Required<FirstPlan> {
  const { earliest, latest, ranges, modes } = model;
  const layout = new Layout(model);
  const inserter = new Inserter(layout);
  const isTimed = ({ vessel }: Turn): boolean => earliest[vessel] === latest[vessel];
  const choice = ({ vessel }: Turn): number =>
    Number(ranges[vessel][0][0] < (ranges[vessel].at(-1)?.[1] ?? 0));
  for (const turn of turns.filter(isTimed).sort((a, b) => choice(a) - choice(b)))
    inserter.insert(turn.vessel, turn);
  const queue = turns.filter((turn) => !isTimed(turn)).sort((a, b) => a.at - b.at);
  let floor = 0;
  for (const [rank, turn] of queue.entries()) {
    const isHurried = inserter.work > MOST_WORK;
    const overtaken = isHurried ? 1 : MOST_OVERTAKEN;
    if (rank >= overtaken && (isHurried || queue.length > 5 * overtaken))
      floor = Math.max(
        floor,
        Math.min(...queue.slice(rank - overtaken, rank).map(({ vessel }) => layout.t[vessel])),
      );
    forgetGone(layout, floor);
    layout.since = Math.max(floor, turn.since ?? 0);
    inserter.insert(turn.vessel, isHurried ? { mode: 0, x: modes[turn.vessel][0].ranges[0][0] } : turn);
  }
  return { ...layout.plan, hurried: inserter.work > MOST_WORK };
}

/** First come, first served: in order of arrival, each vessel takes the mode, time and place that cost it least. */
export function firstComePlan(model: Model): Required<FirstPlan> {
  return built(
    model,
    model.schedule.calls.map(({ arrival }, vessel) => ({ vessel, at: arrival })),
  );
}

/** Each vessel in turn, in its mode and no earlier than its time. Others may be pushed aside for it. */
export function planAlong(model: Model, steps: readonly { vessel: number; mode: number; t: number }[]): Plan {
  return built(
    model,
    steps.map(({ vessel, mode, t }) => ({ vessel, mode, at: t, since: t, pushes: true })),
  );
}

/** Of the modes that can start there, the last that `isWanted` passes, or else the first. */
function modeAt(
  { modes }: Model,
  vessel: number,
  x: number,
  isWanted: (mode: Mode) => boolean,
): number | undefined {
  const own = modes[vessel];
  const fitting = [...own.keys()].filter((k) =>
    own[k].ranges.some(([first, last]) => first <= x && x <= last),
  );
  return fitting.findLast((k) => isWanted(own[k])) ?? fitting[0];
}

/** The dispatching rule's plans for the relaxation, with the cranes and tides put right; and the order of the first. */
export function dispatchedPlans(model: Model, base: Plan): Plan[] {
  const plans = dispatchedOnOneQuay(model, base).map(({ x, t }) =>
    Array.from(
      t,
      (at, vessel): Turn => ({
        vessel,
        at,
        since: at,
        x: x[vessel],
        mode: modeAt(model, vessel, x[vessel], () => true),
      }),
    ),
  );
  const orders = plans.slice(0, 1).map((turns) => turns.map(({ vessel, at }) => ({ vessel, at })));
  return [...plans, ...orders].map((turns) => built(model, turns));
}

/** The hints' modes, places and order, where the rules allow them: at their own times, and as early as can be. */
export function plansNear(model: Model, hints: Hints): Plan[] {
  const { schedule, origin, tick, quays, modes } = model;
  const turns = modes.map((_, vessel): Turn => {
    const { quay: name, start, berthing = origin, cranes = Infinity } = hints[vessel] ?? {};
    const quay = Math.max(0, schedule.quays?.findIndex((other) => other.name === name) ?? 0);
    const x = start === undefined ? -1 : quays[quay].from + stepsOf(schedule, start, 'down');
    const mode = modeAt(model, vessel, x, (own) => own.quay === quay && own.cranes <= cranes);
    const since = Math.max(0, Math.min(NEVER / 2, Math.floor((berthing - origin) / tick)));
    return mode === undefined
      ? { vessel, at: NEVER + model.earliest[vessel] }
      : { vessel, at: since, since, mode, x };
  });
  if (turns.every(({ mode }) => mode === undefined)) return [];
  return [turns, turns.map((turn) => ({ ...turn, since: 0 }))].map((each) => built(model, each));
}

/** Where places cost nothing, every vessel goes as near to its quay's start as it can, so that none looks arbitrary. */
export function tidied(model: Model, plan: Plan): Plan {
  if (model.hasTravel || model.schedule.calls.some(({ planned }) => planned !== undefined)) return plan;
  const layout = new Layout(model);
  layout.load(plan);
  const places = Axis.ofQuay(layout);
  return { ...plan, x: plan.x.map((_, i) => places.furthest(i, -1)) };
}
