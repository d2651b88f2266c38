import type { ReadOptions, SolveOptions, TideHeight } from '../../problem/options.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { Findings } from '../findings.ts';
import { solveOptionsShape } from '../options.ts';
import { firstOf, type ReadRequest, type Source, type Upload } from '../source.ts';
import { assemble, clockKindOf } from './assemble.ts';
import { readBarcelona } from './barcelona.ts';
import { noteFormerReading } from './former.ts';
import { readScheduleJson } from './json.ts';
import { OPTION_SETTINGS } from './json-schema.ts';
import { isBarcelona, withVessels } from './signs.ts';
import { HAS_OFFSET } from './time/calendar.ts';
import { calendarFor } from './time/open.ts';
import { defined, tidePlaces, type WrittenSchedule } from './written.ts';

const QAPLIB_OPTIONS = ['vessels', 'lengths', 'matrix'] as const;

async function readWritten(source: Source, given: ReadOptions, findings: Findings): Promise<WrittenSchedule> {
  if (source.kind === 'json') {
    return isBarcelona(source.value)
      ? readBarcelona(source.value, findings, given)
      : readScheduleJson(withVessels(source.value), findings, given);
  }
  if (source.kind === 'sheets')
    return (await import('./table/tables.ts')).readTables(source.sheets, findings, given);
  return findings.fail('file', 'is a list of numbers, which has no arrivals and so cannot be a schedule');
}

/** The option's tide table beats the file's own, which beats a deployment's. */
function withTides(
  written: WrittenSchedule,
  option: ReadOptions['tides'],
  usual: ReadOptions['tides'],
): WrittenSchedule {
  const table = option ?? (written.tides.length + written.tideWindows.length === 0 ? usual : undefined);
  if (!table) return written;
  const tides = table.heights.map((row, k) => ({
    ...row,
    place: (field?: keyof TideHeight) =>
      tidePlaces.get(row)?.(field) ?? `the tide table's ${field ?? 'row'} no. ${k + 1}`,
  }));
  return { ...written, tides, heightUnit: table.unit, tidesAreApart: true };
}

/** A nightly run's time says nothing to a file in hours. Dates with no zone are taken to be on the run's own clock. */
function usualNow(written: WrittenSchedule, now: ReadOptions['now'], timeZone?: string): ReadOptions['now'] {
  if (typeof now !== 'string') return now;
  if (clockKindOf(written) === 'hours') return undefined;
  const hasZone =
    timeZone !== undefined || written.calls.some(({ arrival }) => HAS_OFFSET.test(String(arrival)));
  return hasZone ? now : now.replace(/(Z|[+-]\d\d:\d\d)$/, '');
}

/**
 * Reads a schedule in any format.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readSchedule(
  source: Source,
  { options = {}, defaults }: ReadRequest,
): Promise<Upload<Schedule>> {
  const findings = new Findings(source.warnings);
  for (const option of QAPLIB_OPTIONS) {
    if (options[option] !== undefined)
      findings.fault(`option ${option}`, 'applies only to QAPLIB files, and this one is a schedule');
  }
  const given = firstOf<ReadOptions>(['cranes', 'tides', 'channelDepth'], options, defaults);
  const written = withTides(await readWritten(source, given, findings), options.tides, defaults?.tides);
  const own: ReadOptions = {
    ...firstOf(OPTION_SETTINGS, written.settings),
    flows: written.settings.flowCounting,
  };
  const kind = clockKindOf(written);
  // A deployment's quay is not that of a file with a quay in sections, nor its zone that of a file in hours.
  // The unit and the zone of its tide table are not those of another.
  const fitting = {
    ...defaults,
    ...(written.quaySections && { quayLength: undefined }),
    ...(written.quays.length > 0 && { quayLength: undefined, cranes: undefined }),
    ...(defaults?.tides &&
      (options.tides || !written.tidesAreApart) && {
        tides: undefined,
        tideUnit: undefined,
        tideZone: undefined,
      }),
    ...(kind === 'hours' && { timeZone: undefined }),
    now: usualNow(written, defaults?.now, options.timeZone ?? own.timeZone ?? defaults?.timeZone),
  };
  const chosen = firstOf<ReadOptions>(
    [...OPTION_SETTINGS, 'flows', 'format', 'previous', 'tides'],
    options,
    own,
    fitting,
  );
  const place = (field?: keyof WrittenSchedule['settings']): string =>
    field && field in chosen && (field in defined(options) || !(field in own))
      ? `option ${field}`
      : written.settings.place(field as never);
  if (kind === 'hours' && chosen.timeZone !== undefined)
    findings.warn(place('timeZone'), 'has no effect, since the times are hours');

  const settings = {
    ...written.settings,
    ...firstOf(OPTION_SETTINGS, chosen),
    flowCounting: chosen.flows,
    place,
  };
  const calendar = await calendarFor(kind);
  const instance = assemble(written, settings, calendar, chosen.previous, findings);
  noteFormerReading(instance, written, source.kind === 'sheets', (former) =>
    assemble(former, settings, calendar, chosen.previous, new Findings()),
  );
  return {
    instance,
    options: firstOf<SolveOptions>(Object.keys(solveOptionsShape) as (keyof SolveOptions)[], written.options),
    readOptions: { problem: 'schedule', ...chosen },
    warnings: findings.warnings,
  };
}
