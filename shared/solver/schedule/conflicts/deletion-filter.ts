// From vessels that have no plan to the few of them, and of their rules, that it comes down to.

import { CALL_RULES, type CallRule } from '../../../problem/schedule/rules.ts';
import type { Call, Schedule } from '../../../problem/schedule/schedule.ts';
import { modelOf } from '../compile.ts';
import { Builder } from './builder.ts';

const RULE_NAMES = Object.keys(CALL_RULES) as CallRule[];
/** Making a model takes about as long as this much search, for each call, closure and connection. */
const MODEL_WORK = 500;

/** Something that a schedule can do without. */
type Part = 'now' | 'changeover' | `${'call' | 'connect' | 'closure' | 'depth' | CallRule} ${number}`;

/** Only these parts of a schedule, and no costs. Every plan of the whole is one of this too. */
function restricted(schedule: Schedule, parts: ReadonlySet<Part>): Schedule {
  const { calls, flows, closures = [], depths = [] } = schedule;
  const now = parts.has('now') ? schedule.now : undefined;
  const kept = [...calls.keys()].filter((i) => parts.has(`call ${i}`));
  const indices = new Map(kept.map((i, index) => [i, index]));
  const callOf = (i: number): Call => {
    const { name, length, arrival, stay, berthing = Infinity } = calls[i];
    // To drop a berthing that lies before `now` would add a rule, and not remove one.
    const rules = RULE_NAMES.filter(
      (rule) => parts.has(`${rule} ${i}`) || (rule === 'berthing' && berthing < (now ?? -Infinity)),
    );
    return {
      name,
      length,
      arrival,
      stay,
      priority: 1,
      ...Object.fromEntries(rules.map((rule) => [rule, calls[i][rule]])),
    };
  };
  return {
    ...schedule,
    hourCost: 1,
    yard: [],
    yardFlows: [],
    now,
    calls: kept.map(callOf),
    changeover: parts.has('changeover') ? schedule.changeover : undefined,
    closures: closures.filter((_, at) => parts.has(`closure ${at}`)),
    depths: depths.filter((_, at) => parts.has(`depth ${at}`)),
    flows: flows.flatMap((flow, at) => {
      const from = indices.get(flow.from);
      const to = indices.get(flow.to);
      if (from === undefined || to === undefined || !parts.has(`connect ${at}`)) return [];
      return { from, to, containers: 0, connect: true };
    }),
  };
}

/** By kind, in the order in which they are left out. */
function partsOf(
  { calls, flows, closures = [], depths = [] }: Schedule,
  suspects: readonly number[],
): Part[][] {
  const isSuspect = new Set(suspects);
  return [
    closures.map((_, at): Part => `closure ${at}`),
    suspects.map((i): Part => `call ${i}`),
    ['now', 'changeover'],
    flows.flatMap(({ from, to, connect }, at): Part[] =>
      connect && isSuspect.has(from) && isSuspect.has(to) ? [`connect ${at}`] : [],
    ),
    depths.map((_, at): Part => `depth ${at}`),
    ...RULE_NAMES.map((rule) =>
      suspects.filter((i) => calls[i][rule] !== undefined).map((i): Part => `${rule} ${i}`),
    ),
  ];
}

/**
 * A part goes only when the rest is proven anew to have no plan. So the result is a true conflict however little
 * `work` is allowed, and with enough of it nothing more can go.
 */
export function irreducibleConflict(schedule: Schedule, suspects: readonly number[], work: number): Schedule {
  const kinds = partsOf(schedule, suspects);
  let kept = new Set(kinds.flat());
  let workLeft = work;
  const conflicts = (parts: ReadonlySet<Part>): boolean => {
    const rest = restricted(schedule, parts);
    if (rest.calls.length === 0) return false;
    const builder = new Builder(modelOf(rest), 'pressed');
    while (!builder.done && builder.work < workLeft / 4) builder.step();
    workLeft -= builder.work + MODEL_WORK * parts.size + schedule.calls.length + schedule.flows.length;
    return builder.suspects !== undefined;
  };
  const shed = (parts: readonly Part[]): void => {
    if (parts.length === 0 || workLeft <= 0) return;
    const rest = new Set(kept);
    for (const part of parts) rest.delete(part);
    if (conflicts(rest)) {
      kept = rest;
    } else if (parts.length > 1) {
      shed(parts.slice(parts.length >> 1));
      shed(parts.slice(0, parts.length >> 1));
    }
  };
  for (const parts of kinds) shed(parts);
  return restricted(schedule, kept);
}
