// The rules that a least plan may still break, each with all the ways of keeping it.
import type { Demand, LeastPlan, Reason } from './least-plan.ts';

/** Given `reason`, every plan keeps all the demands of at least one way. */
export interface Clash {
  readonly ways: readonly (readonly Demand[])[];
  readonly reason: Reason;
}

const rightOf = (plan: LeastPlan, source: number, vessel: number): Demand => ({
  axis: 'x',
  vessel,
  source,
  least: () => plan.values.x[source] + plan.model.length[source],
});

const afterWorkOf = (plan: LeastPlan, source: number, vessel: number): Demand => ({
  axis: 't',
  vessel,
  source,
  least: () => plan.done(source),
});

const pairsOf = (vessels: readonly number[]): [number, number][] =>
  vessels.flatMap((a) => vessels.filter((b) => b !== a).map((b): [number, number] => [a, b]));

const modesReason = (plan: LeastPlan, vessels: readonly number[]): Reason =>
  vessels.reduce((reason, i) => reason | plan.modeReasons[i], 0n);

/** Values only rise, so the vessel can no longer lie before the block or left of it. */
function withBlock(plan: LeastPlan, vessel: number): Clash | undefined {
  const { blocks, length, changeover } = plan.model;
  const { x, t } = plan.values;
  const clear = plan.leaves(vessel) + changeover;
  const block = blocks.find(
    ({ quay, from, to, since, until }) =>
      since < clear &&
      t[vessel] < until &&
      quay === plan.modeOf(vessel).quay &&
      from < x[vessel] + length[vessel] &&
      x[vessel] < to,
  );
  return (
    block && {
      ways: [
        [{ axis: 'x', vessel, least: () => block.to }],
        [{ axis: 't', vessel, least: () => block.until }],
      ],
      reason: plan.reasons.x[vessel] | plan.reasons.t[vessel],
    }
  );
}

function forPlace(plan: LeastPlan, i: number, near: readonly number[]): Clash | undefined {
  const { quays, length, changeover } = plan.model;
  const { x } = plan.values;
  const { exclusive } = quays[plan.modeOf(i).quay];
  const j = near.find(
    (other) => exclusive || (x[other] < x[i] + length[i] && x[i] < x[other] + length[other]),
  );
  if (j === undefined) return undefined;
  const ways = pairsOf([i, j]).flatMap(([source, vessel]): Demand[][] => [
    ...(exclusive ? [] : [[rightOf(plan, source, vessel)]]),
    [{ axis: 't', vessel, source, least: () => plan.leaves(source) + changeover }],
  ]);
  return { ways, reason: modesReason(plan, [i, j]) };
}

function forNumbers(plan: LeastPlan, i: number, worked: readonly number[]): Clash | undefined {
  const { x, crane } = plan.values;
  const firstFree = (vessel: number): number => crane[vessel] + plan.modeOf(vessel).cranes;
  const j = worked.find((other) =>
    x[other] < x[i] ? crane[i] < firstFree(other) : crane[other] < firstFree(i),
  );
  if (j === undefined) return undefined;
  const ways = pairsOf([i, j]).flatMap(([source, vessel]): Demand[][] => [
    [rightOf(plan, source, vessel), { axis: 'crane', vessel, source, least: () => firstFree(source) }],
    [afterWorkOf(plan, source, vessel)],
  ]);
  return { ways, reason: modesReason(plan, [i, j]) };
}

/** Intervals that meet in pairs have a moment in common, so two of a set that needs too many cranes must be apart. */
function forCranes(plan: LeastPlan, i: number, worked: readonly number[]): Clash | undefined {
  const { t } = plan.values;
  const { cranes, outages } = plan.model.quays[plan.modeOf(i).quay];
  const during = outages.filter(({ since, until }) => since < plan.done(i) && t[i] < until);
  const largest = [i, ...worked].sort((a, b) => plan.modeOf(b).cranes - plan.modeOf(a).cranes);
  for (const start of [...largest.map((j) => t[j]), ...during.map(({ since }) => since)]) {
    const moment = Math.max(start, t[i]);
    const outage = during.find(({ since, until }) => since <= moment && moment < until);
    const atWork = largest.filter((j) => t[j] <= moment && moment < plan.done(j));
    let left = cranes - (outage?.cranes ?? 0);
    const cover = atWork.filter((j) => {
      const isNeeded = left >= 0;
      left -= plan.modeOf(j).cranes;
      return isNeeded;
    });
    if (left >= 0) continue;
    const ways = pairsOf(cover).map(([source, vessel]) => [afterWorkOf(plan, source, vessel)]);
    if (!outage) return { ways, reason: modesReason(plan, cover) };
    return {
      ways: [...ways, ...cover.map((vessel): Demand[] => [{ axis: 't', vessel, least: () => outage.until }])],
      // None of them can be done before the outage any more.
      reason: cover.reduce((reason, j) => reason | plan.reasons.t[j], 0n),
    };
  }
  return undefined;
}

/** One that the vessel has a part in, if there is any. */
export function clashOf(plan: LeastPlan, i: number): Clash | undefined {
  const { changeover, fixedCranes, blocks } = plan.model;
  const { t } = plan.values;
  const { quay, cranes } = plan.modeOf(i);
  const clear = plan.leaves(i) + changeover;
  const near = plan.present.filter(
    (j) => t[j] < clear && j !== i && plan.modeOf(j).quay === quay && t[i] < plan.leaves(j) + changeover,
  );
  plan.work += 30 + plan.present.length + blocks.length;
  const clash = withBlock(plan, i) ?? forPlace(plan, i, near);
  if (clash || cranes === 0) return clash;
  const worked = near.filter((j) => plan.modeOf(j).cranes > 0 && t[j] < plan.done(i) && t[i] < plan.done(j));
  return forCranes(plan, i, worked) ?? (fixedCranes ? forNumbers(plan, i, worked) : undefined);
}
