import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { ReadOptions } from '../../problem/options.ts';
import type { Clock } from '../../problem/schedule/clock.ts';
import { DEFAULT_HOUR_COST, type Quay, type Schedule } from '../../problem/schedule/schedule.ts';
import { edgesOf, stepLosesRoom } from '../../problem/schedule/step.ts';
import type { Findings } from '../findings.ts';
import { grouped } from '../limits.ts';
import { firstOf } from '../source.ts';
import {
  checkHorizon,
  warnOfIdleRules,
  warnOfLongStays,
  warnOfOverlappingCalls,
  warnOfUntimedBerthings,
} from './doubts.ts';
import { type Facilities, lackOf } from './facilities.ts';
import { withFactsSettled } from './facts.ts';
import { CALL_TIMES, SETTINGS } from './fields.ts';
import { flowsOf } from './flows.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import { listedCalls, waitingCalls } from './listed-calls.ts';
import { decimalRounder, positionStepOf } from './measures.ts';
import { withPrevious } from './previous.ts';
import { blockPoint, closuresOf, depthsOf, outagesOf } from './quay-rules.ts';
import { readQuays } from './quays.ts';
import type { Reading } from './reading.ts';
import { isOff } from './status.ts';
import { checkTides, tideTableOf, tideWindowsIn } from './tide-rules.ts';
import { minuteRounder, type OpenCalendar, type WrittenTime } from './time/calendar.ts';
import { defined, type WrittenSchedule } from './written.ts';

const NO_QUAY =
  'a schedule needs the length of the quay; give it with --quay-length 1200, as "quayLength" in JSON, or in a line "Quay length, 1200" above the header';

/** The settings of a terminal that need no conversion. */
const AS_STATED = [
  'cranes',
  'craneRate',
  'setupHours',
  'stayCost',
  'lateCost',
  'channelDepth',
  'underKeel',
  'windowTolerance',
] as const;

/** That of most arrivals, so that the odd one out gets the fault. */
export function clockKindOf({ calls }: WrittenSchedule): Clock['kind'] {
  return 2 * calls.filter(({ arrival }) => typeof arrival === 'string').length >= calls.length
    ? 'dates'
    : 'hours';
}

/** The file's own. A time that comes as an option says nothing of how the file writes its dates. */
export function timesOf({
  calls,
  closures,
  craneOutages,
  tideWindows,
  tides,
  tidesAreApart,
  settings,
}: WrittenSchedule): WrittenTime[] {
  const hasOwnCalendar = tidesAreApart || settings.tideZone !== undefined;
  return [
    ...calls.flatMap((call) => [
      ...CALL_TIMES.map((field) => ({ time: call[field], place: () => call.place(field) })),
      ...Object.values(call.window ?? {}).map((time) => ({ time, place: () => call.place('window') })),
    ]),
    ...[...closures, ...craneOutages, ...tideWindows].flatMap((period) =>
      (['since', 'until'] as const).map((field) => ({
        time: period[field],
        place: () => period.place(field),
      })),
    ),
    ...(hasOwnCalendar ? [] : tides).map(({ time, place }) => ({ time, place: () => place('time') })),
    { time: settings.now, place: () => settings.place('now') },
  ].filter((written): written is WrittenTime => written.time !== undefined);
}

/** Without those that need what the terminal lacks. */
function settingsInForce(
  settings: WrittenSchedule['settings'],
  facilities: Facilities,
  findings: Findings,
): WrittenSchedule['settings'] {
  const idle = SETTINGS.flatMap(([field, spec]) => {
    const lack = settings[field] !== undefined && lackOf(spec, facilities);
    if (lack) findings.warn(settings.place(field), `has no effect, since ${lack}`);
    return lack ? [[field, undefined]] : [];
  });
  return { ...settings, ...Object.fromEntries(idle) };
}

/** Sections of no stated length are no metres. */
function lengthUnitOf({ settings, calls }: WrittenSchedule): string | undefined {
  const unitless = settings.sectionLength === undefined && calls.every(({ length }) => length === undefined);
  return unitless ? undefined : (settings.lengthUnit ?? 'm');
}

