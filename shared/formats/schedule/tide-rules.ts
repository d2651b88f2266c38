// A schedule's tide windows or tide table, and whether they let each vessel move.
import { type Clock, type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { Period, Schedule } from '../../problem/schedule/schedule.ts';
import { heightNeeded, Tide, tideWindowsOf } from '../../problem/schedule/tides.ts';
import { type Findings, quoted } from '../findings.ts';
import { DAY } from './limits.ts';
import { METRES_IN } from './measures.ts';
import { periodOf } from './quay-rules.ts';
import type { Reading } from './reading.ts';
import type { Calendar, OpenCalendar } from './time/calendar.ts';
import type { WrittenSchedule } from './written.ts';

type Table = NonNullable<Schedule['tides']>;

/** In metres. No tide on earth is this far from its zero. */
const HIGHEST_TIDE = 17;
/** Even where the tide turns only twice a day, it does so within this time. */
const LONGEST_GAP: Minutes = 26 * 60;
/** Heights that are further apart than this can only be highs and lows. */
const TURNS_APART: Minutes = 4 * 60;

/** In order, with those that touch joined. */
export function tideWindowsIn({ tideWindows }: WrittenSchedule, reading: Reading): Period[] {
  const periods = tideWindows.map((window) => periodOf(window, 'a tide window', reading, true));
  const joined: { since: Minutes; until: Minutes }[] = [];
  for (const { since, until } of periods.sort((a, b) => a.since - b.since)) {
    const last = joined.at(-1);
    if (last && since <= last.until) last.until = Math.max(last.until, until);
    else joined.push({ since, until });
  }
  return joined;
}

/** A published table has its own way with dates, and perhaps its own zone. One in the file has the file's. */
function calendarOf(
  { tides, settings, tidesAreApart }: WrittenSchedule,
  open: OpenCalendar,
  { calendar, findings }: Reading,
): Calendar {
  const { tideZone, dateOrder, place } = settings;
  const { clock } = calendar;
  if (clock.kind === 'hours' || (!tidesAreApart && tideZone === undefined)) return calendar;
  const times = tides.map((tide) => ({ time: tide.time, place: () => tide.place('time') }));
  if (tideZone?.toLowerCase() === 'local')
    return open(times, { dateOrder, schedule: { clock, arrivals: [] } }, findings);
  const own = open(times, { dateOrder, timeZone: tideZone, timeZonePlace: place('tideZone') }, findings);
  const hasZone = (of: Clock): boolean => of.kind === 'dates' && (of.timeZone ?? of.offset) !== undefined;
  if (!hasZone(own.clock))
    findings.fail(
      tides[0].place('time'),
      "the tide table does not state its time zone; give it with --tide-zone, as UTC, an offset such as UTC-8, a name such as Europe/Madrid, or local for the port's own",
    );
  if (!hasZone(clock))
    findings.fail(
      place('tideZone'),
      'the tide table has a time zone, but the calls have none; give theirs with --time-zone, or use --tide-zone local',
    );
  return own;
}

/** What turns the heights into the unit of the draughts, and one of those into metres. */
function scalesOf(
  { tides, settings, tidesAreApart, heightUnit, depthUnit }: WrittenSchedule,
  { lengthUnit, findings }: Reading,
): [toDraughts: number, toMetres: number] {
  const unit = heightUnit ?? settings.tideUnit;
  if (unit === undefined && tidesAreApart)
    findings.fail(
      tides[0].place('height'),
      'the tide table does not state its unit; give it with --tide-unit m, cm or ft',
    );
  if (unit !== (settings.tideUnit ?? unit))
    findings.warn(
      settings.place('tideUnit'),
      `has no effect, since the tide table says that it is in ${unit}`,
    );
  if (unit !== undefined && !METRES_IN.has(unit))
    findings.fault(tides[0].place('height'), `heights are in m, cm or ft, found ${unit}`);
  const toMetres = METRES_IN.get(depthUnit ?? lengthUnit) ?? 1;
  return [(METRES_IN.get(unit) ?? toMetres) / toMetres, toMetres];
}

function checkTimes(table: Table, { tides }: WrittenSchedule, { calendar, findings }: Reading): void {
  for (let k = 1; k < table.length; k++) {
    const gap = table[k].time - table[k - 1].time;
    if (gap > 0 && gap <= LONGEST_GAP) continue;
    const [last, next] = [table[k - 1], table[k]].map(({ time }) => timeText(calendar.clock, time, true));
    findings.fail(
      tides[k].place('time'),
      gap > 0
        ? `the tide table has no heights from ${last} to ${next}`
        : `a tide table goes forward in time, but ${next} follows ${last}`,
    );
  }
}

/** Published tables have a few such points where the water only stands, so one far from the calls is passed over. */
function warnOfMissingTurn(
  { tides = [], calls }: Schedule,
  written: WrittenSchedule,
  findings: Findings,
): void {
  const isAmiss = ({ time, height }: Table[0], k: number): boolean => {
    const [before, after] = [tides[k - 1], tides[k + 1]];
    if (!before || !after || Math.max(time - before.time, after.time - time) <= TURNS_APART) return false;
    const goesOn = (height - before.height) * (after.height - height) > 0;
    return (
      goesOn &&
      calls.some(({ arrival, stay }) => arrival <= after.time && before.time <= arrival + stay + DAY)
    );
  };
  const row = written.tides[tides.findIndex(isAmiss)];
  if (row)
    findings.warn(
      row.place('height'),
      'the tide does not turn here, so a high or a low water may be missing beside it',
    );
}

/** In the unit of the draughts, to a thousandth of it. */
export function tideTableOf(
  written: WrittenSchedule,
  openCalendar: OpenCalendar,
  reading: Reading,
): Table | undefined {
  const { tides, tideWindows, settings } = written;
  const { findings } = reading;
  if (tides.length === 0) return undefined;
  if (tideWindows.length > 0)
    findings.fail(tideWindows[0].place(), 'there is a tide table too; keep that or the tide windows');
  if (tides.length < 2) findings.fail(tides[0].place(), 'a tide table needs at least two heights');
  if (settings.channelDepth === undefined)
    findings.fail(
      'channelDepth',
      'a tide table needs the depth of the channel below its zero; give it with --channel-depth 14, as "channelDepth" in JSON, or in a line "Channel depth, 14" above the header',
    );
  const calendar = calendarOf(written, openCalendar, reading);
  const [toDraughts, toMetres] = scalesOf(written, reading);
  let last = -Infinity;
  const table = tides.map(({ time, height, place }) => {
    last = calendar.read(time, () => place('time'), last);
    return { time: last, height: Number((height * toDraughts).toFixed(3)) + 0 };
  });
  findings.settle();
  const stray = tides.find((_, k) => Math.abs(table[k].height * toMetres) > HIGHEST_TIDE);
  if (stray)
    findings.fault(
      stray.place('height'),
      `no tide reaches ${stray.height} in this unit; check the height, and the unit of the table`,
    );
  checkTimes(table, written, reading);
  return table;
}

/** Refuses a vessel that no tide lets move, and tides that do not cover its call. */
export function checkTides(schedule: Schedule, written: WrittenSchedule, findings: Findings): void {
  const { calls, clock, tides, tideWindows, now = -Infinity } = schedule;
  const end = tides?.at(-1)?.time ?? tideWindows?.at(-1)?.until;
  if (end === undefined) return;
  warnOfMissingTurn(schedule, written, findings);
  const at = (time: Minutes): string => timeText(clock, time, true);
  const isRuled = calls.map(
    ({ tidal, draught, departureDraught }) => (tides ? (draught ?? departureDraught) : tidal) !== undefined,
  );
  if (!isRuled.includes(true))
    findings.warn(
      (written.tides[0] ?? written.tideWindows[0]).place(),
      `no vessel ${tides ? 'has a draught' : 'is tidal'}, so the tides have no effect`,
    );
  for (const [index, call] of calls.entries()) {
    if (!isRuled[index]) continue;
    const { place } = written.calls[index];
    const first = call.berthing ?? Math.max(call.arrival, now);
    for (const [movement, time] of [
      ['arrival', first],
      ['departure', first + call.stay],
    ] as const) {
      const windows = tideWindowsOf(call, schedule, movement);
      const moves = `${quoted(call.name)} can ${movement === 'arrival' ? 'berth' : 'leave'} (${at(time)})`;
      if (time > end && (tides || windows))
        findings.fail(
          tides ? written.tides[tides.length - 1].place('time') : place('tidal'),
          `the tide ${tides ? 'table ends' : 'windows end'} at ${at(end)}, before ${moves}`,
        );
      if (!tides || !windows) continue;
      if (time < tides[0].time)
        findings.fail(
          written.tides[0].place('time'),
          `the tide table starts at ${at(tides[0].time)}, after ${moves}`,
        );
      if (windows.some(({ until }) => until >= time)) continue;
      const need = heightNeeded(call, schedule, movement);
      const { highest } = Tide.of(tides);
      findings.fault(
        place(
          movement === 'departure' && call.departureDraught !== undefined ? 'departureDraught' : 'draught',
        ),
        `${quoted(call.name)} is too deep for any tide: its ${movement} needs a height of ${need}, ${need > highest ? `and the highest is ${highest}` : `which no quarter of an hour has from ${at(time)} to the table's end`}`,
      );
      break;
    }
  }
}
