// What quays, cranes and agreed times make of a call: its modes, and what its hours cost.
import { add, exactProduct, multiply, toDecimal } from '../decimal.ts';
import type { Minutes } from './clock.ts';
import { type Call, isFact, type Quay, type Schedule } from './schedule.ts';

export const DEFAULT_WINDOW_TOLERANCE = 2;
export const DEFAULT_OFF_WINDOW = 0.25;
/** Stays from moves, and tide windows from a table, are rounded to this. */
export const QUARTER: Minutes = 15;

/** One way to serve a call. */
export interface CallMode {
  readonly quay: Quay;
  readonly cranes: number;
  readonly stay: Minutes;
}

/** What a call's hours cost. */
export interface Terms {
  readonly priority: number;
  /** Its waiting counts from here. */
  readonly waitsFrom: Minutes;
  readonly due?: Minutes;
  /** It has a pro forma, and arrives in time for it. */
  readonly isOnWindow: boolean;
}

/** False for one quay with fixed stays, where waiting is all that time costs. */
export function isTerminal({ quays, cranes, tideWindows, tides, calls }: Schedule): boolean {
  return (
    (quays ?? cranes ?? tideWindows ?? tides) !== undefined ||
    calls.some(({ due, window }) => (due ?? window) !== undefined)
  );
}

/** Of its file, result and checkpoint. A release that would misread them refuses the second. */
export const versionOf = (schedule: Schedule): 1 | 2 =>
  isTerminal(schedule) ||
  schedule.calls.some(isFact) ||
  (schedule.changeCost ?? schedule.freeze ?? schedule.locks)
    ? 2
    : 1;

type Quays = Pick<Schedule, 'quays' | 'quayLength' | 'cranes'>;

export function quaysOf({ quays, quayLength, cranes }: Quays): readonly Quay[] {
  return quays ?? [{ length: quayLength, at: 0, cranes }];
}

export function quayNamed(schedule: Quays, name?: string): Quay {
  const quays = quaysOf(schedule);
  return quays.find((quay) => quay.name === name) ?? quays[0];
}

export const hasCranes = (schedule: Quays): boolean => quaysOf(schedule).some(({ cranes }) => cranes);

export function hourCostsOf(schedule: Schedule): Record<'hourCost' | 'stayCost' | 'lateCost', number> {
  const { hourCost, stayCost = hourCost, lateCost = 2 * hourCost } = schedule;
  return { hourCost, stayCost, lateCost };
}

type Rates = Pick<Schedule, 'craneRate' | 'setupHours'>;

/** In whole numbers, since 4 × moves / rate may be whole and still be rounded up in binary. */
function stayOfMoves(moves: number, cranes: number, { craneRate = 1, setupHours = 0 }: Rates): Minutes {
  const rate = multiply(toDecimal(craneRate), toDecimal(cranes));
  const work = add(multiply(toDecimal(setupHours), rate), toDecimal(moves));
  const over = BigInt(60 / QUARTER) * work.digits * 10n ** BigInt(rate.places);
  const under = rate.digits * 10n ** BigInt(work.places);
  return QUARTER * Math.max(1, Number((over + under - 1n) / under));
}

/** For a quay or a number of cranes that is none of its modes, its shortest stay will do. */
export function stayOf(call: Call, rates: Rates, quay?: string, cranes = 0): Minutes {
  const { hoursWith, moves, hoursAt, craneRate = rates.craneRate, setupHours = rates.setupHours } = call;
  const listed = (hours: Call['hoursAt'] = {}, key = ''): Minutes =>
    Object.hasOwn(hours, key) ? Math.round(60 * hours[key]) : call.stay;
  if (hoursWith) return listed(hoursWith, String(cranes));
  if (moves !== undefined && cranes > 0) return stayOfMoves(moves, cranes, { craneRate, setupHours });
  return listed(hoursAt, quay);
}

/** By quay, and then from the fewest cranes to the most. */
export function modesOf(call: Call, schedule: Quays & Rates): CallMode[] {
  const { length, quays, hoursAt, hoursWith, cranes: [fewest, most] = [0, 0] } = call;
  return quaysOf(schedule).flatMap((quay) => {
    const { name = '' } = quay;
    if (length > quay.length || quays?.includes(name) === false) return [];
    if (hoursAt && !Object.hasOwn(hoursAt, name)) return [];
    const modes: CallMode[] = [];
    for (let cranes = fewest; cranes <= Math.min(most, quay.cranes ?? 0); cranes++) {
      if (!hoursWith || cranes in hoursWith)
        modes.push({ quay, cranes, stay: stayOf(call, schedule, name, cranes) });
    }
    return modes;
  });
}

/** Those on the quay that it is bound to, if it is. */
export const openModesOf = (call: Call, schedule: Quays & Rates): CallMode[] =>
  modesOf(call, schedule).filter(({ quay }) => (call.quay ?? quay.name) === quay.name);

/** For each call. */
export function termsOf(schedule: Schedule): Terms[] {
  const { calls, windowTolerance = DEFAULT_WINDOW_TOLERANCE, offWindow = DEFAULT_OFF_WINDOW } = schedule;
  const hasWindows = calls.some(({ window }) => window);
  return calls.map(({ arrival, priority, due, window }) => {
    if (window && arrival <= window.from + Math.round(60 * windowTolerance))
      return {
        priority,
        waitsFrom: Math.max(arrival, window.from),
        due: due ?? window.until,
        isOnWindow: true,
      };
    const weight = hasWindows ? exactProduct(priority, offWindow) : priority;
    return { priority: weight, waitsFrom: arrival, due, isOnWindow: false };
  });
}

/** The schedule as a release without terminals read it, if that release could. It passed over these two fields. */
export function withoutAgreedTimes(schedule: Schedule): Schedule | undefined {
  const former = { ...schedule, calls: schedule.calls.map(({ due: _, window: __, ...call }) => call) };
  return isTerminal(schedule) && !isTerminal(former) ? former : undefined;
}
