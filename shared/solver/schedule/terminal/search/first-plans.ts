// A terminal's plans that are built in one pass. They may miss a deadline or a connection, but keep every other rule.
import { stepsOf } from '../../compile.ts';
import type { FirstPlan, Hints } from '../../greedy/greedy.ts';
import { type Model, NEVER, type Plan } from '../../model.ts';
import { Inserter, type Manner } from './inserter.ts';
import { Layout } from './layout.ts';

/** In a long queue, no vessel looks for room further ahead than this many others. */
const MOST_OVERTAKEN = 40;

interface Turn extends Manner {
  readonly vessel: number;
  /** Its place in the queue. */
  readonly at: number;
  /** It berths no earlier. */
  readonly since?: number;
}

/** Those that have gone by the layout's first tick are no longer looked at, so what they hem in must stay. */
function forgetGone(layout: Layout): void {
  for (const [quay, list] of layout.moored.entries()) {
    if (list.length <= 2 * MOST_OVERTAKEN) continue;
    for (const i of list) if (layout.t[i] < layout.since) layout.pinned[i] = 1;
    layout.moored[quay] = list.filter((i) => layout.clear[i] > layout.since);
  }
}

/** Vessels with a fixed time go first, and of them those with a fixed place. */
function built(model: Model, turns: readonly Turn[]): Layout {
  const { earliest, latest, ranges } = model;
  const layout = new Layout(model);
  const inserter = new Inserter(layout);
  const isTimed = ({ vessel }: Turn): boolean => earliest[vessel] === latest[vessel];
  const choice = ({ vessel }: Turn): number =>
    Number(ranges[vessel][0][0] < (ranges[vessel].at(-1)?.[1] ?? 0));
  for (const turn of turns.filter(isTimed).sort((a, b) => choice(a) - choice(b)))
    inserter.insert(turn.vessel, turn);
  const queue = turns.filter((turn) => !isTimed(turn)).sort((a, b) => a.at - b.at);
  const berthings: number[] = [];
  let floor = 0;
  for (const turn of queue) {
    if (queue.length > 5 * MOST_OVERTAKEN)
      floor = Math.max(
        floor,
        Math.min(...berthings.slice(-MOST_OVERTAKEN), berthings.length < MOST_OVERTAKEN ? 0 : NEVER),
      );
    layout.since = floor;
    forgetGone(layout);
    layout.since = Math.max(floor, turn.since ?? 0);
    inserter.insert(turn.vessel, turn);
    berthings.push(layout.t[turn.vessel]);
  }
  return layout;
}

/** First come, first served: in order of arrival, each vessel takes the mode, time and place that cost it least. */
export function firstComePlan(model: Model): Required<FirstPlan> {
  const turns = model.schedule.calls.map(({ arrival }, vessel) => ({ vessel, at: arrival }));
  return { ...built(model, turns).plan, hurried: false };
}

export function dispatchedPlans(): Plan[] {
  return [];
}

export function tidied(_: Model, plan: Plan): Plan {
  return plan;
}

/** Each vessel in turn, in its mode and no earlier than its time. Others may be pushed aside for it. */
export function planAlong(model: Model, steps: readonly { vessel: number; mode: number; t: number }[]): Plan {
  return built(
    model,
    steps.map(({ vessel, mode, t }) => ({ vessel, mode, at: t, since: t, pushes: true })),
  ).plan;
}

/** The hints' modes, places and order, where the rules allow them: at their own times, and as early as can be. */
export function plansNear(model: Model, hints: Hints): Plan[] {
  const { schedule, origin, tick, quays, modes } = model;
  const turns = modes.map((own, vessel): Turn => {
    const { quay: name, start, berthing = origin, cranes } = hints[vessel] ?? {};
    const quay = Math.max(0, schedule.quays?.findIndex((other) => other.name === name) ?? 0);
    const x = start === undefined ? -1 : quays[quay].from + stepsOf(schedule, start, 'down');
    const fits = (k: number): boolean =>
      own[k].quay === quay && own[k].ranges.some(([a, b]) => a <= x && x <= b);
    const mode = [...own.keys()]
      .filter(fits)
      .findLast((k, at) => at === 0 || own[k].cranes <= (cranes ?? Infinity));
    const since = Math.max(0, Math.min(NEVER / 2, Math.floor((berthing - origin) / tick)));
    return mode === undefined
      ? { vessel, at: NEVER + model.earliest[vessel] }
      : { vessel, at: since, since, mode, x };
  });
  if (turns.every(({ mode }) => mode === undefined)) return [];
  return [turns, turns.map((turn) => ({ ...turn, since: 0 }))].map((each) => built(model, each).plan);
}
