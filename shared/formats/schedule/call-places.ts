// Where a call may lie: its quays, its berth, and its points along one quay.
import { exactSum } from '../../problem/decimal.ts';
import type { Call, Quay } from '../../problem/schedule/schedule.ts';
import { quoted } from '../findings.ts';
import { suggestion } from '../names.ts';
import { isNamed, quayFor, quayText } from './quays.ts';
import type { Reading } from './reading.ts';
import type { WrittenCall } from './written.ts';

type Places = Pick<Call, 'quays' | 'quay' | 'within' | 'position' | 'planned' | 'plannedQuay'>;

/** What a berth's name stands for: one of a quay's berths, several as in "1, 2", or a whole quay. */
function berthOf(
  call: WrittenCall,
  text: string,
  quays: readonly Quay[],
  { findings }: Reading,
): { quay?: Quay; within?: [number, number] } {
  const matching = (names: string[]): { quay: Quay; within: [number, number] }[] =>
    quays.flatMap((quay) => {
      const berths = names.flatMap((name) => quay.berths?.find((berth) => isNamed(berth, name)) ?? []);
      const ends = berths.flatMap(({ from, to }) => [from, to]);
      return berths.length === names.length ? { quay, within: [Math.min(...ends), Math.max(...ends)] } : [];
    });
  const wholes = quays.filter((quay) => isNamed(quay, text)).map((quay) => ({ quay }));
  const found = [matching([text]), wholes, matching(text.split(/[,;]/, 100))].find(
    ({ length }) => length > 0,
  );
  if (found?.length === 1) return found[0];
  const names = quays.flatMap(({ name = [], berths = [] }) => berths.map((berth) => berth.name).concat(name));
  findings.fault(
    call.place('berth'),
    found
      ? `several quays have a berth ${quoted(text)}; give the quay too`
      : `${quays.length === 1 ? `${quayText(quays[0])} has` : 'there is'} no berth ${quoted(text)}${suggestion(text, names)}`,
  );
  return {};
}

function rangeOf(call: WrittenCall, quay: Quay, { findings, lengthText, round }: Reading): Places['within'] {
  if (call.within === undefined) return undefined;
  const place = (): string => call.place('within');
  const [from, to] = call.within.map((point) => round(point, place));
  if (from >= to) findings.fault(place(), `a range must end after its start, found ${from} to ${to}`);
  else if (from >= quay.length)
    findings.fault(place(), `the range lies past the quay's end at ${lengthText(quay.length)}`);
  return [from, Math.min(to, quay.length)];
}

export function placesOf(call: WrittenCall, name: string, length: number, reading: Reading): Places {
  const { findings, lengthText, round } = reading;
  const named = (
    field: 'quay' | 'quays' | 'plannedQuay',
    text = call[field] as string | undefined,
  ): Quay | undefined => (text === undefined ? undefined : quayFor(text, () => call.place(field), reading));
  const allowed = call.quays && [...new Set(call.quays.flatMap((text) => named('quays', text) ?? []))];
  const stated = named('quay');
  const open = stated ? [stated] : allowed?.length ? allowed : reading.quays;
  const berth = call.berth === undefined ? {} : berthOf(call, call.berth, open, reading);
  if (berth.within && call.within) findings.fault(call.place('berth'), 'the call also has a range; keep one');
  const own = berth.quay ?? (open.length === 1 ? open[0] : undefined);
  const isFact = (call.actualBerthing ?? call.actualDeparture) !== undefined;
  const report = isFact ? 'warn' : 'fault';
  const isBarred = stated && allowed?.includes(stated) === false;
  if (isBarred)
    findings[report](
      call.place('quay'),
      `${quayText(stated)} is not among those where ${quoted(name)} may lie`,
    );

  const plannedOn = named('plannedQuay') ?? own;
  const [position, planned] = (['position', 'planned'] as const).map((field) => {
    const point = call[field];
    return point === undefined ? undefined : round(point, () => call.place(field));
  });
  const isFaulted =
    (stated === undefined && call.quay !== undefined) || (call.berth !== undefined && !berth.quay);
  for (const [field, quay] of [
    ['position', own],
    ['within', own],
    ['planned', plannedOn],
  ] as const) {
    if (call[field] !== undefined && !quay && !isFaulted)
      findings.fault(call.place(field), `is measured along one quay; say which quay ${quoted(name)} lies at`);
  }
  const last = own && length <= own.length ? exactSum([own.length, -length]) : Infinity;
  if (own && position !== undefined && position > last)
    findings[report](
      call.place('position'),
      `at this position ${quoted(name)} would reach past the quay's end at ${lengthText(own.length)}${isFact ? `, so it was taken to lie at ${lengthText(last)}` : ''}`,
    );
  if (plannedOn && planned !== undefined && planned > plannedOn.length)
    findings.fault(call.place('planned'), `lies past the quay's end at ${lengthText(plannedOn.length)}`);
  return {
    quays: isBarred ? undefined : allowed?.map((quay) => quay.name as string),
    quay: (call.quay ?? call.berth ?? call.within ?? position) === undefined ? undefined : own?.name,
    within: berth.within ?? (own && rangeOf(call, own, reading)),
    position: position && Math.min(position, last),
    planned,
    plannedQuay: planned === undefined ? undefined : plannedOn?.name,
  };
}
