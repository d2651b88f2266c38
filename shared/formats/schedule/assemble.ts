import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { ReadOptions } from '../../problem/options.ts';
import type { Clock } from '../../problem/schedule/clock.ts';
import { DEFAULT_HOUR_COST, type Schedule } from '../../problem/schedule/schedule.ts';
import { edgesOf, stepLosesRoom } from '../../problem/schedule/step.ts';
import type { Findings } from '../findings.ts';
import { grouped } from '../limits.ts';
import { CallNames } from './call-names.ts';
import { callOf, type Quay } from './calls.ts';
import { checkHorizon, warnOfIdleRules, warnOfLongStays, warnOfOverlappingCalls } from './doubts.ts';
import { CALL_TIMES } from './fields.ts';
import { flowsOf } from './flows.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import { decimalRounder, positionStepOf } from './measures.ts';
import { withPrevious } from './previous.ts';
import { blockPoint, closuresOf, depthsOf } from './quay-rules.ts';
import { minuteRounder, type OpenCalendar, type WrittenTime } from './time/calendar.ts';
import { defined, type WrittenSchedule } from './written.ts';

const NO_QUAY =
  'a schedule needs the length of the quay; give it with --quay-length 1200, as "quayLength" in JSON, or in a line "Quay length, 1200" above the header';

/** That of most arrivals, so that the odd one out gets the fault. */
export function clockKindOf({ calls }: WrittenSchedule): Clock['kind'] {
  return 2 * calls.filter(({ arrival }) => typeof arrival === 'string').length >= calls.length
    ? 'dates'
    : 'hours';
}

/** The file's own. A time that comes as an option says nothing of how the file writes its dates. */
function timesOf({ calls, closures, settings }: WrittenSchedule): WrittenTime[] {
  return [
    ...calls.flatMap((call) =>
      CALL_TIMES.map((field) => ({ time: call[field], place: () => call.place(field) })),
    ),
    ...closures.flatMap((closure) =>
      (['since', 'until'] as const).map((field) => ({
        time: closure[field],
        place: () => closure.place(field),
      })),
    ),
    { time: settings.now, place: () => settings.place('now') },
  ].filter((written): written is WrittenTime => written.time !== undefined);
}

/** Sections of no stated length are no metres. */
function lengthUnitOf({ settings, calls }: WrittenSchedule): string | undefined {
  const unitless = settings.sectionLength === undefined && calls.every(({ length }) => length === undefined);
  return unitless ? undefined : (settings.lengthUnit ?? 'm');
}

function quayOf(
  written: WrittenSchedule,
  times: readonly WrittenTime[],
  openCalendar: OpenCalendar,
  findings: Findings,
): Quay {
  const { settings, quaySections } = written;
  const { timeZone, dateOrder, sectionLength = 1, clearance = 0, place } = settings;
  const quayLength = settings.quayLength ?? (quaySections && exactProduct(quaySections, sectionLength));
  if (quayLength === undefined) return findings.fail('quayLength', NO_QUAY);
  const round = decimalRounder(findings);
  const unit = lengthUnitOf(written);
  return {
    quayLength: round(quayLength, () => place('quayLength')),
    sectionLength: round(sectionLength, () => place('sectionLength')),
    clearance: round(clearance, () => place('clearance')),
    calendar: openCalendar(times, { timeZone, timeZonePlace: place('timeZone'), dateOrder }, findings),
    round,
    roundMinutes: minuteRounder(findings),
    lengthText: (length) => (unit ? `${length} ${unit}` : String(length)),
    findings,
  };
}

function withPositionStep(schedule: Schedule, written: WrittenSchedule, quay: Quay): Schedule {
  const { findings, clearance, quayLength } = quay;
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
        ? quay.sectionLength
        : undefined
      : quay.round(wanted, () => place('positionStep'));
  const measures = schedule.calls.flatMap(({ length, position = 0, planned = 0 }) => [
    length,
    position,
    planned,
  ]);
  const hulls =
    coarsest === undefined ? schedule.calls.map(({ length }) => exactSum([length, -clearance])) : [];
  const positionStep = positionStepOf([...measures, ...hulls], coarsest);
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

function changeoverOf({ settings }: WrittenSchedule, { roundMinutes, findings }: Quay): number | undefined {
  const place = (): string => settings.place('changeover');
  const minutes = roundMinutes(60 * (settings.changeover ?? 0), place);
  if (minutes > SCHEDULE_LIMITS.stayDays * DAY)
    findings.fault(place(), `is more than the limit of ${SCHEDULE_LIMITS.stayDays} days`);
  return minutes || undefined;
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
  const written = { ...file, settings };
  const quay = quayOf(written, timesOf(file), openCalendar, findings);
  const calls = written.calls.map((call, index) => callOf(call, index, quay));
  const callNames = new CallNames(
    calls.map(({ name, arrival }, i) => ({ name, arrival, place: () => written.calls[i].place('name') })),
    written.yard.map((block) => ({ name: block.name, place: () => block.place('name') })),
    findings,
  );
  const { names } = callNames;
  const stated = defined<Schedule>({
    problem: 'schedule',
    quayLength: quay.quayLength,
    positionStep: 1,
    hourCost: settings.hourCost ?? DEFAULT_HOUR_COST,
    clock: quay.calendar.clock,
    calls: calls.map((call, i) => ({ ...call, name: names[i] })),
    yard: written.yard.map((block, i) => ({ name: names[calls.length + i], at: blockPoint(block, quay) })),
    ...flowsOf(written, callNames, settings.flowCounting, findings),
    flowCounting: settings.flowCounting ?? 'directed',
    lengthUnit: lengthUnitOf(written),
    clearance: quay.clearance || undefined,
    changeover: changeoverOf(written, quay),
    depths: unlessEmpty(depthsOf(written.depths, quay)),
    closures: unlessEmpty(closuresOf(written.closures, calls, quay)),
    now:
      settings.now === undefined ? undefined : quay.calendar.read(settings.now, () => settings.place('now')),
    moveCost: settings.moveCost,
    cancelled: unlessEmpty(settings.cancelled),
  });
  findings.settle();
  checkHorizon(stated, written, findings);
  warnOfOverlappingCalls(stated, callNames.repeats, written, findings);
  warnOfLongStays(stated, written, findings);
  warnOfIdleRules(stated, written, findings);

  const replanned = previous
    ? withPrevious(stated, previous, { ...quay, openCalendar, dateOrder: settings.dateOrder })
    : stated;
  const schedule = withPositionStep(replanned, written, quay);
  findings.settle();
  return schedule;
}
