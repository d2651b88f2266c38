// Facts may break rules, but no method and no bound knows of that. A fact that breaks one is replaced by a stand-in,
// which lies at the same place before all other calls, and so costs the same. What remains of the fact's own stay
// becomes a closure and an outage, which leave the other calls the same room. Plans show the fact again.
import { breachesOf } from '../checker/schedule/breaches.ts';
import { defined } from '../formats/schedule/written.ts';
import { exactSum } from '../problem/decimal.ts';
import { type Minutes, timeText } from '../problem/schedule/clock.ts';
import {
  costsOf,
  doneAt,
  leavesAt,
  type SchedulePlan,
  schedulePlanOf,
  withCraneNumbers,
} from '../problem/schedule/plan.ts';
import type { Breach } from '../problem/schedule/result.ts';
import {
  type Call,
  isFact,
  type Period,
  type Placement,
  type Schedule,
} from '../problem/schedule/schedule.ts';
import { openModesOf, quayNamed } from '../problem/schedule/terminal.ts';

const MOST_WARNINGS = 20;

/** By the index of the call. */
type Places = ReadonlyMap<number, Placement>;

function conflictsOf(schedule: Schedule, plan: readonly Placement[]): Breach[] {
  return breachesOf(schedule, plan, (minutes) => timeText(schedule.clock, minutes));
}

/** Those that leave nothing to decide. The reader has made sure that the others can keep the rules. */
function knownFacts(schedule: Schedule): Places {
  return new Map(
    schedule.calls.flatMap((call, index) => {
      const { position: start, berthing } = call;
      const [mode, other] = isFact(call) ? openModesOf(call, schedule) : [];
      if (!mode || other || start === undefined || berthing === undefined) return [];
      return [[index, defined({ quay: mode.quay.name, start, berthing, cranes: mode.cranes })]];
    }),
  );
}

/** Among those calls alone. */
function breachesAmong(schedule: Schedule, places: Places): Breach[] {
  const part = { ...schedule, calls: [...places.keys()].map((index) => schedule.calls[index]), flows: [] };
  return conflictsOf(part, withCraneNumbers(part, [...places.values()]));
}

function standIn(call: Call, { quay, start, berthing }: Placement, stay: Minutes, shift: Minutes): Call {
  const { name, length, priority, planned, plannedQuay, arrival, due, window } = call;
  return defined({
    ...{ name, length, priority, planned, plannedQuay, stay, quay },
    position: start,
    arrival: arrival - shift,
    berthing: berthing - shift,
    actualBerthing: berthing - shift,
    due: due === undefined ? undefined : due - shift,
    window: window && { from: window.from - shift, until: window.until - shift },
  });
}

/** No call that is still to be decided berths before `horizon`. */
function withStandIns(schedule: Schedule, replaced: Places, horizon: Minutes): Schedule {
  const { changeover = 0, closures = [], craneOutages = [], flows } = schedule;
  const calls = [...schedule.calls];
  const first = Math.min(...calls.map(({ arrival }) => arrival));
  const from = <Item extends Period>(time: Minutes, items: readonly Item[]): Item[] =>
    items.flatMap((item) => (item.until > time ? { ...item, since: Math.max(item.since, time) } : []));
  const [closed, out] = [from(first, closures), from(first, craneOutages)];
  let slot = first;
  for (const [index, place] of replaced) {
    const call = calls[index];
    const { quay, start, berthing, cranes = 0 } = place;
    const leaves = leavesAt(schedule, call, place);
    const { oneAtATime, length } = quayNamed(schedule, quay);
    const stretch = oneAtATime
      ? { from: 0, to: length }
      : { from: start, to: exactSum([start, call.length]) };
    closed.push(
      ...from(horizon, [{ quay, ...stretch, since: berthing - changeover, until: leaves + changeover }]),
    );
    if (cranes > 0)
      out.push(...from(horizon, [{ quay, cranes, since: berthing, until: doneAt(schedule, call, place) }]));
    slot -= leaves - berthing + changeover;
    calls[index] = standIn(call, place, leaves - berthing, berthing - slot);
  }
  return {
    ...schedule,
    calls,
    closures: closed,
    craneOutages: out,
    flows: flows.map((flow) =>
      replaced.has(flow.from) || replaced.has(flow.to) ? { ...flow, connect: false } : flow,
    ),
  };
}

