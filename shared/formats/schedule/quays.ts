// A terminal's quays, and the names by which the rest of a file refers to them.
import { exactSum } from '../../problem/decimal.ts';
import { MOST_BOLLARDS } from '../../problem/schedule/places.ts';
import type { Quay } from '../../problem/schedule/schedule.ts';
import { type Findings, type Place, quoted, quotedList } from '../findings.ts';
import { grouped } from '../limits.ts';
import { looseName, suggestion } from '../names.ts';
import type { QuayDocument } from './contract.ts';
import type { Reading } from './reading.ts';
import { defined, type Placed, type WrittenSchedule } from './written.ts';

type Measuring = Pick<Reading, 'round' | 'lengthText' | 'findings'>;

export const isNamed = ({ name = '' }: { name?: string }, text: string): boolean =>
  name === text || looseName(name) === looseName(text);

export const quayText = ({ name }: Quay): string =>
  name === undefined ? 'the quay' : `the quay ${quoted(name)}`;

/** The quay of that name, or the only one. Undefined after a fault. */
export function quayFor(
  name: string | undefined,
  place: Place,
  { quays, findings }: { quays: readonly Quay[]; findings: Findings },
): Quay | undefined {
  const found = name === undefined ? quays : quays.filter((quay) => isNamed(quay, name));
  if (found.length === 1) return found[0];
  const names = quays.flatMap((quay) => quay.name ?? []);
  const known = names.length > 0 ? `the quays are ${quotedList(names)}` : 'the file has no list of quays';
  findings.fault(
    place(),
    name === undefined
      ? `the quay is missing; ${known}`
      : `there is no quay ${quoted(name)}${suggestion(name, names) || `; ${known}`}`,
  );
  return undefined;
}

function checkNames(items: readonly Placed<{ name: string }>[], findings: Findings): void {
  const seen = new Set<string>();
  for (const { name, place } of items) {
    if (name.trim() === '') findings.fault(place('name'), 'the name is missing');
    else if (seen.has(looseName(name))) findings.fault(place('name'), `${quoted(name)} is repeated`);
    seen.add(looseName(name));
  }
}

function bollardsOn(
  quay: Quay,
  written: Placed<QuayDocument>,
  { round, lengthText, findings }: Measuring,
): Quay['bollards'] {
  const { bollards } = written;
  const place = (): string => written.place('bollards');
  if (bollards === undefined) return undefined;
  const count = typeof bollards === 'number' ? quay.length / bollards + 1 : bollards.length;
  if (count > MOST_BOLLARDS)
    findings.fail(place(), `gives more than the limit of ${grouped(MOST_BOLLARDS)} bollards`);
  const points = [bollards].flat().map((at) => round(at, place));
  const stray = points.find((at, k) => at <= points[k - 1] || at > quay.length);
  if (stray !== undefined)
    findings.fault(
      place(),
      `bollards go in order from the quay's start to its end at ${lengthText(quay.length)}, found one at ${stray}`,
    );
  return typeof bollards === 'number' ? points[0] : points;
}

function berthsOn(
  quay: Quay,
  berths: WrittenSchedule['berths'],
  { round, lengthText, findings }: Measuring,
): Quay['berths'] {
  checkNames(berths, findings);
  if (berths.length === 0) return undefined;
  return berths.map((berth) => {
    const [from, to] = (['from', 'to'] as const).map((end) => round(berth[end], () => berth.place(end)));
    if (from >= to)
      findings.fault(berth.place('to'), `a berth must end after its start, found ${from} to ${to}`);
    else if (to > quay.length)
      findings.fault(
        berth.place('to'),
        `lies past the end of ${quayText(quay)} at ${lengthText(quay.length)}`,
      );
    return { name: berth.name, from, to };
  });
}

/** A quay with the bollards that a list of their own gives it. */
function withListed(
  quay: Placed<QuayDocument>,
  listed: WrittenSchedule['bollards'],
  findings: Findings,
): Placed<QuayDocument> {
  if (listed.length === 0) return quay;
  if (quay.bollards !== undefined)
    findings.fault(quay.place('bollards'), 'the bollards also have a list; keep one');
  const stray = listed.find(({ number }, k) => number !== k + 1);
  if (stray)
    findings.fault(
      stray.place('number'),
      `a quay's bollards are numbered 1, 2, 3 and so on, found ${stray.number}`,
    );
  return { ...quay, bollards: listed.map(({ at }) => at), place: () => listed[0].place('at') };
}

/** @throws InputError, since nothing else can be read without sound quays. */
export function readQuays(written: WrittenSchedule, measuring: Measuring): Quay[] {
  const { round, findings } = measuring;
  checkNames(written.quays, findings);
  const quays: Quay[] = [];
  const endOf = ({ at, length }: Quay): number => exactSum([at, length]);
  for (const { name, length, at, cranes, oneAtATime, place } of written.quays) {
    const quay = {
      name,
      length: round(length, () => place('length')),
      at: round(at ?? (quays.length > 0 ? endOf(quays[quays.length - 1]) : 0), () => place('at')),
      cranes: cranes || undefined,
      oneAtATime: oneAtATime || undefined,
    };
    if (quay.length <= 0) findings.fault(place('length'), 'a length must be at least 0.001');
    const other = quays.find((earlier) => earlier.at < endOf(quay) && quay.at < endOf(earlier));
    if (other)
      findings.warn(
        place('at'),
        `${quayText(quay)} overlaps ${quayText(other)} on the road; that is right only if they face each other, as on a pier`,
      );
    quays.push(quay);
  }
  findings.settle();
  const quayOf = new Map<object, Quay | undefined>(
    [...written.berths, ...written.bollards].map((item) => [
      item,
      quayFor(item.quay, () => item.place('quay'), { quays, findings }),
    ]),
  );
  const named = quays.map((quay, k) => {
    const isOwn = (item: object): boolean => quayOf.get(item) === quay;
    return defined({
      ...quay,
      bollards: bollardsOn(
        quay,
        withListed(written.quays[k], written.bollards.filter(isOwn), findings),
        measuring,
      ),
      berths: berthsOn(quay, written.berths.filter(isOwn), measuring),
    });
  });
  findings.settle();
  return named;
}
