// The capacity relaxation of a terminal: places and crane numbers are forgotten, and only how much is taken counts.
import { leastTimeCost } from '../../costs.ts';
import { overdueOf } from '../../feasible.ts';
import { type Block, type Mode, type Model, NEVER, nextOpening } from '../../model.ts';
import { leastAnchorCost } from '../../simple-bound.ts';

/** A quay, or separate berths that no vessel can tell apart, or the cranes of one quay. */
export interface Pool {
  readonly quays: readonly number[];
  readonly isCranes: boolean;
  /** In steps, berths or cranes. */
  readonly room: number;
  readonly outages: Model['quays'][0]['outages'];
  /** The most vessels that it can serve at once. */
  readonly slots: number;
}

/** A mode, on the pools. */
export interface Option {
  readonly pool: number;
  readonly size: number;
  /** −1 if it takes no cranes. */
  readonly cranePool: number;
  readonly cranes: number;
  readonly stay: number;
  readonly travel: number;
  /** Those that leave it no place. */
  readonly blocks: readonly Pick<Block, 'since' | 'until'>[];
}

export interface Pools {
  readonly pools: readonly Pool[];
  /** By vessel. */
  readonly options: readonly (readonly Option[])[];
  /** By vessel: one that is its equal but comes no later, and so may as well berth first; or −1. */
  readonly twins: readonly number[];
}

type Use = Omit<Option, 'pool' | 'cranePool'>;

function useOf(model: Model, i: number, { quay, cranes, ranges, stay }: Mode): Use {
  const length = model.length[i];
  const bars = (block: Block): boolean =>
    block.quay === quay && block.from < ranges[0][0] + length && ranges[ranges.length - 1][1] < block.to;
  return {
    size: model.quays[quay].exclusive ? 1 : length,
    cranes,
    stay,
    travel: leastAnchorCost(model, i, ranges, quay),
    blocks: model.blocks
      .filter(bars)
      .map(({ since, until }) => ({ since, until }))
      .sort((a, b) => a.since - b.since),
  };
}

function slotsOf(uses: readonly Use[][], field: 'size' | 'cranes', room: number): number {
  const sizes = uses
    .map((own) => Math.min(...own.map((use) => use[field] || Infinity)))
    .sort((a, b) => a - b);
  let slots = 0;
  for (let used = 0; used + sizes[slots] <= room; slots++) used += sizes[slots];
  return slots;
}

function twinsOf(model: Model, options: Pools['options']): number[] {
  const { earliest, arrival, windows, leaving, priority, due } = model;
  const from = (ranges: Model['windows'][0], tick: number): unknown =>
    ranges.filter(([, last]) => last >= tick).map(([first, last]) => [Math.max(first, tick), last]);
  const twins = options.map(() => -1);
  const lastOfKind = new Map<string, number>();
  for (const i of [...twins.keys()].sort((a, b) => earliest[a] - earliest[b])) {
    if (arrival[i] > earliest[i]) continue;
    const kind = JSON.stringify([options[i], priority[i], due[i], model.shortest[i]]);
    const times = (j: number): string =>
      JSON.stringify([windows[j], leaving[j]].map((own) => from(own, earliest[i])));
    const before = lastOfKind.get(kind);
    if (before !== undefined && times(before) === times(i)) twins[i] = before;
    lastOfKind.set(kind, i);
  }
  return twins;
}

export function poolsOf(model: Model): Pools {
  const byQuay = model.quays.map((_, quay) =>
    model.modes.map((own, i) =>
      own.filter((mode) => mode.quay === quay).map((mode) => useOf(model, i, mode)),
    ),
  );
  const hasCranes = (quay: number): boolean => byQuay[quay].flat().some(({ cranes }) => cranes > 0);
  const kinds = new Map<string, number[]>();
  for (const [quay, { exclusive }] of model.quays.entries()) {
    const kind = exclusive && !hasCranes(quay) ? JSON.stringify(byQuay[quay]) : `${quay}`;
    if (byQuay[quay].flat().length > 0) kinds.set(kind, [...(kinds.get(kind) ?? []), quay]);
  }
  const pools: Pool[] = [];
  const options = model.modes.map((): Option[] => []);
  for (const quays of kinds.values()) {
    const { exclusive, from, to, cranes, outages } = model.quays[quays[0]];
    const uses = byQuay[quays[0]];
    const room = exclusive ? quays.length : to - from;
    const slots = slotsOf(uses, 'size', room);
    const pool = pools.push({ quays, isCranes: false, room, outages: [], slots }) - 1;
    if (hasCranes(quays[0]))
      pools.push({
        quays,
        isCranes: true,
        room: cranes,
        outages,
        slots: Math.min(slots, slotsOf(uses, 'cranes', cranes)),
      });
    for (const [i, own] of uses.entries()) {
      for (const { size, cranes, stay, travel, blocks } of own)
        options[i].push({ pool, size, cranePool: cranes > 0 ? pool + 1 : -1, cranes, stay, travel, blocks });
    }
  }
  return { pools, options, twins: twinsOf(model, options) };
}

/**
 * No more than the true cost of its time, and never less for a later berthing. For that, the wait for the tide costs
 * no more than waiting at anchor would, and nothing before its waiting counts.
 */
function regularCost(model: Model, i: number, t: number, stay: number, leaves: number): number {
  const { priority, arrival, due, waitCost, stayCost, lateCost } = model;
  const idle = Math.max(0, leaves - Math.max(t, arrival[i]) - stay);
  const later = Math.max(0, leaves - Math.max(due[i], t + stay));
  return (
    leastTimeCost(model, i, t, stay) + priority[i] * (Math.min(stayCost, waitCost) * idle + lateCost * later)
  );
}

/** The first berthing of a vessel at a pool from some tick on, whatever the other vessels do. */
export class Berthing {
  t = 0;
  clear = 0;
  cost = 0.5;
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  /** False if there is none. */
  find(i: number, { stay, travel, blocks }: Option, from: number): boolean {
    const model = this.#model;
    for (let t = from; t < NEVER; ) {
      t = nextOpening(model.windows[i], t);
      const leaves = nextOpening(model.leaving[i], t + stay);
      if (overdueOf(model, i, t, leaves) > 0) return false;
      this.t = t;
      this.clear = leaves + model.changeover;
      for (const { since, until } of blocks) if (since < this.clear && t < until) t = until;
      if (t > this.t) continue;
      this.cost = travel + regularCost(model, i, t, stay, leaves);
      return true;
    }
    return false;
  }
}