function quaysIn(
  written: WrittenSchedule,
  measuring: Pick<Reading, 'round' | 'lengthText' | 'findings'>,
): Quay[] {
  const { settings, quaySections } = written;
  const { sectionLength = 1, cranes, place } = settings;
  const { round, findings } = measuring;
  if (written.quays.length > 0) {
    if (cranes !== undefined)
      findings.fault(place('cranes'), 'is for a single quay; with a list of quays, give each its own cranes');
    return readQuays(written, measuring);
  }
  const length = settings.quayLength ?? (quaySections && exactProduct(quaySections, sectionLength));
  if (length === undefined) return findings.fail('quayLength', NO_QUAY);
  return [{ length: round(length, () => place('quayLength')), at: 0, cranes }];
}

function readingOf(
  written: WrittenSchedule,
  times: readonly WrittenTime[],
  openCalendar: OpenCalendar,
  findings: Findings,
): Reading {
  const {
    timeZone,
    dateOrder,
    sectionLength = 1,
    clearance = 0,
    craneRate,
    setupHours,
    now,
    place,
  } = written.settings;
  const round = decimalRounder(findings);
  const lengthUnit = lengthUnitOf(written);
  const lengthText = (length: number): string => (lengthUnit ? `${length} ${lengthUnit}` : String(length));
  const quays = quaysIn(written, { round, lengthText, findings });
  const quayLength = Math.max(...quays.map(({ at, length }) => exactSum([at, length])));
  if (written.quays.length > 0 && (written.settings.quayLength ?? quayLength) !== quayLength)
    findings.warn(place('quayLength'), 'has no effect, since each quay in the list has its own length');
  const calendar = openCalendar(times, { timeZone, timeZonePlace: place('timeZone'), dateOrder }, findings);
  return {
    quays,
    quayLength,
    sectionLength: round(sectionLength, () => place('sectionLength')),
    clearance: round(clearance, () => place('clearance')),
    lengthUnit,
    craneRate,
    setupHours,
    calendar,
    now: now === undefined ? undefined : calendar.read(now, () => place('now')),
    round,
    roundMinutes: minuteRounder(findings),
    lengthText,
    findings,
  };
}

function withPositionStep(schedule: Schedule, written: WrittenSchedule, reading: Reading): Schedule {
  const { findings, clearance, quayLength } = reading;
  const { positionStep: wanted, sectionLength, place } = written.settings;
  const inSections = written.calls.filter(({ sections }) => sections !== undefined).length;
  if (inSections === 0 && (sectionLength ?? 1) !== 1) {
    findings.warn(place('sectionLength'), 'has no effect, since no vessel is measured in sections');
  } else if (inSections > 0 && inSections < written.calls.length && sectionLength === undefined) {
    findings.warn(
      'sectionLength',
      'is not set, so a section counts as 1 beside the vessels that have a length',
    );
  }
  const coarsest =
    wanted === undefined
      ? inSections > 0
        ? reading.sectionLength
        : undefined
      : reading.round(wanted, () => place('positionStep'));
  const measures = schedule.calls.flatMap(({ length, position = 0, planned = 0 }) => [
    length,
    position,
    planned,
  ]);
  const hulls =
    coarsest === undefined ? schedule.calls.map(({ length }) => exactSum([length, -clearance])) : [];
  const positionStep = positionStepOf(
    [...measures, ...hulls, ...reading.quays.map(({ at }) => at)],
    coarsest,
  );
  if (wanted !== undefined && positionStep !== coarsest) {
    findings.warn(
      place('positionStep'),
      `was refined to ${positionStep}, so that every length and fixed place is a multiple of it`,
    );
  }
  if (quayLength / positionStep > SCHEDULE_LIMITS.quaySteps) {
    const limit = grouped(SCHEDULE_LIMITS.quaySteps);
    findings.fault(
      place('quayLength'),
      `the quay has more than the limit of ${limit} steps of ${positionStep}; use a larger unit or fewer decimals`,
    );
  }
  const stepped = { ...schedule, positionStep };
  if (coarsest !== undefined || !stepLosesRoom(stepped)) return stepped;
  const finer = positionStepOf(Object.values(edgesOf(schedule)).flat(), positionStep);
  return quayLength / finer > SCHEDULE_LIMITS.quaySteps ? stepped : { ...schedule, positionStep: finer };
}

