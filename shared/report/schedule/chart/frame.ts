// A sheet's grid, and the days down its side.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { type Content, type Html, html } from '../../html.ts';
import { dayLabel, isWeekend, timeAt } from '../days.ts';
import { besideQuay, ticksOf } from './lanes.ts';
import { laneLine, laneRectangle, percent, timeLine } from './shapes.ts';
import type { Sheet } from './sheets.ts';

/** What the name of a day needs, and what each mark of an hour does. */
const DAY_PIXELS = 34;
const HOUR_PIXELS = 26;
const MOST_BLOCK_LINES = 16;

/** The days that there is room to mark, and the hours within each. */
function calendarOf({ firstDay, lastDay, pixels }: Sheet): { days: number[]; hours: number[] } {
  const count = lastDay - firstDay + 1;
  const stride = Math.ceil((DAY_PIXELS * count) / pixels);
  const step = [1, 3, 6, 12].find((hours) => (pixels * hours) / (24 * count) >= HOUR_PIXELS) ?? 24;
  return {
    days: Array.from({ length: Math.ceil(count / stride) }, (_, index) => firstDay + index * stride),
    hours: Array.from({ length: 24 / step - 1 }, (_, index) => (index + 1) * step),
  };
}

export function grid(schedule: Schedule, sheet: Sheet): Content {
  const { clock, yard } = schedule;
  const { panels, tideLane } = sheet;
  const { days, hours } = calendarOf(sheet);
  const wholeDay = (day: number): Content =>
    laneRectangle(
      sheet,
      'weekend',
      { left: 0, width: 100 },
      { since: timeAt(clock, day), until: timeAt(clock, day + 1) },
    );
  const blocks =
    yard.length <= MOST_BLOCK_LINES ? yard.map(({ at }) => besideQuay(quaysOf(schedule), at)) : [];
  const lanes = [tideLane, ...panels, ...panels.map(({ craneLane }) => craneLane)];
  return [
    days.filter((day) => isWeekend(clock, day)).map(wholeDay),
    days.map((day) => hours.map((hour) => timeLine(sheet, 'faint', timeAt(clock, day, hour)))),
    panels.map((panel) => ticksOf(panel).map((tick) => laneLine('faint', sheet.x(tick, panel.quay.name)))),
    days.slice(1).map((day) => timeLine(sheet, 'midnight', timeAt(clock, day))),
    blocks.map(({ at, quay }) => laneLine('block', sheet.x(at, quay))),
    lanes.map((lane) => lane && laneRectangle(sheet, 'lane', lane, sheet)),
  ];
}

interface TimeMark {
  readonly y: number;
  readonly name: string;
}

/** The days, each with the hours that are clear of its name. */
export function dayMarks(
  { clock }: Schedule,
  sheet: Sheet,
): (TimeMark & { date: string; hours: TimeMark[] })[] {
  const { days, hours } = calendarOf(sheet);
  const pixelsPerHour = (sheet.pixels * 60) / (sheet.until - sheet.since);
  const clear = hours.filter((hour) => hour * pixelsPerHour > DAY_PIXELS + 6);
  return days.map((day) => {
    const [name, date] = dayLabel(clock, day);
    const marks = clear.map((hour) => ({
      y: sheet.y(timeAt(clock, day, hour)),
      name: clock.kind === 'hours' ? `${24 * day + hour} h` : `${String(hour).padStart(2, '0')}:00`,
    }));
    return { y: sheet.y(timeAt(clock, day)), name, date, hours: marks };
  });
}

export function dayLabels(schedule: Schedule, sheet: Sheet): Html {
  return html`<div class="days">${dayMarks(schedule, sheet).map(({ y, name, date, hours }) => {
    const marks = hours.map((hour) => html`<i style="top:${percent(hour.y)}">${hour.name}</i>`);
    return html`<div style="top:${percent(y)}"><b>${name}</b>${date}</div>${marks}`;
  })}</div>`;
}
