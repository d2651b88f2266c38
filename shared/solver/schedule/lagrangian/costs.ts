// The model's costs on a mesh, in whole quanta and never too high.
import type { Model } from '../model.ts';
import { type Mesh, type Span, WHOLE_SHARE, widthOf } from './mesh.ts';

/** About what a typical flow costs over one vessel's length. It leaves room above for dear labels in 31 bits. */
export const TYPICAL_QUANTA = 2 ** 15;
/** A flow of over this many times the median is not typical. */
const OUTLIER = 16;
const MOST_TRAVEL = 2 ** 27;
/** The cost of a label that breaks a rule, and the most for any. */
const FORBIDDEN = 2 ** 29;
/** Makes up for rounding in a product of doubles. */
const JUST_UNDER = 1 - 2 ** -48;

export const meanOf = (values: Int32Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Units in a quantum: a power of two. */
export function quantumOf(model: Model): number {
  const weights = [...model.links, ...model.anchors.flat()].map(({ weight }) => weight).filter(Boolean);
  const most = OUTLIER * weights.toSorted((a, b) => a - b)[weights.length >> 1];
  const sum = (power: number): number =>
    weights.reduce((total, weight) => total + Math.min(weight, most) ** power, 0);
  // Heavy flows make the cost, so each counts by its weight.
  const typical =
    weights.length > 0
      ? (sum(2) / sum(1)) * model.fine * meanOf(model.length)
      : (Math.max(1, model.waitCost) * meanOf(model.hold)) / 8;
  return 2 ** Math.round(Math.log2(typical / TYPICAL_QUANTA));
}

/** A distance in fine steps as the mesh charges it: nothing within a cell, unless cells are single steps. */
function charged({ fine }: Model, { cell }: Mesh, distance: number): number {
  return cell > 1 && Math.abs(distance) < cell * fine ? 0 : Math.abs(distance);
}

const inQuanta = (units: number, quantum: number): number =>
  Math.floor(Math.min(units, Number.MAX_SAFE_INTEGER) / quantum);

/** A pair's travel at each offset from −places on. */
export function writeTravel(
  target: Int32Array,
  { model, mesh, quantum }: Setting,
  link: { a: number; b: number; weight: number },
): void {
  const { fine, length } = model;
  const skew = (fine * (length[link.a] - length[link.b])) / 2;
  for (let index = 0; index < target.length; index++) {
    const distance = charged(model, mesh, fine * mesh.cell * (index - mesh.places) + skew);
    target[index] = Math.min(MOST_TRAVEL, inQuanta(link.weight * distance, quantum));
  }
}

export interface Setting {
  readonly model: Model;
  readonly mesh: Mesh;
  readonly quantum: number;
}

/** Writes a line for each wait: what the anchors cost at each place, above the amount that it gives. */
export function writeLabelCosts(
  target: Int32Array,
  { model, mesh, quantum }: Setting,
  vessel: number,
  spans: readonly Span[],
): number {
  const { cell, places } = mesh;
  const costs = new Float64Array(places).fill(Infinity);
  for (const [first, last] of model.ranges[vessel]) {
    for (let place = Math.floor(first / cell); place <= Math.ceil(last / cell); place++) {
      const centre = model.fine * (place * cell + model.length[vessel] / 2);
      let units = 0;
      for (const { at, weight, change } of model.anchors[vessel]) {
        const distance = charged(model, mesh, centre - at);
        units += weight * distance + (change && distance > 0 ? change.units : 0);
      }
      costs[place] = inQuanta(units, quantum);
    }
  }
  const base = model.ranges[vessel].length > 0 ? Math.min(...costs) : 0;
  const line = costs.map((cost) => Math.min(FORBIDDEN, cost - base));
  const width = widthOf(model, mesh, vessel);
  for (const [wait, span] of spans.entries()) {
    const own = target.subarray(wait * places, (wait + 1) * places);
    own.set(line);
    for (const { from, to, since, until } of model.blocks) {
      if (until <= span.from || mesh.starts[vessel][wait] + model.hold[vessel] <= since) continue;
      own.fill(FORBIDDEN, Math.max(0, Math.ceil(from / cell) - width + 1), Math.floor(to / cell));
    }
  }
  return base;
}

/** The quanta that a label pays for one of waiting. */
export function waitRateOf({ model, quantum }: Setting, share: number): number {
  return ((model.waitCost * share) / WHOLE_SHARE / quantum) * JUST_UNDER;
}

/** The waiting of the vessels' first waits, which labels do not pay for. */
export function firstWaitingOf({ priority, arrival }: Model, { starts }: Mesh): number {
  return starts.reduce((sum, [first], vessel) => sum + priority[vessel] * (first - arrival[vessel]), 0);
}

/** A number that is a power of two, or whole, as a fraction. */
export function fractionOf(value: number): [over: bigint, under: bigint] {
  return value >= 1 ? [BigInt(value), 1n] : [1n, BigInt(1 / value)];
}

/** The bound in whole units, from the sum of the terms and the proven waiting. */
export function boundOf(setting: Setting, quanta: bigint, share: number, provenWaiting: number): number {
  const { model, mesh, quantum } = setting;
  const [over, under] = fractionOf(quantum);
  const waiting =
    BigInt(share) * BigInt(firstWaitingOf(model, mesh)) + BigInt(WHOLE_SHARE - share) * BigInt(provenWaiting);
  const sum = quanta * over * BigInt(WHOLE_SHARE) + BigInt(model.waitCost) * waiting * under;
  const divisor = under * BigInt(WHOLE_SHARE);
  // The least cost is a whole number of units only if no weight was rounded.
  return sum > 0n ? Number((sum + (model.exact ? divisor - 1n : 0n)) / divisor) : 0;
}
