// The causes of waits, in a planner's words.
import { isTerminal } from '../../problem/schedule/terminal.ts';
import { WAIT_CAUSES, type WaitCause } from '../../problem/schedule/waits.ts';
import { counted, numberText, shortText } from '../numbers.ts';
import { listText } from '../words.ts';
import { sumOf, type View, type Visit } from './visits.ts';
import { durationText, nameText, totalWait } from './words.ts';

type KnownCause = Exclude<WaitCause, 'none'>;

/** A longer chain is told by its causes alone. */
const MOST_HOLDUPS = 3;
/** Each follows "for". */
const CAUSE_WORDS: Record<KnownCause, string> = {
  quay: 'the quay',
  cranes: 'cranes',
  tide: 'the tide',
  closure: 'a closed stretch to open',
  connection: 'a connection',
  berthing: 'its fixed time',
  now: 'the start of this plan',
};
const SHORT_WORDS: Partial<Record<WaitCause, string>> = {
  berthing: 'fixed time',
  now: 'plan start',
  none: 'unforced',
};

/** The minutes that each cause takes of these waits, the most first. */
function causesOf(visits: readonly Visit[]): [cause: WaitCause, minutes: number][] {
  const holdups = visits.flatMap((visit) => visit.holdups);
  return WAIT_CAUSES.map((cause): [WaitCause, number] => [
    cause,
    sumOf(holdups, (holdup) => (holdup.cause === cause ? holdup.until - holdup.since : 0)),
  ])
    .filter(([, minutes]) => minutes > 0)
    .sort(([, a], [, b]) => b - a);
}

const knownCauses = (visit: Visit): KnownCause[] =>
  causesOf([visit]).flatMap(([cause]) => (cause === 'none' ? [] : cause));

/** "quay, tide", the greater first. */
export function causeText(visit: Visit): string {
  return knownCauses(visit)
    .map((cause) => SHORT_WORDS[cause] ?? cause)
    .join(', ');
}

/** What it waits for, in order: "Aurora, then the tide". */
export function holdupText(visit: Visit): string {
  const parts = visit.holdups.flatMap(({ cause, vessels }) => {
    const names = listText(vessels.map(nameText));
    if (cause === 'connection') return `the containers from ${names}`;
    return cause === 'none' ? [] : names || CAUSE_WORDS[cause];
  });
  const distinct = [...new Set(parts)];
  return distinct.length > MOST_HOLDUPS
    ? listText(
        knownCauses(visit).map((cause) => CAUSE_WORDS[cause]),
        WAIT_CAUSES.length,
      )
    : distinct.join(', then ');
}

/** A result that comes without its schedule shows no cause but the quay. */
function causeSentences({ visits, schedule }: View): string[] {
  const causes = causesOf(visits);
  if (!schedule || (causes.length === 1 && !isTerminal(schedule))) return [];
  const parts = causes.map(([cause, minutes]) => `${SHORT_WORDS[cause] ?? cause} ${durationText(minutes)}`);
  return [`By cause: ${parts.join(', ')}.`];
}

/** `withTotal` is false under a heading that gives it. */
export function waitingSentences(view: View, withTotal = true): string[] {
  const { plan, visits } = view;
  const waiters = visits.filter(({ wait }) => wait > 0);
  if (waiters.length === 0) return ['No vessel waits.'];
  const longest = waiters.reduce((most, visit) => (visit.wait > most.wait ? visit : most));
  // Without its schedule, a terminal's result does not show the tide or the cranes that a vessel waited for.
  const holdup = view.schedule || plan.extraStay === undefined ? holdupText(longest) : '';
  const name = nameText(longest.vessel);
  const howLong = `${durationText(longest.wait)}${holdup && `, for ${holdup}`}`;
  const weighted =
    plan.waiting === totalWait(visits) / 60
      ? []
      : [`Weighted by priority, the waiting counts as ${shortText(plan.waiting)} h.`];
  if (waiters.length === 1) return [`Only ${name} waits: ${howLong}.`, ...weighted];
  return [
    `${numberText(waiters.length)} of ${counted(visits.length, 'call')} wait${withTotal ? `, ${durationText(totalWait(waiters))} in all` : ''}.`,
    ...causeSentences(view),
    `${name} waits longest: ${howLong}.`,
    ...weighted,
  ];
}
