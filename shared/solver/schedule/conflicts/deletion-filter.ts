// From vessels that have no plan to the few of them, and of their rules, that it comes down to.

import { CALL_RULES, type CallRule } from '../../../problem/schedule/rules.ts';
import type { Call, Schedule } from '../../../problem/schedule/schedule.ts';
import { modesOf } from '../../../problem/schedule/terminal.ts';
import { tideWindowsOf } from '../../../problem/schedule/tides.ts';
import { modelOf } from '../compile.ts';
import { Builder } from './builder.ts';
import { TerminalBuilder } from './terminal/builder.ts';

/** What a call can do without, and the fields that state it. */
const RULE_FIELDS = {
  ...Object.fromEntries(Object.keys(CALL_RULES).map((rule) => [rule, [rule]])),
  tidal: ['tidal'],
  quays: ['quays'],
  hoursAt: ['hoursAt'],
  cranes: ['cranes', 'hoursWith', 'moves', 'craneRate', 'setupHours'],
} as Record<Rule, (keyof Call)[]>;
const RULE_NAMES = Object.keys(RULE_FIELDS) as Rule[];
/** Making a model takes about as long as this much search, for each call, closure and connection. */
const MODEL_WORK = 500;

type Rule = CallRule | 'tidal' | 'quays' | 'hoursAt' | 'cranes';

/** Something that a schedule can do without. */
type Part =
  | 'now'
  | 'changeover'
  | 'fixedCranes'
  | `${'call' | 'connect' | 'closure' | 'depth' | 'outage' | Rule} ${number}`;

/** The rules of a call that must stay with the others, since to drop one would forbid a plan that it allows. */
function impliedRules(
  schedule: Schedule,
  call: Call,
  has: (rule: Rule) => boolean,
  isReceiver: boolean,
): Rule[] {
  const { now = -Infinity, tides, tideWindows } = schedule;
  const { berthing = Infinity } = call;
  const rules: Rule[] = [];
  // A berthing by `now` frees it from that, and from the tide on its way in.
  if (berthing < now || (berthing === now && (tides ?? tideWindows))) rules.push('berthing');
  // A longer stay, or a wait for the tide, may be what keeps a connection.
  if (isReceiver) rules.push('cranes', 'hoursAt');
  if (isReceiver && tideWindowsOf(call, schedule, 'departure')) rules.push(tides ? 'draught' : 'tidal');
  // Without its work for cranes, its hours by quay would count.
  if (has('hoursAt') && (call.moves ?? call.hoursWith)) rules.push('cranes');
  // Without its draught on leaving, the other one would count.
  if (tides && (has('draught') || isReceiver)) rules.push('departureDraught');
  return rules;
}

/** Only these parts of a schedule, and no costs. Every plan of the whole is one of this too. */
function restricted(schedule: Schedule, parts: ReadonlySet<Part>): Schedule {
  const { calls, flows, closures = [], depths = [], craneOutages, tides, tideWindows } = schedule;
  const kept = [...calls.keys()].filter((i) => parts.has(`call ${i}`));
  const indices = new Map(kept.map((i, index) => [i, index]));
  const connections = flows.flatMap((flow, at) => {
    const from = indices.get(flow.from);
    const to = indices.get(flow.to);
    if (from === undefined || to === undefined || !parts.has(`connect ${at}`)) return [];
    return { from, to, containers: 0, connect: true };
  });
  const receivers = new Set(connections.map(({ to }) => kept[to]));
  const isIn = (i: number): boolean => (calls[i].berthing ?? Infinity) <= (schedule.now ?? -Infinity);
  const now = parts.has('now') || ((tides ?? tideWindows) && kept.some(isIn)) ? schedule.now : undefined;
  const callOf = (i: number): Call => {
    const { name, length, arrival, stay, actualBerthing, actualDeparture } = calls[i];
    const has = (rule: Rule): boolean => parts.has(`${rule} ${i}`);
    const rules = [
      ...RULE_NAMES.filter(has),
      ...impliedRules({ ...schedule, now }, calls[i], has, receivers.has(i)),
    ];
    const fields = rules.flatMap((rule) => RULE_FIELDS[rule]).map((field) => [field, calls[i][field]]);
    // Actual times free it from the tide.
    const actual = { actualBerthing, actualDeparture };
    const call = { name, length, arrival, stay, priority: 1, ...actual, ...Object.fromEntries(fields) };
    // A quay that it may now take can have more cranes.
    return { ...call, stay: Math.min(stay, ...modesOf(call, schedule).map((mode) => mode.stay)) };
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
    craneOutages: craneOutages?.filter((_, at) => parts.has(`outage ${at}`)),
    fixedCranes: parts.has('fixedCranes') ? schedule.fixedCranes : undefined,
    flows: connections,
  };
}

/** By kind, in the order in which they are left out. */
function partsOf(
  { calls, flows, closures = [], depths = [], craneOutages = [] }: Schedule,
  suspects: readonly number[],
): Part[][] {
  const isSuspect = new Set(suspects);
  return [
    closures.map((_, at): Part => `closure ${at}`),
    craneOutages.map((_, at): Part => `outage ${at}`),
    suspects.map((i): Part => `call ${i}`),
    ['now', 'changeover', 'fixedCranes'],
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
    const model = modelOf(rest);
    const builder = new (model.isTerminal ? TerminalBuilder : Builder)(model, 'pressed');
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
