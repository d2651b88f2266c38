// A long plan is cut into sheets, each of which prints on one page.
import type { Minutes } from '../../../problem/schedule/clock.ts';
import type { Period, Schedule, Stretch } from '../../../problem/schedule/schedule.ts';
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { DAY, daysOf, timeAt } from '../days.ts';
import { type FullView, periodOf, type Visit } from '../visits.ts';
import { type Lane, type Lanes, lanesOf } from './lanes.ts';

const WEEK = 7;
/** The last vessels of a week leave in the next, which is no reason for a second page. */
const LONGEST_WEEK = 10;
/** What a printed page leaves for a sheet. */
export const PAGE_PIXELS = 840;
const LEAST_PIXELS = 520;
/** A line of text across a box, and one turned on its side. */
const NAME_PIXELS = 16;
const TURNED_NAME_PIXELS = 13;
/** A name over two lines, and the times. */
const ROOMY_PIXELS = 52;
/** A separate berth, with a short name level in it. */
const PANEL_PIXELS = 32;
const MOST_SHEETS = 160;
const MOST_WIDTH = 2400;

export interface Sheet extends Period, Lanes {
  readonly firstDay: number;
  readonly lastDay: number;
  readonly pixels: number;
  /** Those that wait or lie at the quay during it. */
  readonly visits: readonly Visit[];
  /** A time, as a percentage of the height. It may lie outside the sheet. */
  y(time: Minutes): number;
}

/** All but the smallest twentieth are at least this, so that one odd vessel does not set the scale. */
function smallOf(values: number[]): number {
  return values.sort((a, b) => a - b)[Math.floor(values.length / 20)];
}

const lanesFor = (schedule: Schedule): Lanes =>
  lanesOf(quaysOf(schedule), (schedule.tides ?? schedule.tideWindows) !== undefined);

/** The width below which the names of short vessels would not fit, even on their side. */
export function leastWidth({ visits, schedule }: FullView): number {
  const { x, panels } = lanesFor(schedule);
  const width = smallOf(visits.map(({ from, to, quay }) => x(to, quay) - x(from, quay)));
  const least = Math.max((100 * TURNED_NAME_PIXELS) / width, PANEL_PIXELS * panels.length);
  return Math.min(MOST_WIDTH, Math.round(least));
}

/** A week to a sheet; less where stays are too short to be named at that scale. Empty sheets are left out. */
export function sheetsOf({ visits, schedule }: FullView): Sheet[] {
  const { clock } = schedule;
  const lanes = lanesFor(schedule);
  const [first, last] = daysOf(clock, periodOf(visits));
  const shortStay = smallOf(visits.map(({ berthing, departure }) => departure - berthing));
  const fitting = Math.floor((PAGE_PIXELS * shortStay) / (NAME_PIXELS * DAY));
  const spans = visits.map((visit) => daysOf(clock, periodOf([visit])).map((day) => day - first));
  const sheetsUsed = (days: number): Set<number> => {
    const used = new Set<number>();
    for (const [from, to] of spans) {
      for (let sheet = Math.floor(from / days); sheet * days <= to && used.size <= MOST_SHEETS; sheet++)
        used.add(sheet);
    }
    return used;
  };
  let days = Math.max(1, Math.min(WEEK, fitting));
  while (sheetsUsed(days).size > MOST_SHEETS) days = days < WEEK ? days + 1 : 2 * days;
  if (last - first < Math.min(fitting, LONGEST_WEEK)) days = last - first + 1;
  const perDay = Math.min(
    PAGE_PIXELS / (days <= LONGEST_WEEK ? Math.min(days, WEEK) : days),
    Math.max(LEAST_PIXELS / days, (ROOMY_PIXELS * DAY) / shortStay),
  );

  return [...sheetsUsed(days)]
    .sort((a, b) => a - b)
    .map((index) => {
      const firstDay = first + index * days;
      const lastDay = Math.min(last, firstDay + days - 1);
      const since = timeAt(clock, firstDay);
      const until = timeAt(clock, lastDay + 1);
      return {
        ...lanes,
        firstDay,
        lastDay,
        since,
        until,
        pixels: Math.round(perDay * (lastDay - firstDay + 1)),
        visits: visits.filter(({ arrival, departure }) => arrival < until && departure > since),
        y: (time) => (100 * (time - since)) / (until - since),
      };
    });
}

export const meets = (a: Period, b: Period): boolean => a.since < b.until && b.since < a.until;

export type Area = Stretch & Period;

export function areaOf({ quay, from, to, berthing, departure }: Visit): Area {
  return { quay, from, to, since: berthing, until: departure };
}

/** In percent of a sheet. */
type Box = readonly [left: number, top: number, width: number, height: number];

/** The part of a lane's period that lies on the sheet. */
export function boxIn(sheet: Sheet, { left, width }: Lane, { since, until }: Period): Box {
  const top = Math.max(0, sheet.y(since));
  return [left, top, width, Math.min(100, sheet.y(until)) - top];
}

export function laneOf(lanes: Lanes, { quay, from, to }: Stretch): Lane {
  const left = lanes.x(from, quay);
  return { left, width: lanes.x(to, quay) - left };
}
