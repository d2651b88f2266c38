// Which calls of a list are planned: those of the period, less the bad rows that the user lets us skip.
import { BadRowsError, InputError, type InputFault } from '../../problem/errors.ts';
import type { ReadOptions } from '../../problem/options.ts';
import { LEFT_OUT } from '../../problem/result.ts';
import type { Minutes, Time } from '../../problem/schedule/clock.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { Findings, quoted, quotedList } from '../findings.ts';
import { grouped, LIMITS } from '../limits.ts';
import { looseName } from '../names.ts';
import { assemble, timesOf } from './assemble.ts';
import { indicesBy } from './call-names.ts';
import { checkCallCount } from './limits.ts';
import type { CalendarSettings, OpenCalendar } from './time/calendar.ts';
import type { WrittenSchedule } from './written.ts';

type Settings = WrittenSchedule['settings'];

/** The times of the whole list, which may show an order of day and month that a week of it does not. */
interface Times {
  readonly dateOrder: CalendarSettings['dateOrder'];
  /** NaN for a call with no time that can be read. */
  readonly arrivals: readonly Minutes[];
  /** NaN for a time that is absent or cannot be read. */
  of(time: Time | undefined, place: () => string, findings?: Findings): Minutes;
}

function timesIn(
  written: WrittenSchedule,
  { timeZone, dateOrder, place }: Settings,
  open: OpenCalendar,
): Times {
  const aside = new Findings();
  const calendar = open(timesOf(written), { timeZone, timeZonePlace: place('timeZone'), dateOrder }, aside);
  const of: Times['of'] = (time, at, findings) => {
    const [minutes, faults] = aside.apart(() => (time === undefined ? Number.NaN : calendar.read(time, at)));
    for (const fault of faults) findings?.fault(fault.place, fault.cause);
    return minutes;
  };
  const arrivals = written.calls.map(
    (call) =>
      (['actualArrival', 'arrival', 'actualBerthing', 'departure'] as const)
        .map((field) => of(call[field], () => call.place(field)))
        .find(Number.isFinite) ?? Number.NaN,
  );
  return { dateOrder: calendar.dateOrder, arrivals, of };
}

/** The calls outside the period. One whose time is unknown may be inside, and so is a bad row. */
function outsidePeriod(
  { calls }: WrittenSchedule,
  times: Times,
  options: ReadOptions,
  findings: Findings,
): number[] {
  const [from, until] = (['from', 'until'] as const).map((end) =>
    times.of(options[end], () => `option ${end}`, findings),
  );
  if (from >= until) findings.fail('option until', 'must be later than the option from');
  const outside = [...calls.keys()].filter((i) => {
    const { actualBerthing, actualDeparture, departure, hours = 0, place } = calls[i];
    const berthed = times.of(actualBerthing, place);
    const leaves = times.of(actualDeparture ?? departure, place) || berthed + 60 * hours;
    const isAlongside = Number.isFinite(berthed) && leaves > from;
    return times.arrivals[i] >= until || (times.arrivals[i] < from && !isAlongside);
  });
  if (outside.length === calls.length)
    findings.fail(
      'file',
      `none of its ${grouped(calls.length)} calls arrives in the period; the first row has ${quoted(String(calls[0].arrival))}`,
    );
  const staying = outside.filter(
    (i) => times.arrivals[i] < from && times.of(calls[i].departure, calls[i].place) > from,
  );
  if (staying.length > 0)
    findings.warn(
      'option from',
      `calls that arrive earlier and leave later take no quay in this plan, as they have no ATB: ${quotedList(staying.map((i) => calls[i].name ?? String(i + 1)))}`,
    );
  return outside;
}

