import type { ReadOptions, SolveOptions, TideHeight } from '../../problem/options.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { Findings } from '../findings.ts';
import { isRecord } from '../json/lenient.ts';
import { solveOptionsShape } from '../options.ts';
import { encodingOf, firstOf, type ReadRequest, type Source, type Upload } from '../source.ts';
import { assemble, clockKindOf } from './assemble.ts';
import { readBarcelona } from './barcelona.ts';
import { facilitiesOf, type Given } from './facilities.ts';
import { SETTING_FIELDS } from './fields.ts';
import { noteFormerReading } from './former.ts';
import { readScheduleJson } from './json.ts';
import { JSON_LISTS, OPTION_SETTINGS } from './json-schema.ts';
import { callListIn, isBarcelona, withVessels } from './signs.ts';
import { joined, withFleet, writtenTerminal } from './terminal-file.ts';
import { HAS_OFFSET } from './time/calendar.ts';
import { calendarFor } from './time/open.ts';
import { assembleWanted } from './wanted-calls.ts';
import { defined, tidePlaces, type WrittenSchedule } from './written.ts';

const QAPLIB_OPTIONS = ['vessels', 'lengths', 'matrix'] as const;
const LIST_OPTIONS = ['terminal', 'columns', 'fleet', 'from', 'until', 'skipBadRows'] as const;
const SCHEDULE_KEYS = new Set(['flows', ...Object.keys(SETTING_FIELDS), ...JSON_LISTS]);

/** What a list of calls is read with, beside a terminal that is already known. */
function besides(terminal: WrittenSchedule, given: Given): Given {
  const { lengthUnit, quayLength, channelDepth } = terminal.settings;
  const hasLengths = quayLength !== undefined || terminal.quays.length > 0;
  return {
    ...given,
    facilities: facilitiesOf(terminal.facilities, given),
    lengthUnit: lengthUnit ?? given.lengthUnit ?? (hasLengths ? 'm' : undefined),
    depthUnit: terminal.depthUnit ?? given.depthUnit,
    channelDepth: given.channelDepth ?? channelDepth,
  };
}

/** The calls of another program's JSON are read as a table, and the rest of the file as usual. */
async function readJson(value: unknown, given: Given, findings: Findings): Promise<WrittenSchedule> {
  const file = withVessels(value);
  const [path, items] = callListIn(file) ?? [];
  if (path === undefined || !items?.length || !items.every(isRecord))
    return readScheduleJson(file, findings, given);
  const isOwn = path === 'vessels';
  const { needsTable, sheetOfList } = await import('./table/json-sheet.ts');
  const sheet = sheetOfList(path, items);
  // The rest of another program's answer, such as its version and its count, says nothing of the terminal.
  const fields = Object.entries(file as object).filter(([key]) => isOwn || SCHEDULE_KEYS.has(key));
  const isMapped = given.columns && !(given.mayIgnoreColumns && sheet.rows[0].includes('arrival'));
  if (isOwn && !isMapped && !needsTable(sheet, facilitiesOf({ cranes: 'cranes' in (file as object) }, given)))
    return readScheduleJson(file, findings, given);
  const rest = readScheduleJson(
    { ...Object.fromEntries(fields), vessels: [] },
    findings,
    given,
    items.length,
  );
  const { readTables } = await import('./table/tables.ts');
  return joined(readTables([sheet], findings, besides(rest, given)), rest, findings);
}

async function readWritten(source: Source, given: Given, findings: Findings): Promise<WrittenSchedule> {
  if (source.kind === 'json')
    return isBarcelona(source.value)
      ? readBarcelona(source.value, findings, given)
      : readJson(source.value, given, findings);
  if (source.kind === 'sheets')
    return (await import('./table/tables.ts')).readTables(source.sheets, findings, given);
  return findings.fail('file', 'is a list of numbers, which has no arrivals and so cannot be a schedule');
}

/** The list, with all that the terminal file adds to it. */
async function readWithTerminal(
  source: Source,
  options: ReadOptions,
  findings: Findings,
): Promise<WrittenSchedule> {
  const { terminal, columns, fleet = terminal?.fleet } = options;
  const given = {
    ...options,
    fleet,
    columns: terminal?.columns || columns ? { ...terminal?.columns, ...columns } : undefined,
    mayIgnoreColumns: !columns,
  };
  if (!terminal) return withFleet(await readWritten(source, given, findings), fleet);
  const standing = writtenTerminal(terminal, findings);
  return withFleet(
    joined(await readWritten(source, besides(standing, given), findings), standing, findings),
    fleet,
  );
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
export async function readSchedule(source: Source, request: ReadRequest): Promise<Upload<Schedule>> {
  const { options = {}, defaults } = request;
  const findings = new Findings(source.warnings);
  for (const option of QAPLIB_OPTIONS) {
    if (options[option] !== undefined)
      findings.fault(`option ${option}`, 'applies only to QAPLIB files, and this one is a schedule');
  }
  const given = firstOf<ReadOptions>(['cranes', 'tides', 'channelDepth', ...LIST_OPTIONS], options, defaults);
  const written = withTides(await readWithTerminal(source, given, findings), options.tides, defaults?.tides);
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
    [...OPTION_SETTINGS, 'flows', 'format', 'previous', 'tides', ...LIST_OPTIONS],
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
  const { instance, warnings } = assembleWanted(written, settings, calendar, chosen, findings);
  if (LIST_OPTIONS.every((option) => chosen[option] === undefined))
    noteFormerReading(instance, written, source.kind === 'sheets', (former) =>
      assemble(former, settings, calendar, chosen.previous, new Findings()),
    );
  return defined({
    instance,
    warnings,
    options: firstOf<SolveOptions>(Object.keys(solveOptionsShape) as (keyof SolveOptions)[], written.options),
    readOptions: defined({ problem: 'schedule', ...chosen, encoding: encodingOf(request) }),
    columns: written.columns,
  });
}
