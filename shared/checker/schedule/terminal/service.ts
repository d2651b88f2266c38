// How a terminal may serve a call, and what the call's hours cost, straight from the definitions.
import type { Call, Quay, Schedule } from '../../../problem/schedule/schedule.ts';
import { divideUp, nearest, plus, ratio, ratioOf, times } from '../exact.ts';

export const QUARTER = 15;
// The contract's defaults.
const WINDOW_TOLERANCE = 2;
const OFF_WINDOW = 0.25;

export interface Mode {
  readonly quay: Quay;
  readonly cranes: number;
  readonly stay: number;
}

export interface Terms {
  readonly priority: number;
  readonly waitsFrom: number;
  readonly due?: number;
}

export function isTerminal({ quays, cranes, tides, tideWindows, calls }: Schedule): boolean {
  const agreed = calls.flatMap(({ due, window }) => [due, window]);
  return [quays, cranes, tides, tideWindows, ...agreed].some((field) => field !== undefined);
}

export function quaysOf({ quays, quayLength, cranes }: Schedule): readonly Quay[] {
  return quays ?? [{ length: quayLength, at: 0, cranes }];
}

/** A name that no quay has is a breach. The plan is scored all the same, as if on the first. */
export function quayOf(schedule: Schedule, name: string | undefined): Quay {
  return schedule.quays?.find((quay) => quay.name === name) ?? quaysOf(schedule)[0];
}

const lists = (hours: Call['hoursAt'], key: string | number = ''): boolean =>
  hours === undefined || Object.hasOwn(hours, key);

export const mayLieAt = ({ quays, hoursAt }: Call, { name = '' }: Quay): boolean =>
  (quays?.includes(name) ?? true) && lists(hoursAt, name);

/** The numbers of cranes that may work it, wherever it lies. */
export function craneCountsOf({ cranes: [fewest, most] = [0, 0], hoursWith }: Call): number[] {
  return Array.from({ length: most - fewest + 1 }, (_, k) => fewest + k).filter((count) =>
    lists(hoursWith, count),
  );
}

/** In minutes. Where the call states none for that quay or those cranes, which is a breach, it is its shortest. */
export function stayOf(schedule: Schedule, call: Call, { name = '' }: Quay, cranes: number): number {
  const { moves, hoursWith, hoursAt } = call;
  if (!hoursWith && moves !== undefined && cranes > 0) {
    const rate = ratioOf(call.craneRate ?? schedule.craneRate ?? 1);
    const working = times(ratioOf(moves), ratio(rate.under, rate.over * BigInt(cranes)));
    const hours = plus(ratioOf(call.setupHours ?? schedule.setupHours ?? 0), working);
    return QUARTER * Math.max(1, Number(divideUp(60n * hours.over, BigInt(QUARTER) * hours.under)));
  }
  const [hours, key] = hoursWith ? [hoursWith, cranes] : [hoursAt, name];
  return hours && lists(hours, key) ? Math.round(60 * hours[key]) : call.stay;
}

export function modesOf(schedule: Schedule, call: Call): Mode[] {
  const counts = craneCountsOf(call);
  return quaysOf(schedule)
    .filter((quay) => call.length <= quay.length && mayLieAt(call, quay))
    .flatMap((quay) =>
      counts
        .filter((cranes) => cranes <= (quay.cranes ?? 0))
        .map((cranes) => ({ quay, cranes, stay: stayOf(schedule, call, quay, cranes) })),
    );
}

export const shortestOf = (call: Call, modes: readonly Mode[]): number =>
  modes.length > 0 ? Math.min(...modes.map(({ stay }) => stay)) : call.stay;

/** The prices of an hour of waiting, of extra stay and of lateness. */
export function hourPricesOf({ hourCost, stayCost, lateCost }: Schedule): [number, number, number] {
  return [hourCost, stayCost ?? hourCost, lateCost ?? 2 * hourCost];
}

/** For each call. */
export function termsOf(schedule: Schedule): Terms[] {
  const { calls, windowTolerance = WINDOW_TOLERANCE, offWindow = OFF_WINDOW } = schedule;
  const share = ratioOf(calls.some(({ window }) => window) ? offWindow : 1);
  return calls.map(({ arrival, priority, due, window }) =>
    window && arrival - window.from <= Math.round(60 * windowTolerance)
      ? { priority, waitsFrom: Math.max(arrival, window.from), due: due ?? window.until }
      : { priority: nearest(times(ratioOf(priority), share)), waitsFrom: arrival, due },
  );
}

/** In minutes. It is negative for a berthing before the arrival, which is a breach. */
export const waitOf = ({ arrival }: Call, { waitsFrom }: Terms, berthing: number): number =>
  berthing < arrival ? berthing - arrival : Math.max(0, berthing - waitsFrom);
