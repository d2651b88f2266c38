// The narrow lanes that share the chart's time axis: the tide, and each quay's cranes.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { heightNeeded, Tide } from '../../../problem/schedule/tides.ts';
import { type Content, html } from '../../html.ts';
import { shortText } from '../../numbers.ts';
import { cranesAtWork, cranesOut, type FullView } from '../visits.ts';
import { across, type Lane } from './lanes.ts';
import { areaSample, laneLine, laneRectangle, lineSample, type Mark } from './shapes.ts';
import type { Sheet } from './sheets.ts';

/** The lowest water still fills this share of its lane, and the highest leaves as much free. */
const TIDE_MARGIN = 0.1;
const MOST_CURVE_POINTS = 1000;
/** With no more cranes, a line parts each from the next. */
const MOST_RULED_CRANES = 16;

function curveMarks(schedule: Schedule, { lowest, highest, quarters }: Tide): Mark[] {
  const shareOf = (height: number): number =>
    TIDE_MARGIN + ((1 - 2 * TIDE_MARGIN) * (height - lowest)) / (highest - lowest || 1);
  const curve = (sheet: Sheet): Content => {
    const lane = sheet.tideLane as Lane;
    const shown = quarters.filter(([time]) => sheet.since <= time && time <= sheet.until);
    const stride = Math.ceil(shown.length / MOST_CURVE_POINTS);
    const points = shown
      .filter((_, index) => index % stride === 0)
      .map(([time, height]) =>
        [across(lane, shareOf(height)), sheet.y(time)].map((value) => value.toFixed(2)),
      );
    return (
      points.length > 0 &&
      html`<svg viewBox="0 0 100 100" preserveAspectRatio="none"><path class="water" d="M0 ${points[0][1]}L${points.join(' ')}H0Z"/></svg>`
    );
  };
  const need = Math.max(
    ...schedule.calls.flatMap((call) => [
      heightNeeded(call, schedule, 'arrival'),
      heightNeeded(call, schedule, 'departure'),
    ]),
  );
  const water: Mark = {
    meaning: `tide, from ${shortText(lowest)} to ${shortText(highest)}`,
    sample: html`<path class="water" d="M1 1H6C30 6 30 10 6 15H1Z"/>`,
    draw: curve,
  };
  const needed: Mark = {
    meaning: `the deepest vessel needs ${shortText(need)}`,
    sample: lineSample('needed'),
    draw: (sheet) => laneLine('needed', across(sheet.tideLane as Lane, shareOf(need))),
  };
  return need > lowest ? [water, needed] : [water];
}

export function tideMarks({ schedule }: FullView): Mark[] {
  const { tides, tideWindows } = schedule;
  if (tides) return curveMarks(schedule, Tide.of(tides));
  if (!tideWindows) return [];
  return [
    {
      meaning: 'tide window',
      sample: areaSample('water'),
      draw: (sheet) =>
        tideWindows.map((window) => laneRectangle(sheet, 'water', sheet.tideLane as Lane, window)),
    },
  ];
}

export function craneMarks({ schedule, visits }: FullView): Mark[] {
  const gauges = quaysOf(schedule).map((quay) => ({
    cranes: quay.cranes ?? 0,
    atWork: cranesAtWork(visits, quay.name),
    out: cranesOut(schedule, quay),
  }));
  const each =
    (draw: (sheet: Sheet, lane: Lane, gauge: (typeof gauges)[0]) => Content) =>
    (sheet: Sheet): Content =>
      sheet.panels.map(({ craneLane }, index) => craneLane && draw(sheet, craneLane, gauges[index]));
  const atWork: Mark = {
    meaning: 'cranes at work, of all that the quay has',
    sample: html`<rect class="lane" x="1" y="1" width="26" height="14"/><path class="working" d="M1 1H11V8H20V15H1Z"/>`,
    draw: each((sheet, lane, { cranes, atWork }) => [
      atWork.map((load) => laneRectangle(sheet, 'working', lane, load, [0, load.cranes / cranes])),
      cranes <= MOST_RULED_CRANES &&
        Array.from({ length: cranes - 1 }, (_, k) => laneLine('crane', across(lane, (k + 1) / cranes))),
    ]),
  };
  const out: Mark = {
    meaning: 'cranes out of use',
    sample: areaSample('outage'),
    draw: each((sheet, lane, { cranes, out }) =>
      out.map((load) => laneRectangle(sheet, 'outage', lane, load, [1 - load.cranes / cranes, 1])),
    ),
  };
  return [
    ...(gauges.some(({ cranes }) => cranes > 0) ? [atWork] : []),
    ...(gauges.some(({ out }) => out.length > 0) ? [out] : []),
  ];
}
