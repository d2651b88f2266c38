// The rules that hold for every vessel, with the exact figures that the chart cannot give.
import { timeText } from '../../problem/schedule/clock.ts';
import type { Period, Quay, Schedule } from '../../problem/schedule/schedule.ts';
import { DEFAULT_OFF_WINDOW } from '../../problem/schedule/terminal.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, numberText } from '../numbers.ts';
import { type Facts, factList } from '../sections.ts';
import { lengthText } from '../words.ts';
import { placeText } from './tables.ts';
import { durationText, hoursText, YEARLESS_MINUTES } from './words.ts';

function lines(items: readonly (string | false | undefined)[]): Content {
  return items.some(Boolean) && items.map((item) => item && html`<div>${item}</div>`);
}

function quayText({ name, length, cranes, oneAtATime }: Quay, lengthUnit?: string): string {
  const facts = [
    lengthText(length, lengthUnit),
    cranes && counted(cranes, 'crane'),
    oneAtATime && 'one vessel at a time',
  ];
  return `${name}: ${facts.filter(Boolean).join(', ')}`;
}

function tideText({ tides, tideWindows, channelDepth = 0, underKeel = 0 }: Schedule): string | undefined {
  if (!tides) return tideWindows && 'a tidal vessel makes its movement only within a tide window';
  return `a vessel moves while the channel's depth of ${numberText(channelDepth)} and the tide leave ${numberText(underKeel)} under its keel`;
}

export function ruleList(schedule: Schedule): Html | false {
  const { changeover, depths = [], closures = [], now, clock, lengthUnit, calls } = schedule;
  const { quays = [], cranes, craneOutages = [], craneRate, setupHours, fixedCranes } = schedule;
  const when = ({ since, until }: Period): string =>
    `${timeText(clock, since)} to ${timeText(clock, until, until - since > YEARLESS_MINUTES)}`;
  const facts: Facts = {
    Now: now !== undefined && `${timeText(clock, now)}; no vessel berths earlier, unless its time is fixed`,
    Quays: quays.map((quay) => quayText(quay, lengthUnit)).join('; '),
    Cranes: lines([
      cranes !== undefined && `${counted(cranes, 'crane')} on the quay`,
      craneRate !== undefined && `${numberText(craneRate)} moves an hour each`,
      Boolean(setupHours) && `mooring and lashing add ${hoursText(setupHours ?? 0)} to a stay`,
      fixedCranes && 'a vessel keeps its own cranes, and cranes do not pass each other',
    ]),
    Outages: lines(
      craneOutages.map(
        (outage) =>
          `${outage.quay === undefined ? '' : `${outage.quay}, `}${counted(outage.cranes, 'crane')}: ${when(outage)}`,
      ),
    ),
    Tide: tideText(schedule),
    Windows:
      calls.some(({ window }) => window) &&
      `a call that misses its pro forma, or has none, counts at ${numberText(schedule.offWindow ?? DEFAULT_OFF_WINDOW)} times its priority`,
    Changeover:
      Boolean(changeover) && `a place stays empty for ${durationText(changeover ?? 0)} between two vessels`,
    Depths: lines(
      depths.map(
        (depth) => `${placeText(depth, lengthUnit)}: a draught of ${numberText(depth.depth)} at most`,
      ),
    ),
    Closures: lines(closures.map((closure) => `${placeText(closure, lengthUnit)}: ${when(closure)}`)),
  };
  return Object.values(facts).some(Boolean) && factList(facts);
}
