// A terminal's capacity relaxation, with costs in quanta. The arguments are in docs/method/certificates.md.
import type { Period } from '../../../problem/schedule/schedule.ts';
import { leastPull } from '../grid.ts';
import type { GridCall, GridQuay, TerminalGrid } from '../terminal/grid.ts';
import { firstChance } from '../terminal/tides.ts';

/** Stands for any greater cost. A sum that has been rounded is still above every threshold after this is taken off. */
export const DEAREST = 2 ** 52;

/** The steps of a quay, some separate berths that are alike, or the cranes of a quay. */
export interface Pool {
  /** The quay whose prices it has. */
  readonly quay: number;
  readonly isCranes: boolean;
  size: number;
  /** When only part of it is left: apart and in order. */
  readonly shortages: readonly (Period & { readonly left: number })[];
}

/** A mode. It takes `room` of its pool, and its cranes from the pool after that. */
export interface Option {
  readonly pool: number;
  readonly room: number;
  readonly cranes: number;
  readonly stay: number;
  /** Its least travel, and its stay beyond the shortest. */
  readonly cost: number;
  /** Those that leave it no place, by their start. */
  readonly closures: readonly Period[];
}

export interface Vessel extends Pick<GridCall, 'berthing' | 'leaving' | 'waitsFrom' | 'due'> {
  readonly earliest: number;
  readonly options: readonly Option[];
  /** For a tick of waiting, of waiting for the tide to leave, and of lateness. */
  readonly rates: readonly [number, number, number];
  /** An earlier vessel that may as well berth before it, or −1. */
  twin: number;
}

export interface Relaxation {
  readonly changeover: number;
  readonly pools: readonly Pool[];
  /** In order of their earliest berthing. */
  readonly vessels: readonly Vessel[];
}

/** It never falls as `t` and `leaves` get later, and is never above the true cost. */
export function costOf({ rates, waitsFrom, due }: Vessel, option: Option, t: number, leaves: number): number {
  const counted = Math.max(t, waitsFrom);
  return (
    option.cost +
    rates[0] * (counted - waitsFrom) +
    rates[1] * Math.max(0, leaves - counted - option.stay) +
    rates[2] * Math.max(0, leaves - due)
  );
}

export const departureOf = ({ leaving }: Vessel, { stay }: Option, t: number): number =>
  firstChance(leaving, t + stay) ?? Infinity;

/** The first berthing from a tick on that the vessel's own rules allow. It is infinite if there is none. */
export function firstBerthing(vessel: Vessel, option: Option, from: number): number {
  let t = firstChance(vessel.berthing, from) ?? Infinity;
  // A closure that lies ahead of this stay has only later ones after it, and one that is behind it stays so.
  for (const { since, until } of option.closures)
    if (t < until && since < departureOf(vessel, option, t))
      t = firstChance(vessel.berthing, until) ?? Infinity;
  return departureOf(vessel, option, t) < Infinity ? t : Infinity;
}

function shortagesOf({ cranes, outages }: GridQuay): Pool['shortages'] {
  const moments = [...new Set(outages.flatMap(({ since, until }) => [since, until]))].sort((a, b) => a - b);
  return moments.slice(1).map((until, k) => {
    const current = outages.filter((outage) => outage.since < until && until <= outage.until);
    const left = current.reduce((count, outage) => count - outage.cranes, cranes);
    return { since: moments[k], until, left: Math.max(0, left) };
  });
}

const inQuanta = (units: bigint, scale: bigint): number => Math.min(DEAREST, Number(units * scale));

/** Without those that only take more cranes for the same stay. */
function modesAt(grid: TerminalGrid, scale: bigint, call: GridCall, quay: number): Omit<Option, 'pool'>[] {
  const mooring = call.moorings.find((own) => own.quay === quay);
  if (!mooring) return [];
  const { places, modes } = mooring;
  const travel = leastPull(grid, { ...call, places }, quay);
  const closures = grid.quays[quay].closures
    .filter(({ from, to }) => places.every(([first, last]) => from < first + call.length && last < to))
    .flatMap(({ since, until }) => (until > 0 ? { since: Math.max(0, since), until } : []))
    .sort((a, b) => a.since - b.since);
  return modes
    .filter(({ cranes, stay }) => !modes.some((other) => other.stay === stay && other.cranes < cranes))
    .map(({ cranes, stay }) => ({
      room: grid.quays[quay].oneAtATime ? 1 : call.length,
      cranes,
      stay,
      cost: inQuanta(travel + call.priority * grid.timeWeights[1] * BigInt(stay - call.shortest), scale),
      closures,
    }));
}

/** From the later one's first chance on, two twins have the same rules, and their costs differ by a constant. */
function pairTwins(vessels: readonly Vessel[]): void {
  const lastOfKind = new Map<string, number>();
  for (const [i, vessel] of vessels.entries()) {
    const { options, rates, due, earliest, waitsFrom } = vessel;
    if (waitsFrom > earliest) continue;
    const rulesOf = ({ berthing, leaving }: Vessel): string =>
      JSON.stringify(
        [berthing, leaving].map((windows) =>
          windows.flatMap(({ since, until }) => (until < earliest ? [] : [Math.max(since, earliest), until])),
        ),
      );
    const kind = JSON.stringify([options, rates, due]);
    const before = lastOfKind.get(kind);
    if (before !== undefined && rulesOf(vessels[before]) === rulesOf(vessel)) vessel.twin = before;
    lastOfKind.set(kind, i);
  }
}

/** `scale` is the quanta in one of the grid's units. */
export function relaxationOf(grid: TerminalGrid, scale: bigint): Relaxation {
  const pools: Pool[] = [];
  const options = grid.calls.map((): Option[] => []);
  const berths = new Map<string, Pool>();
  for (const [index, quay] of grid.quays.entries()) {
    const modes = grid.calls.map((call) => modesAt(grid, scale, call, index));
    if (modes.every(({ length }) => length === 0)) continue;
    const hasCranes = modes.flat().some(({ cranes }) => cranes > 0);
    const kind = quay.oneAtATime && !hasCranes ? JSON.stringify(modes) : `${index}`;
    const alike = berths.get(kind);
    if (alike) {
      alike.size++;
      continue;
    }
    const pool = pools.length;
    pools.push({ quay: index, isCranes: false, size: quay.oneAtATime ? 1 : quay.length, shortages: [] });
    if (hasCranes)
      pools.push({ quay: index, isCranes: true, size: quay.cranes, shortages: shortagesOf(quay) });
    berths.set(kind, pools[pool]);
    for (const [i, own] of modes.entries()) options[i].push(...own.map((mode) => ({ pool, ...mode })));
  }
  const vessels = grid.calls.map(({ berthing, leaving, waitsFrom, due, priority }, i): Vessel => {
    const [wait, stay, late] = grid.timeWeights.map((weight) => inQuanta(priority * weight, scale));
    const earliest = berthing[0]?.since ?? 0;
    const rates = [wait, Math.min(wait, stay), late] as const;
    return { berthing, leaving, waitsFrom, due, earliest, rates, options: options[i], twin: -1 };
  });
  pairTwins(vessels.sort((a, b) => a.earliest - b.earliest));
  return { changeover: grid.changeover, pools, vessels };
}