function changeoverOf(
  { settings }: WrittenSchedule,
  { roundMinutes, findings }: Reading,
): number | undefined {
  const place = (): string => settings.place('changeover');
  const minutes = roundMinutes(60 * (settings.changeover ?? 0), place);
  if (minutes > SCHEDULE_LIMITS.stayDays * DAY)
    findings.fault(place(), `is more than the limit of ${SCHEDULE_LIMITS.stayDays} days`);
  return minutes || undefined;
}

function freezeOf(
  { calls, now }: Schedule,
  { freeze, released, place }: WrittenSchedule['settings'],
  findings: Findings,
): Pick<Schedule, 'freeze' | 'released'> {
  if (!freeze) return {};
  if (calls.every(({ plannedBerthing }) => plannedBerthing === undefined)) {
    findings.warn(place('freeze'), 'has no effect, since there is no last plan');
    return {};
  }
  if (now === undefined) findings.fault(place('freeze'), 'counts from now; give that time with --now');
  return defined({ freeze, released });
}

const unlessEmpty = <Item>(items?: readonly Item[]): readonly Item[] | undefined =>
  items?.length ? items : undefined;

/**
 * Checks what a file says, and puts it in the solvers' terms. `settings` are its own with the options applied.
 * @throws InputError with the reader's faults, or else with those that only the whole shows.
 */
export function assemble(
  file: WrittenSchedule,
  settings: WrittenSchedule['settings'],
  openCalendar: OpenCalendar,
  previous: ReadOptions['previous'],
  findings: Findings,
): Schedule {
  findings.settle();
  const written = {
    ...file,
    calls: file.calls.filter((call) => !isOff(call)),
    settings: settingsInForce(settings, file.facilities, findings),
  };
  const { fixedCranes, offWindow } = written.settings;
  const reading = readingOf(
    written,
    timesOf({ ...file, settings: { ...file.settings, tideZone: settings.tideZone } }),
    openCalendar,
    findings,
  );
  const { calls, callNames, repeats } = listedCalls(file, reading);
  const { names } = callNames;
  const stated = defined<Schedule>({
    problem: 'schedule',
    quayLength: reading.quayLength,
    positionStep: 1,
    hourCost: settings.hourCost ?? DEFAULT_HOUR_COST,
    clock: reading.calendar.clock,
    calls,
    yard: written.yard.map((block, i) => ({
      name: names[file.calls.length + i],
      at: blockPoint(block, reading),
    })),
    ...flowsOf(file, callNames, settings.flowCounting, previous, findings),
    flowCounting: settings.flowCounting ?? 'directed',
    lengthUnit: lengthUnitOf(written),
    clearance: reading.clearance || undefined,
    changeover: changeoverOf(written, reading),
    depths: unlessEmpty(depthsOf(written.depths, reading)),
    closures: unlessEmpty(closuresOf(written.closures, calls, reading)),
    now: reading.now,
    moveCost: settings.moveCost,
    changeCost: settings.changeCost || undefined,
    cancelled: unlessEmpty(settings.cancelled),
    locks: unlessEmpty(settings.locks),
    quays: written.quays.length > 0 ? reading.quays : undefined,
    craneOutages: unlessEmpty(outagesOf(written, calls, reading)),
    fixedCranes: fixedCranes || undefined,
    tideWindows: unlessEmpty(tideWindowsIn(written, reading)),
    tides: tideTableOf(written, openCalendar, reading),
    ...firstOf<Partial<Pick<Schedule, (typeof AS_STATED)[number]>>>(AS_STATED, written.settings),
    offWindow: offWindow && reading.round(offWindow, () => settings.place('offWindow')),
  });
  findings.settle();
  checkHorizon(stated, written, findings);
  warnOfOverlappingCalls(stated, repeats, written, findings);
  warnOfLongStays(stated, written, findings);
  warnOfIdleRules(stated, written, findings);

  const replanned = previous
    ? withPrevious(stated, previous, waitingCalls(written), {
        ...reading,
        openCalendar,
        dateOrder: settings.dateOrder,
      })
    : stated;
  warnOfUntimedBerthings(replanned, written, findings);
  checkTides(replanned, written, findings);
  const settled = withFactsSettled(replanned, findings);
  const schedule = withPositionStep(
    { ...settled, ...freezeOf(settled, settings, findings) },
    written,
    reading,
  );
  findings.settle();
  return schedule;
}
