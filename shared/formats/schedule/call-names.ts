import type { Minutes } from '../../problem/schedule/clock.ts';
import { type Findings, type Place, quoted } from '../findings.ts';
import { looseName, Roster } from '../names.ts';

interface Named {
  readonly name: string;
  readonly place: Place;
}

/** "Aurora" for "Aurora (2)", and equal however it is typed. */
export function vesselKey(name: string): string {
  return looseName(name).replace(/(?<=.) ?\(\d{1,4}\)$/, '');
}

/** The indices of the items that share each key. */
export function indicesBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  }
  return groups;
}

const NUMBERED = /^(.+?) ?\((\d{1,4})\)$/;

/** The calls and then the yard blocks, each under a name of its own. */
export class CallNames {
  /** For each vessel that the file lists more than once under one name, its calls by arrival. */
  readonly repeats: readonly (readonly number[])[];
  /** For each call. One that several calls share is none. */
  readonly ids: readonly (string | undefined)[];
  readonly #callsById: Map<string, readonly number[]>;
  readonly #callsByName: Map<string, readonly number[]>;
  readonly #repeatsByName: Map<string, readonly number[]>;
  readonly #roster: Roster;
  readonly #findings: Findings;

  constructor(
    calls: readonly (Named & { arrival: Minutes; id?: string })[],
    blocks: readonly Named[],
    findings: Findings,
  ) {
    this.#findings = findings;
    const groups = indicesBy(calls, ({ name }) => looseName(name));
    this.#callsByName = groups;
    const byId = indicesBy(calls, ({ id = '' }) => looseName(id));
    byId.delete('');
    this.#callsById = byId;
    this.ids = calls.map(({ id = '' }) => (byId.get(looseName(id))?.length === 1 ? id : undefined));
    const shared = [...byId.values()].find(({ length }) => length > 1)?.map((call) => calls[call]);
    if (shared)
      findings.warn(
        shared[1].place(),
        `has the id ${quoted(shared[1].id as string)}, as an earlier call does; such calls are known only by name and time`,
      );
    const taken = new Set([...groups.keys(), ...blocks.map(({ name }) => looseName(name))]);
    const names = calls.map(({ name }) => name);
    this.#repeatsByName = new Map([...groups].filter(([name, group]) => name !== '' && group.length > 1));
    this.repeats = [...this.#repeatsByName.values()];
    for (const [name, group] of groups) {
      if (!this.#repeatsByName.has(name)) continue;
      group.sort((a, b) => calls[a].arrival - calls[b].arrival);
      let number = 2;
      for (const call of group.slice(1)) {
        while (taken.has(`${name} (${number})`)) number++;
        names[call] = `${names[call].trim()} (${number++})`;
      }
    }
    this.#roster = new Roster(findings);
    for (const [call, name] of names.entries()) this.#roster.add(name, calls[call].place());
    for (const { name, place } of blocks) {
      if (name.trim() === '') findings.fail(place(), "the yard block's name is missing");
      if (this.#roster.find(name) !== undefined) {
        findings.fail(place(), `${quoted(name)} is already the name of a vessel or of another yard block`);
      }
      this.#roster.add(name, place());
    }
  }

  get names(): readonly string[] {
    return this.#roster.names;
  }

  /** For each vessel whose calls the flows number beyond those listed, how many have dropped off the list. */
  #droppedCalls(mentioned: readonly string[]): Map<string, number> {
    const dropped = new Map<string, number>();
    for (const text of mentioned) {
      const [, vessel, number] = NUMBERED.exec(looseName(text)) ?? [];
      const count = Number(number) - (this.#callsByName.get(vessel)?.length ?? Infinity);
      if (count > (dropped.get(vessel) ?? 0) && this.#roster.find(text) === undefined)
        dropped.set(vessel, count);
    }
    return dropped;
  }

  /**
   * Finds the call or block that a flow names, by its name or its id; undefined after a fault, and for a call that is
   * gone. `mentioned` are all the flows' names: only where they number a vessel's later calls can its bare name be
   * taken for the first. `formerly` are the names and ids in the last plan.
   */
  finder(
    mentioned: readonly string[],
    formerly: readonly string[],
  ): (text: string, place: Place) => number | undefined {
    const dropped = this.#droppedCalls(mentioned);
    const gone = new Set(formerly.map(looseName));
    const roster = this.#roster;
    const named = new Set(mentioned.map((text) => roster.find(text)));
    const known = new Map<string, number | undefined>();
    const find = (text: string, place: Place): number | undefined => {
      const loose = looseName(text);
      const [, vessel = loose, number = 1] = NUMBERED.exec(loose) ?? [];
      const count = dropped.get(vessel);
      const own = count ? this.#callsByName.get(vessel)?.[Number(number) - 1 - count] : undefined;
      if (own !== undefined) {
        const doubt = `${quoted(text)} was taken for ${quoted(this.names[own])}, as if earlier calls had dropped off the list`;
        this.#findings.warn(place(), `${doubt}; to be sure, name calls by their ids`);
        return own;
      }
      const several = this.#repeatsByName.get(loose);
      if (count || !several) {
        const first = loose.endsWith('(1)') ? roster.find(vessel) : undefined;
        const withId = this.#callsById.get(loose);
        const found = roster.find(text) ?? first ?? (withId?.length === 1 ? withId[0] : undefined);
        if (!count && (found !== undefined || !gone.has(loose))) return found ?? roster.require(text, place);
        this.#findings.warn(place(), `${quoted(text)} is no longer listed, so its flows were left out`);
        return undefined;
      }
      const [first, second] = several.map((call) => this.names[call]);
      const calls = `${quoted(first)} calls ${several.length} times`;
      const choice = `write ${quoted(`${first} (1)`)} for its first call and ${quoted(second)} for its second`;
      if (several.slice(1).some((call) => named.has(call))) {
        this.#findings.warn(place(), `${calls}, and the first was taken; to be sure, ${choice}`);
        return several[0];
      }
      this.#findings.fault(place(), `${calls}, and the flow does not say which is meant; ${choice}`);
      return undefined;
    };
    return (text, place) => {
      if (!known.has(text)) known.set(text, find(text, place));
      return known.get(text);
    };
  }
}
