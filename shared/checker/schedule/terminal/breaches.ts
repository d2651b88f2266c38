// The breaches that only a terminal's plan can have: of its quays, its tides and its cranes.
import type { Breach, TerminalRule } from '../../../problem/schedule/result.ts';
import type { Quay, Schedule } from '../../../problem/schedule/schedule.ts';
import type { Visit } from '../visits.ts';
import { craneCountsOf, mayLieAt, quaysOf } from './service.ts';

type TimeText = (minutes: number) => string;

/** A sentence names no more vessels than this. */
const MOST_NAMES = 10;

const quoted = ({ call }: Visit): string => JSON.stringify(call.name);
const cranesText = (count: number): string => `${count || 'no'} crane${count === 1 ? '' : 's'}`;
export const quayText = ({ name }: Pick<Quay, 'name'>): string =>
  name === undefined ? 'the quay' : `the quay ${JSON.stringify(name)}`;

function blockText({ cranes, place: { firstCrane = 1 } }: Visit): string {
  return cranes === 1 ? `crane ${firstCrane}` : `cranes ${firstCrane} to ${firstCrane + cranes - 1}`;
}

function breach(terminalRule: TerminalRule, visits: readonly Visit[], message: string): Breach {
  const rule = terminalRule === 'tide' ? 'berthing' : 'quay';
  return { rule, terminalRule, vessels: visits.map(({ call }) => call.name), message };
}

function* ownBreaches(schedule: Schedule, visit: Visit, time: TimeText): Generator<Breach> {
  const { call, place, quay, cranes, berthing, done, wayIn, wayOut } = visit;
  const own = (rule: TerminalRule, fault: string): Breach =>
    breach(rule, [visit], `${quoted(visit)} ${fault}`);
  const isOpen = (other: Quay): boolean => mayLieAt(call, other) && (call.quay ?? other.name) === other.name;

  if (place.quay !== quay.name) {
    const given = `${quayText({ name: place.quay })}, which the terminal does not have`;
    yield own('quays', place.quay === undefined ? 'is given no quay' : `lies at ${given}`);
  } else if (!isOpen(quay)) {
    const open = quaysOf(schedule).filter(isOpen).map(quayText).join(' or ');
    yield own('quays', `lies at ${quayText(quay)}, but ${open ? `must lie at ${open}` : 'may lie at none'}`);
  }
  const counts = craneCountsOf(call);
  if (!counts.includes(cranes)) {
    const isRun = counts.length > 2 && counts.at(-1) === counts[0] + counts.length - 1;
    const wanted = isRun ? `${counts[0]} to ${counts.at(-1)}` : counts.join(' or ');
    yield own('cranes', `has ${cranesText(cranes)}, but takes ${call.cranes ? wanted : 'none'}`);
  }
  if (schedule.fixedCranes && cranes > 0) {
    const { firstCrane } = place;
    if (firstCrane === undefined) yield own('fixedCranes', 'has no first crane, but the cranes are numbered');
    else if (firstCrane < 1 || firstCrane + cranes - 1 > (quay.cranes ?? 0))
      yield own(
        'fixedCranes',
        `has ${blockText(visit)}, but ${quayText(quay)} has ${cranesText(quay.cranes ?? 0)}`,
      );
  }
  if (wayIn !== berthing) {
    const next =
      wayIn === undefined ? 'no tide from then on lets it in' : `the tide lets it in only at ${time(wayIn)}`;
    yield own('tide', `berths at ${time(berthing)}, but ${next}`);
  }
  if (wayOut === undefined)
    yield own('tide', `is ready at ${time(done)}, but no tide from then on lets it out`);
}

/** The cranes in use rise, and those available fall, only when a vessel berths or an outage starts. */
function* overbookings(
  schedule: Schedule,
  quay: Quay,
  worked: readonly Visit[],
  time: TimeText,
): Generator<Breach> {
  const outages = (schedule.craneOutages ?? []).filter((outage) => outage.quay === quay.name);
  const moments = new Set([...worked.map(({ berthing }) => berthing), ...outages.map(({ since }) => since)]);
  const sum = (uses: readonly { cranes: number }[]): number =>
    uses.reduce((all, { cranes }) => all + cranes, 0);
  for (const moment of [...moments].sort((a, b) => a - b)) {
    const atWork = worked.filter(({ berthing, done }) => berthing <= moment && moment < done);
    const out = sum(outages.filter(({ since, until }) => since <= moment && moment < until));
    if (atWork.length === 0 || sum(atWork) + out <= (quay.cranes ?? 0)) continue;
    const names = atWork.slice(0, MOST_NAMES).map((visit) => `${visit.cranes} on ${quoted(visit)}`);
    if (atWork.length > MOST_NAMES) names.push('and more');
    const has = `${quayText(quay)} has ${cranesText(quay.cranes ?? 0)}${out > 0 ? `, with ${out} out of use` : ''}`;
    const message = `at ${time(moment)} the plan needs ${cranesText(sum(atWork))} (${names.join(', ')}), but ${has}`;
    yield breach('cranes', atWork, message);
  }
}

/** Each vessel is named with the first on its right whose cranes are in the way of its own. */
function* crossings(worked: readonly Visit[], time: TimeText): Generator<Breach> {
  const alongQuay = worked.toSorted((a, b) => a.place.start - b.place.start);
  for (const [rank, left] of alongQuay.entries()) {
    const firstFree = (left.place.firstCrane ?? -Infinity) + left.cranes;
    const right = alongQuay.find(
      ({ berthing, done, place: { firstCrane = Infinity } }, other) =>
        other > rank && berthing < left.done && left.berthing < done && firstCrane < firstFree,
    );
    if (!right) continue;
    const both = `${quoted(left)} has ${blockText(left)} and ${quoted(right)}, further along the quay, has ${blockText(right)}`;
    const message = `at ${time(Math.max(left.berthing, right.berthing))} ${both}, but cranes cannot be shared or pass each other`;
    yield breach('fixedCranes', [left, right], message);
  }
}

export function* terminalBreaches(
  schedule: Schedule,
  visits: readonly Visit[],
  time: TimeText,
): Generator<Breach> {
  for (const visit of visits) yield* ownBreaches(schedule, visit, time);
  for (const quay of quaysOf(schedule)) {
    const worked = visits.filter((visit) => visit.cranes > 0 && visit.quay.name === quay.name);
    yield* overbookings(schedule, quay, worked, time);
    if (schedule.fixedCranes) yield* crossings(worked, time);
  }
}
