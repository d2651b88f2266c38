import type { Instance, Rule } from '../../problem/order/instance.ts';

/** Rules by vessel index, with berths counted from 1 at the quay's start. */
export interface Rules {
  readonly before: readonly (readonly number[])[];
  readonly together: readonly (readonly number[])[];
  readonly berths: ReadonlyMap<number, number>;
}

function isKept(rule: Rule, order: readonly string[], berths: ReadonlyMap<string, number>): boolean {
  if ('berth' in rule) return order.at(rule.berth > 0 ? rule.berth - 1 : rule.berth) === rule.vessel;
  const [a, b] = ('before' in rule ? rule.before : rule.together).map(
    (name) => berths.get(name) ?? Number.NaN,
  );
  return 'before' in rule ? a < b : Math.abs(a - b) === 1;
}

/** Names the first rule that an order breaks. */
export function brokenRule({ rules = [] }: Instance, order: readonly string[]): string | undefined {
  const berths = new Map(order.map((name, place) => [name, place + 1]));
  const index = rules.findIndex((rule) => !isKept(rule, order, berths));
  return index < 0 ? undefined : `the order breaks rule ${index + 1}, ${JSON.stringify(rules[index])}`;
}

/** Undefined if there are none. Some order must keep them all. */
export function rulesOf({ vessels, rules }: Instance): Rules | undefined {
  if (!rules?.length) return undefined;
  const indices = new Map(vessels.map(({ name }, index) => [name, index]));
  const indexOf = (name: string): number => indices.get(name) as number;
  const fromStart = (berth: number): number => (berth > 0 ? berth : vessels.length + 1 + berth);
  return {
    before: rules.flatMap((rule) => ('before' in rule ? [rule.before.map(indexOf)] : [])),
    together: rules.flatMap((rule) => ('together' in rule ? [rule.together.map(indexOf)] : [])),
    berths: new Map(
      rules.flatMap((rule) => ('berth' in rule ? [[indexOf(rule.vessel), fromStart(rule.berth)]] : [])),
    ),
  };
}

/** Whether the rules alone keep m from lying between i and j. */
export type Ban = (m: number, i: number, j: number) => boolean;

/** The bans among `count` vessels and the anchor, which has the index `count` and lies at the quay's start. */
export function bansOf({ before, together, berths }: Rules, count: number): Ban {
  const anchor = count;
  const square = (): Uint8Array[] => Array.from({ length: count + 1 }, () => new Uint8Array(count + 1));
  const precedes = square();
  const touches = square();
  for (const [a, b] of before) precedes[a][b] = 1;
  for (const [a, b] of together) touches[a][b] = touches[b][a] = 1;
  for (const [a, berth] of berths) {
    for (let b = 0; b < count; b++) {
      if (berth === 1 || berth < (berths.get(b) ?? 0)) precedes[a][b] = 1;
      if (berth === count) precedes[b][a] = 1;
    }
  }
  return (m, i, j) =>
    m === anchor ||
    touches[i][j] === 1 ||
    (i === anchor && precedes[j][m] === 1) ||
    (j === anchor && precedes[i][m] === 1);
}