/** Without some calls and their flows. In a flow, `Tern (2)` stays the second call of the whole list. */
function without(written: WrittenSchedule, gone: ReadonlySet<number>, { arrivals }: Times): WrittenSchedule {
  const named = written.calls.map((call, i) => ({ ...call, name: call.name ?? String(i + 1) }));
  const kept = [...named.keys()].filter((i) => !gone.has(i));
  const newIndex = new Map(kept.map((call, index) => [call, index]));
  const mentioned = new Set(
    written.flows.flatMap(({ from, to }) => [from, to].map((end) => looseName(String(end)))),
  );
  const meant = new Map<string, number>();
  for (const [name, group] of indicesBy(named, (call) => looseName(call.name))) {
    if (!group.some((i) => gone.has(i))) continue;
    group.sort((a, b) => arrivals[a] - arrivals[b]);
    const numbered = group.map((_, k) => `${name} (${k + 1})`);
    for (const [k, call] of group.entries()) meant.set(numbered[k], call);
    if (group.every((i) => gone.has(i)) || numbered.some((key) => mentioned.has(key)))
      meant.set(name, group[0]);
  }
  for (const i of gone) if (named[i].id) meant.set(looseName(named[i].id), i);
  const endOf = (end: string | number): string | number | undefined => {
    const call = typeof end === 'number' ? end : meant.get(looseName(end));
    return call === undefined ? end : newIndex.get(call);
  };
  const flows = written.flows.flatMap((flow) => {
    const [from, to] = [endOf(flow.from), endOf(flow.to)];
    return from === undefined || to === undefined ? [] : { ...flow, from, to };
  });
  return { ...written, calls: kept.map((i) => named[i]), flows };
}

/** The start of a place that names a row, or an item of a list. */
const ROW = /^.*?(row \d+|\[\d+\])(?=$|[,.])/;

/**
 * Assembles the wanted calls. A call with a fault is set aside and the rest are tried again, so that all bad rows
 * are known at once, whichever check finds them.
 * @throws InputError
 */
export function assembleWanted(
  written: WrittenSchedule,
  settings: Settings,
  open: OpenCalendar,
  options: ReadOptions,
  findings: Findings,
): { instance: Schedule; warnings: string[] } {
  const { calls, callFaults = [] } = written;
  const bad = new Map([...callFaults.entries()].filter(([, faults]) => faults.length > 0));
  const badRows = (): [number, readonly InputFault[]][] => [...bad].sort(([a], [b]) => a - b);
  const faultsWith = (others: readonly InputFault[]): readonly InputFault[] => {
    const all = new Findings();
    for (const { place, cause } of [...badRows().flatMap(([, faults]) => faults), ...others])
      all.fault(place, cause);
    return all.faults;
  };
  let known: Times | undefined;
  const times = (): Times => (known ??= timesIn(written, settings, open));
  const outside =
    (options.from ?? options.until) === undefined ? [] : outsidePeriod(written, times(), options, findings);
  for (const call of outside) bad.delete(call);
  checkCallCount(calls.length - outside.length, 'the period');
  const rows = new Map(calls.map((call, i) => [call.place(), i]));

  for (;;) {
    const gone = new Set([...outside, ...bad.keys()]);
    const isHopeless = gone.size === calls.length || (!options.skipBadRows && bad.size > LIMITS.findings);
    if (isHopeless || findings.faults.length > 0) throw new InputError(faultsWith(findings.faults));
    const attempt = findings.fork();
    let instance: Schedule;
    try {
      const wanted = gone.size > 0 ? without(written, gone, times()) : written;
      const dateOrder = (known?.dateOrder ?? settings.dateOrder) as Settings['dateOrder'];
      instance = assemble(wanted, { ...settings, dateOrder }, open, options.previous, attempt);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const rowOf = (fault: InputFault): number | undefined =>
        attempt.faults.includes(fault) ? rows.get(ROW.exec(fault.place)?.[0] ?? '') : undefined;
      const others = error.faults
        .slice(0, LIMITS.findings)
        .filter((fault) => gone.has(rowOf(fault) ?? -1) || rowOf(fault) === undefined);
      if (bad.size === 0 && others.length > 0) throw error;
      for (const fault of attempt.faults.filter((own) => !others.includes(own)))
        bad.set(rowOf(fault) as number, [...(bad.get(rowOf(fault) as number) ?? []), fault]);
      if (others.length > 0) throw new InputError(faultsWith(others));
      continue;
    }
    if (bad.size > 0 && !options.skipBadRows) throw new BadRowsError(faultsWith([]));
    const leftOut = badRows().map(
      ([call, [{ place, cause }]]) =>
        `${LEFT_OUT}${quoted(calls[call].name ?? String(call + 1))}, ${place}: ${cause}`,
    );
    return { instance, warnings: [...leftOut, ...attempt.warnings] };
  }
}
