import { CheckpointError } from '../../problem/errors.ts';
import { onFormerSteps } from '../../problem/schedule/step.ts';
import { type BaseSnapshot, digestOf, encodeSnapshot, unpackSnapshot } from '../snapshot.ts';
import { modelOf } from './compile.ts';
import { costOf, type Model, type Primitives } from './model.ts';
import type { PortfolioState } from './portfolio.ts';
import type { Standing } from './standing.ts';

interface SavedStanding {
  /** The cheapest plan and the promptest, if there are any. */
  readonly plans: readonly {
    readonly mode?: readonly number[];
    readonly x: readonly number[];
    readonly t: readonly number[];
  }[];
  readonly waitingBound: number;
  /** The certified one, and the unchecked one. */
  readonly bounds: { readonly rents: number; readonly highs: number };
}

export interface Snapshot extends Omit<BaseSnapshot, 'methods'>, PortfolioState, SavedStanding {
  readonly problem: 'schedule';
}

/** The fields of methods' states that checkpoints hold under another name. */
const STORED_AS = Object.entries({
  mesh: 'chart',
  covers: 'jams',
  conditioned: 'tolled',
  busyPeriod: 'spell',
  beam: 'sweep',
  primal: 'scout',
});

function withKeys<Value>(value: Value, keys: ReadonlyMap<string, string>): Value {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => withKeys(item, keys)) as Value;
  const entries = Object.entries(value).map(([key, field]) => [keys.get(key) ?? key, withKeys(field, keys)]);
  return Object.fromEntries(entries);
}

export function encodeScheduleSnapshot(snapshot: Snapshot, version: number): Uint8Array {
  return encodeSnapshot({ ...snapshot, methods: withKeys(snapshot.methods, new Map(STORED_AS)) }, version);
}

/** Equal for schedules that pose the same problem, whatever their names and file formats. */
export function fingerprintOf(model: Model): string {
  const { features } = model;
  const {
    length,
    arrival,
    priority,
    quay,
    changeover,
    fine,
    waitCost,
    links,
    anchors,
    modes,
    windows,
    blocks,
    lags,
    leaving,
    due,
    shortest,
    quays,
    fixedCranes,
    isTerminal,
    stayCost,
    lateCost,
    ...leftOut
  } = model as Primitives;
  // This stops compiling when a primitive is left out, and the linter objects to one that is not used.
  leftOut satisfies Record<string, never>;
  // A model without further modes or windows has the fingerprint that checkpoints have always had.
  const closures = blocks.map(({ from, to, since, until }) => ({
    from,
    to,
    since: since && since - changeover,
    until,
  }));
  const connections = lags.map(({ from, to }) => ({ giver: from, receiver: to }));
  const rest = [
    quay,
    fine,
    waitCost,
    links,
    anchors,
    model.ranges,
    closures,
    connections,
    model.origin,
    model.tick,
  ];
  const grid = [costOf(model, 1), model.schedule.positionStep];
  const more = features.some((feature) => feature !== 'lags') ? [modes, windows] : [];
  const terminal = isTerminal
    ? [leaving, [...due], [...shortest], quays, blocks, fixedCranes, stayCost, lateCost]
    : [];
  const { stay, hold, earliest, latest } = model;
  return digestOf(
    length,
    arrival,
    stay,
    hold,
    priority,
    earliest,
    latest,
    JSON.stringify([rest, grid, ...more, ...terminal]),
  );
}

export function savedStanding({ best, promptest, waitingBound, bounds }: Standing): SavedStanding {
  const plans = [best, promptest].flatMap((plan) =>
    plan ? { mode: plan.mode && [...plan.mode], x: [...plan.x], t: [...plan.t] } : [],
  );
  return { plans, waitingBound, bounds: { rents: bounds.certified, highs: bounds.unchecked } };
}

export function restoreStanding(standing: Standing, { plans, waitingBound, bounds }: SavedStanding): void {
  for (const { mode, x, t } of plans)
    standing.offer({ mode: mode && Int32Array.from(mode), x: Int32Array.from(x), t: Int32Array.from(t) });
  standing.raiseWaiting(waitingBound);
  standing.raise(bounds.rents, 'certified');
  standing.raise(bounds.highs, 'unchecked');
}

/** Its plans hold on finer steps too. Its bounds, and all that the methods did for them, do not. */
function refined(snapshot: Snapshot, formerStep: number, model: Model): Snapshot {
  const factor = Math.round(formerStep / model.schedule.positionStep);
  const warning = `The checkpoint's bounds were for starts in steps of ${formerStep}, too coarse for the edges that the rules name. Its plans were kept.`;
  return {
    ...snapshot,
    plans: snapshot.plans.map(({ x, t }) => ({ x: x.map((steps) => factor * steps), t })),
    waitingBound: 0,
    bounds: { rents: 0, highs: 0 },
    methods: {},
    efforts: {},
    history: snapshot.history.map((point) => ({ ...point, lowerBound: 0 })),
    warnings: [...snapshot.warnings, warning],
  };
}

/** @throws CheckpointError */
export function decodeSnapshot(bytes: Uint8Array, model: Model): Snapshot {
  try {
    return snapshotOf(bytes, model);
  } catch (error) {
    const former =
      error instanceof CheckpointError && error.kind === 'foreign' && onFormerSteps(model.schedule);
    if (!former) throw error;
    return refined(snapshotOf(bytes, modelOf(former)), former.positionStep, model);
  }
}

function snapshotOf(bytes: Uint8Array, model: Model): Snapshot {
  const snapshot = unpackSnapshot(bytes, fingerprintOf(model)) as Snapshot;
  const { plans, waitingBound, bounds } = snapshot;
  const isPlan = (plan: SavedStanding['plans'][0]): boolean =>
    [plan?.x, plan?.t].every((list) => Array.isArray(list) && list.length === model.n);
  if (
    [waitingBound, bounds?.rents, bounds?.highs].every(Number.isFinite) &&
    Array.isArray(plans) &&
    plans.every(isPlan)
  )
    return { ...snapshot, methods: withKeys(snapshot.methods, new Map(STORED_AS.map(([a, b]) => [b, a]))) };
  throw new CheckpointError('damaged', 'it is damaged: its content is unreadable');
}
