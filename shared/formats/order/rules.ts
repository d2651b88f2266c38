import type { Rule } from '../../problem/order/instance.ts';
import { type Findings, quoted } from '../findings.ts';
import { grouped, LIMITS } from '../limits.ts';
import type { Roster } from '../names.ts';

/** A part of a rule, and where it is written. */
export interface Term<Value> {
  readonly value: Value;
  readonly place: string;
}

/** Checks rules one by one, and gives them the vessels' names as the instance spells them. */
export class RuleList {
  readonly rules: Rule[] = [];
  readonly #roster: Roster;
  readonly #findings: Findings;

  constructor(roster: Roster, findings: Findings) {
    this.#roster = roster;
    this.#findings = findings;
  }

  addPair(kind: 'before' | 'together', first: Term<string>, second: Term<string>): void {
    const a = this.#name(first);
    const b = this.#name(second);
    if (a === undefined || b === undefined) return;
    if (a === b) this.#findings.fault(second.place, `the rule names ${quoted(a)} twice`);
    else this.#add(kind === 'before' ? { before: [a, b] } : { together: [a, b] }, first.place);
  }

  addBerth(named: Term<string>, { value: berth, place }: Term<number>): void {
    const vessel = this.#name(named);
    const n = this.#roster.names.length;
    if (!Number.isInteger(berth) || berth === 0 || Math.abs(berth) > n) {
      this.#findings.fault(
        place,
        `there is no berth ${berth}: count from 1 to ${n}, or from the far end from -1 to -${n}`,
      );
    } else if (vessel !== undefined) this.#add({ vessel, berth }, place);
  }

  #name({ value, place }: Term<string>): string | undefined {
    const index = this.#roster.require(value, () => place);
    return index === undefined ? undefined : this.#roster.names[index];
  }

  #add(rule: Rule, place: string): void {
    if (this.rules.push(rule) <= LIMITS.rules) return;
    this.#findings.fail(place, `there are more rules than the limit of ${grouped(LIMITS.rules)}`);
  }
}
