import { InputError, type InputFault } from '../errors.ts';
import type { Instance, Order, Rule } from './instance.ts';

type Pair = readonly [number, number];

/** Rules by vessel index. A place is a berth counted from 0 at the quay's start. */
export interface Constraints {
  readonly n: number;
  readonly before: readonly Pair[];
  readonly together: readonly Pair[];
  readonly pins: readonly (readonly [vessel: number, place: number])[];
}

const quoted = (name: string): string => JSON.stringify(name);

function namesIn(rule: Rule): readonly string[] {
  if ('before' in rule) return rule.before;
  return 'together' in rule ? rule.together : [rule.vessel];
}

const placeOf = (berth: number, n: number): number => (berth > 0 ? berth - 1 : n + berth);

/** What a rule demands, as a clause. */
export function demandOf(rule: Rule): string {
  const [first, second] = namesIn(rule).map(quoted);
  if ('before' in rule) return `${first} must lie before ${second}`;
  if ('together' in rule) return `${first} must lie next to ${second}`;
  if (rule.berth === -1) return `${first} must have the last berth`;
  return `${first} must have berth ${Math.abs(rule.berth)}${rule.berth < 0 ? ' from the far end' : ''}`;
}

/** @throws InputError for rules that mean nothing for these vessels. */
export function checkEachRule({ vessels, rules = [] }: Instance): void {
  const known = new Set(vessels.map(({ name }) => name));
  const faults = rules.flatMap((rule, index): InputFault[] => {
    const place = `rule ${index + 1}`;
    const names = namesIn(rule);
    const unknown = names.find((name) => !known.has(name));
    if (unknown !== undefined) return [{ place, cause: `there is no vessel ${quoted(unknown)}` }];
    if (names[0] === names[1]) return [{ place, cause: `it names ${quoted(names[0])} twice` }];
    if (!('berth' in rule)) return [];
    const exists = Number.isInteger(rule.berth) && rule.berth !== 0 && Math.abs(rule.berth) <= vessels.length;
    return exists ? [] : [{ place, cause: `there is no berth ${rule.berth} among ${vessels.length}` }];
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** Each rule must have passed `checkEachRule`. */
export function constraintsOf({ vessels, rules = [] }: Pick<Instance, 'vessels' | 'rules'>): Constraints {
  const n = vessels.length;
  const indices = new Map(vessels.map(({ name }, index) => [name, index]));
  const [before, together, pins]: Pair[][] = [[], [], []];
  for (const rule of rules) {
    const [first, second] = namesIn(rule).map((name) => indices.get(name) as number);
    if ('berth' in rule) pins.push([first, placeOf(rule.berth, n)]);
    else ('before' in rule ? before : together).push([first, second]);
  }
  return { n, before, together, pins };
}

/** The same rules, read from the far end. */
export function mirrored({ n, before, together, pins }: Constraints): Constraints {
  return {
    n,
    before: before.map(([a, b]) => [b, a]),
    together,
    pins: pins.map(([vessel, place]) => [vessel, n - 1 - place]),
  };
}

/** `places` gives each vessel's place. */
export function keptAt({ before, together, pins }: Constraints, places: ArrayLike<number>): boolean {
  for (const pair of together) if (Math.abs(places[pair[0]] - places[pair[1]]) !== 1) return false;
  for (const pair of before) if (places[pair[0]] > places[pair[1]]) return false;
  for (const pin of pins) if (places[pin[0]] !== pin[1]) return false;
  return true;
}

export function placesIn(order: Order, places: Int32Array = new Int32Array(order.length)): Int32Array {
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** A sentence for each rule that `order` breaks. */
export function brokenRules({ vessels, rules = [] }: Instance, order: Order): string[] {
  const berths = new Map(Array.from(order, (vessel, place) => [vessels[vessel].name, place + 1]));
  return rules.flatMap((rule, index) => {
    const [first, second] = namesIn(rule).map((name) => berths.get(name) as number);
    const broken = `Rule ${index + 1} is broken: ${demandOf(rule)}`;
    if ('berth' in rule) {
      const kept = first - 1 === placeOf(rule.berth, vessels.length);
      return kept ? [] : [`${broken}, but it has berth ${first} of ${vessels.length}.`];
    }
    const kept = 'before' in rule ? first < second : Math.abs(first - second) === 1;
    return kept ? [] : [`${broken}, but they have berths ${first} and ${second}.`];
  });
}
