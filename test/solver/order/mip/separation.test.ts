import { expect, it } from 'vitest';
import { slackOf } from '../../../../shared/solver/highs/rows.ts';
import type { Cut } from '../../../../shared/solver/order/cut.ts';
import { FORMULATIONS, pointOf } from '../../../../shared/solver/order/mip/formulation.ts';
import { between, betweens, cutRow } from '../../../../shared/solver/order/mip/rows.ts';
import { affordableCutSize, separate, VIOLATED } from '../../../../shared/solver/order/mip/separation.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { allOrders } from '../../../support/brute-force.ts';

function violation(n: number, point: number[], { pivot, members, signs }: Cut) {
  let left = 0;
  for (const [b, j] of members.entries()) {
    for (const [a, i] of members.slice(0, b).entries())
      left += signs[a] * signs[b] * (1 - 2 * point[between(n, i, pivot, j)]);
  }
  return (1 - members.length) / 2 - left;
}

function* allCuts(n: number, pivot: number): Generator<Cut> {
  const others = [...Array(n).keys()].filter((vessel) => vessel !== pivot);
  for (let code = 0; code < 3 ** others.length; code++) {
    const sides = others.map((_, at) => (Math.floor(code / 3 ** at) % 3) - 1);
    const signs = sides.filter((side) => side !== 0);
    if (signs.length % 2 === 1 && signs[0] === 1)
      yield { pivot, members: others.filter((_, at) => sides[at] !== 0), signs };
  }
}

/** A small spread leaves only large cuts violated, or none. */
function randomPoint(n: number, seed: number) {
  const random = new Random(seed);
  const [centre, spread] = [0.5 + random.below(12) / 100, random.below(5) ** 2 / 16];
  return Array.from(betweens(n), () => Math.min(1, centre + spread * (random.below(1000) / 1000 - 0.5)));
}

it('finds the most violated cut of each pivot and size that enumeration finds, or shows that there is none', () => {
  const n = 9;
  const candidates = [0, 4, 8].flatMap((pivot) => [...allCuts(n, pivot)]);
  const seen = new Set<string>();
  for (let seed = 0; seed < 40; seed++) {
    const point = randomPoint(n, seed);
    const worstOf = (cuts: Cut[]) => {
      const worst: Record<string, number> = {};
      for (const cut of cuts) {
        const [key, amount] = [`${cut.pivot} ${cut.members.length}`, violation(n, point, cut)];
        if (amount > (worst[key] ?? VIOLATED) && cut.pivot % 4 === 0) worst[key] = amount;
      }
      return Object.entries(worst)
        .sort()
        .map(([key, amount]) => `${key} ${amount.toFixed(6)}`);
    };
    const found = separate(n, point, 7, Infinity);
    expect(worstOf(found)).toEqual(worstOf(candidates));
    expect(found.every((cut) => violation(n, point, cut) > VIOLATED)).toBe(true);
    seen.add(String(found[0]?.members.length));
  }
  expect([...seen].sort()).toEqual(['3', '5', '7', 'undefined']);
});

it('keeps to the size and the number that it is given', () => {
  const point = Array.from(betweens(9), () => 0.58);
  expect(separate(9, point, 5, 2)).toEqual([]);
  expect(separate(9, point, 7, 2).map(({ members }) => members.length)).toEqual(Array(18).fill(7));
});

it('gives rows that cut off the point and no order', () => {
  const point = Array.from(betweens(6), (_, at) => ((at * 7) % 10) / 9);
  const rows = separate(6, point, 5, Infinity).map((cut) => cutRow(6, cut));
  expect(new Set(rows.map(({ columns }) => columns.length))).toEqual(new Set([3, 10]));
  expect(rows.every((row) => slackOf(row, point) < 0)).toBe(true);
  for (const order of allOrders(6)) {
    const corner = pointOf(FORMULATIONS.betweenness, order);
    expect(rows.every((row) => slackOf(row, corner) >= 0)).toBe(true);
  }
});

it('searches every size up to 17 vessels, and smaller ones beyond', () => {
  expect([4, 10, 17, 18, 22, 23, 40].map(affordableCutSize)).toEqual([3, 9, 15, 9, 7, 5, 5]);
});
