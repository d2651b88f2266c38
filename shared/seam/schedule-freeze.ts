// The freeze fixes the place and the time of the calls that were to berth soon. Where no plan allows that, each
// conflict that is found names some of them, and the fewest that settle all such conflicts are released.
import { quoted, quotedList } from '../formats/findings.ts';
import { clash, freeAt, isFixed } from '../formats/schedule/moorings.ts';
import { defined } from '../formats/schedule/written.ts';
import { timeText } from '../problem/schedule/clock.ts';
import { type Call, isFact, type Schedule } from '../problem/schedule/schedule.ts';
import { modelOf } from '../solver/schedule/compile.ts';
import { plainConflictIn } from '../solver/schedule/conflicts/plain.ts';
import { troubleOf } from '../solver/schedule/conflicts/words.ts';
import { Settled } from './schedule-facts.ts';

/** In the search for the fewest calls. Beyond it, the best choice so far stands. */
const MOST_NODES = 20_000;
const PINNED_FIELDS = ['quay', 'position', 'berthing'] as const;

/** Frozen calls of which one at least must be released, from the last to berth to the first. */
interface Core {
  readonly names: readonly string[];
  reasonFor(name: string): string;
}

/** A least hitting set, by branch and bound. Among equals it prefers the names that come first in their cores. */
function fewestOf(cores: readonly Core[]): readonly string[] {
  const smallestFirst = cores.map(({ names }) => names).sort((a, b) => a.length - b.length);
  let best: readonly string[] | undefined;
  let nodes = 0;
  const extend = (chosen: readonly string[]): void => {
    if (best && (chosen.length >= best.length || ++nodes > MOST_NODES)) return;
    const open = smallestFirst.find((names) => !names.some((name) => chosen.includes(name)));
    if (open) for (const name of open) extend([...chosen, name]);
    else best = chosen;
  };
  extend([]);
  return best ?? [];
}

/** What the list itself fixes beats the last plan. */
function pinned(call: Call): Call {
  const { quay = call.plannedQuay, position = quay === call.plannedQuay ? call.planned : undefined } = call;
  return defined({ ...call, quay, position, berthing: call.berthing ?? call.plannedBerthing });
}

/** `conflict` has only the calls and the rules of `held` that play a part. */
function reasonIn(held: Schedule, conflict: Schedule, name: string): string {
  const callNamed = (wanted: string): Call => held.calls.find((call) => call.name === wanted) as Call;
  const own = callNamed(name);
  const others = conflict.calls.map((call) => call.name).filter((other) => other !== name);
  if (others.length === 0) return troubleOf(conflict);
  const rival = others
    .map(callNamed)
    .filter(isFixed)
    .find((other) => isFixed(own) && clash(held, own, other));
  if (!rival) return `it conflicts with ${quotedList(others)}: ${troubleOf(conflict)}`;
  const [since, until] = [rival.berthing, freeAt(held, rival)].map((time) => timeText(held.clock, time));
  return `${quoted(rival.name)} needs part of that place from ${since} until ${until}`;
}

function coreOf(held: Schedule, conflict: Schedule, frozen: ReadonlyMap<string, Call>): Core {
  const isHeld = (call: Call): boolean =>
    frozen.has(call.name) &&
    PINNED_FIELDS.some((field) => call[field] !== undefined && frozen.get(call.name)?.[field] === undefined);
  const timeOf = (name: string): number => frozen.get(name)?.plannedBerthing as number;
  return {
    names: conflict.calls
      .filter(isHeld)
      .map(({ name }) => name)
      .sort((a, b) => timeOf(b) - timeOf(a)),
    reasonFor: (name) => reasonIn(held, conflict, name),
  };
}

/** The schedule with its `freeze` applied, if that is still to be done. Work is counted, so it always gives the same. */
export function withFreeze(schedule: Schedule): Schedule {
  const { calls, clock, now, freeze } = schedule;
  if (now === undefined || freeze === undefined || schedule.released) return schedule;
  const soon = calls.filter((call) => {
    const { plannedBerthing = -Infinity } = call;
    return now < plannedBerthing && plannedBerthing <= now + Math.round(60 * freeze) && !isFact(call);
  });
  const frozen = new Map(soon.map((call) => [call.name, call]));
  const cores = soon
    .filter((call) => call.arrival > (pinned(call).berthing as number))
    .map(
      ({ name, arrival }): Core => ({
        names: [name],
        reasonFor: () => `it now arrives at ${timeText(clock, arrival)}`,
      }),
    );
  for (;;) {
    const names = fewestOf(cores);
    const held = {
      ...schedule,
      calls: calls.map((call) => (frozen.has(call.name) && !names.includes(call.name) ? pinned(call) : call)),
    };
    const conflict = plainConflictIn(modelOf(new Settled(held).schedule));
    const core = conflict && coreOf(held, conflict, frozen);
    // A conflict in which the freeze has no part is for the solver to report.
    if (core?.names.length === 0) return { ...schedule, released: [] };
    if (core) {
      cores.push(core);
      continue;
    }
    const released = names.map((vessel) => {
      const own = cores.filter((each) => each.names.includes(vessel));
      const alone = own.find((each) => each.names.every((name) => name === vessel || !names.includes(name)));
      return { vessel, reason: (alone ?? own[0]).reasonFor(vessel) };
    });
    return { ...held, released };
  }
}
