// How a plan differs from the last one.
import { exactSum } from '../decimal.ts';
import { type Minutes, type Time, timeOf } from './clock.ts';
import type { Call, Placement, Schedule } from './schedule.ts';
import { quayNamed } from './terminal.ts';
import { tideWindowsOf } from './tides.ts';

/** Where and when a call lies, in the last plan or in this one. */
export interface PlanSlot {
  readonly quay?: string;
  readonly start: number;
  /** Absent when the last plan gave no time. */
  readonly berthing?: Time;
}

/** How a call differs from the last plan. */
export interface PlanChange {
  readonly vessel: string;
  readonly change: 'changed' | 'new' | 'cancelled';
  /** Its new quay, if that is another. */
  readonly quay?: string;
  /** Along the quay, or the road between two; negative towards its start. */
  readonly moved?: number;
  /** In hours; negative for earlier. Absent when the last plan gave no time. */
  readonly later?: number;
  /** A new call has no `old`, and a cancelled one has neither. */
  readonly old?: PlanSlot;
  readonly new?: PlanSlot;
  /** The two parts of a `later` above 0: what its arrival and its tide would cause at an empty quay, and the rest. */
  readonly ownDelay?: number;
  readonly ourDelay?: number;
  /** Why the freeze could not hold it. */
  readonly released?: string;
}

function delaysOf(schedule: Schedule, call: Call, was: Minutes, is: Minutes): Partial<PlanChange> {
  const later = (is - was) / 60;
  if (later <= 0) return { later };
  const here = Math.max(call.arrival, was);
  const tide = tideWindowsOf(call, schedule, 'arrival')?.find(({ until }) => until >= here);
  const ready = Math.min(is, Math.max(here, tide?.since ?? here));
  return { later, ownDelay: (ready - was) / 60, ourDelay: (is - ready) / 60 };
}

function changeOf(schedule: Schedule, call: Call, { quay, start, berthing }: Placement): PlanChange | [] {
  const { name: vessel, planned, plannedQuay, plannedBerthing, position } = call;
  const slotOf = (on: string | undefined, at: number, time?: Minutes): PlanSlot => ({
    ...(on !== undefined && { quay: on }),
    start: at,
    ...(time !== undefined && { berthing: timeOf(schedule.clock, time) }),
  });
  const slot = slotOf(quay, start, berthing);
  if (planned === undefined) return position === undefined ? { vessel, change: 'new', new: slot } : [];
  if (start === planned && quay === plannedQuay && berthing === (plannedBerthing ?? berthing)) return [];
  const released = schedule.released?.find((each) => each.vessel === vessel)?.reason;
  return {
    vessel,
    change: 'changed',
    ...(quay !== plannedQuay && { quay }),
    moved: exactSum([quayNamed(schedule, quay).at, start, -quayNamed(schedule, plannedQuay).at, -planned]),
    ...(plannedBerthing !== undefined && delaysOf(schedule, call, plannedBerthing, berthing)),
    old: slotOf(plannedQuay, planned, plannedBerthing),
    new: slot,
    ...(released !== undefined && { released }),
  };
}

/** In that order of the calls, and then the cancelled ones. */
export function changesOf(
  schedule: Schedule,
  plan: readonly Placement[],
  order: readonly number[],
): PlanChange[] {
  const { calls, cancelled = [] } = schedule;
  return [
    ...order.flatMap((index) => changeOf(schedule, calls[index], plan[index])),
    ...cancelled.map((vessel): PlanChange => ({ vessel, change: 'cancelled' })),
  ];
}
