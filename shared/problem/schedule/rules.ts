// What each rule allows one call, in three primitives. The solver's model, the position step and the explanation of a
// conflict all follow from this table, so no method knows a rule by name.
import { exactSum } from '../decimal.ts';
import type { Minutes } from './clock.ts';
import type { Call, Schedule, Stretch } from './schedule.ts';
import { type Movement, tideWindowsOf } from './tides.ts';

/** From the first time to the last, both included. */
export type Window = readonly [first: Minutes, last: Minutes];

export interface Restriction {
  /** Stretches that the vessel may not touch. One that names no quay is on each. */
  readonly keepOff?: readonly Stretch[];
  /** It berths within one of these, which are apart and in order. */
  readonly windows?: readonly Window[];
  /** It leaves within one of these, at its first chance. */
  readonly leaving?: readonly Window[];
}

type Rule = (call: Call, schedule: Schedule) => Restriction | undefined;

function between(from: number, to: number, { quayLength }: Schedule): Restriction {
  return {
    keepOff: [
      { from: 0, to: from },
      { from: to, to: quayLength },
    ],
  };
}

function tideFor(call: Call, schedule: Schedule, movement: Movement): Window[] | undefined {
  return tideWindowsOf(call, schedule, movement)
    ?.filter(({ until }) => until >= call.arrival)
    .map(({ since, until }) => [since, until]);
}

/** The rules that a call states, each under the name of its field. */
export const CALL_RULES = {
  draught: ({ draught = -Infinity }, { depths }) => ({
    keepOff: depths?.filter(({ depth }) => draught > depth),
  }),
  departureDraught: ({ departureDraught = -Infinity }, { depths }) => ({
    keepOff: depths?.filter(({ depth }) => departureDraught > depth),
  }),
  quay: ({ quay }, { quays, quayLength }) => ({
    keepOff: quays?.flatMap(({ name }) =>
      (quay ?? name) === name ? [] : { quay: name, from: 0, to: quayLength },
    ),
  }),
  within: ({ within }, schedule) => within && between(...within, schedule),
  position: ({ position, length }, schedule) =>
    position === undefined ? undefined : between(position, exactSum([position, length]), schedule),
  berthing: ({ berthing }) => (berthing === undefined ? undefined : { windows: [[berthing, berthing]] }),
  latestDeparture: ({ latestDeparture = Infinity, stay }) => ({
    windows: [[-Infinity, latestDeparture - stay]],
    leaving: [[-Infinity, latestDeparture]],
  }),
} satisfies Partial<Record<keyof Call, Rule>>;
export type CallRule = keyof typeof CALL_RULES;

/** Those that hold for every call. */
export const COMMON_RULES: Rule[] = [
  ({ arrival }) => ({ windows: [[arrival, Infinity]] }),
  ({ berthing }, { now = -Infinity }) =>
    berthing === undefined ? { windows: [[now, Infinity]] } : undefined,
  (call, schedule) => ({
    windows: tideFor(call, schedule, 'arrival'),
    leaving: tideFor(call, schedule, 'departure'),
  }),
];

export function restrictionsOf(call: Call, schedule: Schedule): Restriction[] {
  return [...COMMON_RULES, ...Object.values<Rule>(CALL_RULES)].flatMap((rule) => rule(call, schedule) ?? []);
}
