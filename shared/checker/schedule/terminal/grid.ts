// A terminal on the grids that some best plan keeps to. The argument is in docs/method/certificates.md.
import type { Closure, Period, Schedule, Stretch } from '../../../problem/schedule/schedule.ts';
import { gcd } from '../exact.ts';
import { placesOf, rulerOf, type Vessel, type Weights, weightsOf } from '../grid.ts';
import { hourPricesOf, modesOf, quaysOf, shortestOf, termsOf } from './service.ts';
import { tidesOf } from './tides.ts';

export interface GridQuay {
  /** Where it starts on the road. */
  readonly from: number;
  readonly length: number;
  readonly cranes: number;
  readonly oneAtATime: boolean;
  /** They may overlap, and together take more cranes than there are. */
  readonly outages: readonly (Period & { readonly cranes: number })[];
  /** On the road. */
  readonly closures: readonly Closure[];
}

/** The modes of a call on one quay. */
export interface Mooring {
  readonly quay: number;
  /** On the road, and never none. */
  readonly places: Vessel['places'];
  readonly modes: readonly { readonly cranes: number; readonly stay: number }[];
}

/** In steps, and ticks from the first arrival. */
export interface GridCall extends Pick<Vessel, 'length' | 'priority' | 'pulls'> {
  readonly moorings: readonly Mooring[];
  /** When it may berth, and when it may leave: apart, in order, and with both ends included. */
  readonly berthing: readonly Period[];
  readonly leaving: readonly Period[];
  readonly waitsFrom: number;
  readonly shortest: number;
  readonly due: number;
}

export interface TerminalGrid extends Omit<Weights, 'priorities' | 'pulls'> {
  /** In minutes. */
  readonly tick: number;
  readonly changeover: number;
  readonly quays: readonly GridQuay[];
  readonly calls: readonly GridCall[];
}

/** The part of some windows, or of all time, that lies between two moments. */
function between(windows: readonly Period[] | undefined, first: number, last: number): Period[] {
  return (windows ?? [{ since: first, until: last }])
    .filter(({ since, until }) => Math.max(since, first) <= Math.min(until, last))
    .map(({ since, until }) => ({ since: Math.max(since, first), until: Math.min(until, last) }));
}

/** Its tick is the longest that divides every time that counts, and `multiple` too. */
export function terminalGridOf(schedule: Schedule, multiple = 0): TerminalGrid {
  const { calls, flows, closures = [], depths = [], craneOutages = [], changeover = 0 } = schedule;
  const origin = calls.reduce((first, { arrival }) => Math.min(first, arrival), Infinity);
  const { now = origin } = schedule;
  const modes = calls.map((call) => modesOf(schedule, call));
  const terms = termsOf(schedule);
  const tides = tidesOf(schedule);
  const windows = new Set(tides.flatMap(({ arrival, departure }) => [arrival, departure]));
  const moments = [
    now,
    ...calls.flatMap(({ arrival, berthing, latestDeparture }) => [arrival, berthing, latestDeparture]),
    ...terms.flatMap(({ waitsFrom, due }) => [waitsFrom, due]),
    ...[closures, craneOutages, ...windows].flatMap((periods = []) =>
      periods.flatMap(({ since, until }) => [since, until]),
    ),
  ].map((moment = origin) => moment - origin);
  const mayMissTide = flows.some(({ to, connect }) => connect && tides[to].departure);
  const spans = new Set([multiple, changeover, ...modes.flat().map(({ stay }) => stay), ...moments]);
  const tick = mayMissTide ? 1 : Number([...spans].map(BigInt).reduce(gcd)) || 1;
  const ticks = (moment: number): number => (moment - origin) / tick;
  const inTicks = ({ since, until }: Period): Period => ({ since: ticks(since), until: ticks(until) });

  const ruler = rulerOf(schedule);
  const inSteps = ({ from, to }: Stretch, at = 0): Stretch => ({
    from: at + ruler.down(from),
    to: at + ruler.up(to),
  });
  const named = quaysOf(schedule);
  const quays = named.map(({ name, at, length, cranes = 0, oneAtATime = false }): GridQuay => {
    const isHere = ({ quay }: { quay?: string }): boolean => quay === name;
    const from = ruler.down(at);
    return {
      from,
      length: ruler.down(length),
      cranes,
      oneAtATime,
      outages: craneOutages.filter(isHere).map((outage) => ({ ...inTicks(outage), cranes: outage.cranes })),
      closures: closures
        .filter(isHere)
        .map((closure) => ({ ...inSteps(closure, from), ...inTicks(closure) })),
    };
  });
  const stretches = depths.map((depth) => ({ ...depth, ...inSteps(depth) })).sort((a, b) => a.from - b.from);
  const { priorities, pulls, ...weights } = weightsOf(schedule, tick, hourPricesOf(schedule));
  const gridCalls = calls.map((call, i): GridCall => {
    const {
      arrival,
      berthing,
      latestDeparture = Infinity,
      draught = -Infinity,
      departureDraught = draught,
    } = call;
    const shallows = stretches.filter(({ depth }) => Math.max(draught, departureDraught) > depth);
    const moorings = named.flatMap(({ name }, quay): Mooring | [] => {
      const own = modes[i].filter((mode) => mode.quay.name === name && (call.quay ?? name) === name);
      if (own.length === 0) return [];
      const { from, length } = quays[quay];
      const places = placesOf(
        call,
        length,
        ruler,
        shallows.filter((stretch) => stretch.quay === name),
      );
      if (places.length === 0) return [];
      return {
        quay,
        places: places.map(([first, last]) => [from + first, from + last]),
        modes: own.map(({ cranes, stay }) => ({ cranes, stay: stay / tick })),
      };
    });
    return {
      length: ruler.up(call.length),
      priority: priorities[i],
      pulls: pulls[i],
      moorings,
      berthing: between(tides[i].arrival, Math.max(arrival, berthing ?? now), berthing ?? Infinity).map(
        inTicks,
      ),
      leaving: between(tides[i].departure, arrival, latestDeparture).map(inTicks),
      waitsFrom: ticks(terms[i].waitsFrom),
      shortest: shortestOf(call, modes[i]) / tick,
      due: ticks(terms[i].due ?? Infinity),
    };
  });
  return { ...weights, tick, changeover: changeover / tick, quays, calls: gridCalls };
}

/** Its ticks of waiting, of extra stay and of lateness. */
export function ticksOf(
  { waitsFrom, shortest, due }: GridCall,
  berths: number,
  leaves: number,
): [number, number, number] {
  return [Math.max(0, berths - waitsFrom), leaves - berths - shortest, Math.max(0, leaves - due)];
}
