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

/** The calls and then the yard blocks, each under a name of its own. */
export class CallNames {
  /** For each vessel that the file lists more than once under one name, its calls by arrival. */
  readonly repeats: readonly (readonly number[])[];
  readonly #repeatsByName: Map<string, readonly number[]>;
  readonly #roster: Roster;
  readonly #findings: Findings;

  constructor(
    calls: readonly (Named & { arrival: Minutes })[],
    blocks: readonly Named[],
    findings: Findings,
  ) {
    this.#findings = findings;
    const groups = indicesBy(calls, ({ name }) => looseName(name));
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

  /**
   * Finds the call or block that a flow names; undefined after a fault. `mentioned` are all the flows' names:
   * only where they number a vessel's later calls can its bare name be taken for the first.
   */
  finder(mentioned: readonly string[]): (text: string, place: Place) => number | undefined {
    const roster = this.#roster;
    const named = new Set(mentioned.map((text) => roster.find(text)));
    const known = new Map<string, number | undefined>();
    const find = (text: string, place: Place): number | undefined => {
      const loose = looseName(text);
      const several = this.#repeatsByName.get(loose);
      if (!several) {
        const first = loose.endsWith('(1)') ? roster.find(loose.slice(0, -'(1)'.length)) : undefined;
        return roster.find(text) ?? first ?? roster.require(text, place);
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
      const end = known.get(text) ?? find(text, place);
      known.set(text, end);
      return end;
    };
  }
}