/** A schedule in which only what is still to be decided can conflict. */
export class Settled {
  /** The one that was given, unless a fact breaks a rule. */
  readonly schedule: Schedule;
  /** The facts that have a stand-in. */
  readonly replaced = new Map<number, Placement>();
  readonly warnings: string[];
  readonly #stated: Schedule;

  constructor(stated: Schedule) {
    const { calls, now = -Infinity } = stated;
    const facts = knownFacts(stated);
    const open = calls.filter((_, index) => !facts.has(index));
    const horizon = Math.min(...open.map(({ arrival, berthing = Math.max(arrival, now) }) => berthing));
    const indexOf = new Map(calls.map(({ name }, index) => [name, index]));
    this.#stated = stated;
    this.schedule = stated;

    let breaches = facts.size > 0 ? breachesAmong(stated, facts) : [];
    this.warnings = breaches
      .slice(0, MOST_WARNINGS)
      .map(({ message }) => `Taken as a fact, though it breaks a rule: ${message}.`);
    if (breaches.length > MOST_WARNINGS)
      this.warnings.push(`Facts break ${breaches.length - MOST_WARNINGS} more rules.`);
    while (breaches.length > 0) {
      // A clash names the earlier vessel first. If its closure is in the other's way, the next round replaces that one too.
      for (const index of breaches.map(({ vessels }) => indexOf.get(vessels[0]) as number))
        this.replaced.set(index, facts.get(index) as Placement);
      this.schedule = withStandIns(stated, this.replaced, horizon);
      breaches = breachesAmong(
        this.schedule,
        new Map([...facts].filter(([index]) => !this.replaced.has(index))),
      );
    }
    this.warnings.push(...this.#looseConnections());
  }

  /** A stand-in leaves too early to hold a connection, so none of its fact's can be kept on purpose. */
  #looseConnections(): string[] {
    const { calls, flows } = this.#stated;
    return flows
      .filter((flow, k) => flow.connect && !this.schedule.flows[k].connect)
      .filter(({ from, to }) => !isFact(calls[from]) || !isFact(calls[to]))
      .map(({ from, to }) => [from, to].map((index) => JSON.stringify(calls[index].name)))
      .map(
        ([from, to]) =>
          `The connection from ${from} to ${to} is not enforced, since one of them breaks a rule as it lies.`,
      );
  }

  /** A plan with the stand-ins in place of their facts. */
  inner<Place extends Placement | undefined>(plan: readonly Place[]): (Place | Placement)[] {
    return plan.map((place, index) => {
      const fact = this.replaced.get(index);
      const { quay, berthing = 0 } = this.schedule.calls[index];
      return fact ? defined({ quay, start: fact.start, berthing }) : place;
    });
  }

  /** Describes a plan, with or without stand-ins, as one with the facts. */
  describe(plan: readonly Placement[]): SchedulePlan {
    const shown = plan.map((place, index) => this.replaced.get(index) ?? place);
    return { ...schedulePlanOf(this.#stated, shown), ...costsOf(this.schedule, this.inner(plan)) };
  }

  /** For a plan with the facts. A fact is at fault only where the plan has moved it. */
  conflictsOf(plan: readonly Placement[]): Breach[] {
    const moved = [...this.replaced].flatMap(([index, fact]) => {
      const { quay, start, berthing, cranes = 0 } = plan[index];
      const broken = (place: Placement): Breach[] => breachesAmong(this.#stated, new Map([[index, place]]));
      const known = new Set(broken(fact).map(({ message }) => message));
      return broken({ quay, start, berthing, cranes }).filter(({ message }) => !known.has(message));
    });
    return [...moved, ...conflictsOf(this.schedule, this.inner(plan))];
  }
}
