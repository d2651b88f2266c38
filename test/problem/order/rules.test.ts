import { describe, expect, it } from 'vitest';
import { planCsv } from '../../../shared/formats/order/plan-csv.ts';
import { InputError } from '../../../shared/problem/errors.ts';
import { checkRules, orderKeepingRules } from '../../../shared/problem/order/contradiction.ts';
import type { Instance, Rule } from '../../../shared/problem/order/instance.ts';
import { planOf, withHulls } from '../../../shared/problem/order/plan.ts';
import type { Result } from '../../../shared/problem/order/result.ts';
import { brokenRules } from '../../../shared/problem/order/rules.ts';
import { keeps, ruledOptimum, seeds, withRules } from '../../solver/order/ruled.ts';
import { generatedInstance, paperExample } from '../../support/instances.ts';

const ruled = (n: number, rules: Rule[]): Instance => ({ ...generatedInstance(n, 1), rules });

function refusalOf(instance: Instance) {
  try {
    checkRules(instance);
    return undefined;
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return (error as Error).message;
  }
}

function namedIn(instance: Instance, message = '') {
  return [...message.matchAll(/\(rule (\d+)\)/g)].map(([, number]) => (instance.rules ?? [])[+number - 1]);
}

it('names each rule that an order breaks, and where the vessels lie', () => {
  const instance = ruled(4, [
    { before: ['2', '1'] },
    { together: ['2', '1'] },
    { together: ['1', '4'] },
    { vessel: '3', berth: -2 },
    { vessel: '3', berth: -1 },
  ]);
  expect(brokenRules(instance, [0, 1, 2, 3])).toEqual([
    'Rule 1 is broken: "2" must lie before "1", but they have berths 2 and 1.',
    'Rule 3 is broken: "1" must lie next to "4", but they have berths 1 and 4.',
    'Rule 5 is broken: "3" must have the last berth, but it has berth 3 of 4.',
  ]);
});

describe('rules', () => {
  it('are refused exactly when brute force finds no order, and no rule named can be spared', () => {
    let refusals = 0;
    for (const seed of seeds(150)) {
      const instance = withRules(generatedInstance(3 + (seed % 4), 1), 2 + (seed % 5), seed, true);
      const refusal = refusalOf(instance);
      expect(refusal !== undefined).toBe(ruledOptimum(instance) === Infinity);
      if (!refusal) continue;
      refusals++;
      const named = namedIn(instance, refusal);
      expect(ruledOptimum({ ...instance, rules: named })).toBe(Infinity);
      for (const at of named.keys())
        expect(refusalOf({ ...instance, rules: named.toSpliced(at, 1) })).toBeUndefined();
    }
    expect(refusals).toBeGreaterThan(30);
  });

  it('that some order keeps get an order, however many they are', () => {
    for (const seed of seeds(40)) {
      const n = 10 + (seed % 60);
      const instance = withRules(generatedInstance(n, 1), Math.ceil((n * (1 + (seed % 7))) / 4), seed);
      const names = orderKeepingRules(instance).map((vessel) => instance.vessels[vessel].name);
      expect(new Set(names).size).toBe(n);
      expect(instance.rules?.filter((rule) => !keeps(rule, names))).toEqual([]);
    }
  });

  it('are refused when pairs cannot fill an odd stretch of the quay', () => {
    const pairs = Array.from(
      { length: 30 },
      (_, at): Rule => ({ together: [`${2 * at + 1}`, `${2 * at + 2}`] }),
    );
    const sorted = Array.from(
      { length: 14 },
      (_, at): Rule => ({ before: [`${4 * at + 1}`, `${4 * at + 3}`] }),
    );
    expect(refusalOf(ruled(61, [...pairs, ...sorted, { vessel: '61', berth: 30 }]))).toContain('contradict');
    expect(refusalOf(ruled(61, [...pairs, ...sorted, { vessel: '61', berth: 31 }]))).toBeUndefined();
  });

  it.each([
    [{ before: ['1', 'X'] }, 'rule 1: there is no vessel "X"'],
    [{ together: ['1', '1'] }, 'rule 1: it names "1" twice'],
    [{ vessel: '1', berth: -4 }, 'rule 1: there is no berth -4 among 3'],
    [{ vessel: '1', berth: 0 }, 'rule 1: there is no berth 0 among 3'],
  ] as [Rule, string][])('such as %j mean nothing', (rule, message) => {
    expect(refusalOf(ruled(3, [rule]))).toBe(message);
  });
});

it('a plan gives the ends of each hull only when there is a clearance', () => {
  const plan = planOf(paperExample, [0, 1, 2]) as Result;
  expect(withHulls(plan, 0)).toBe(plan);
  expect(planCsv(plan)).toContain('vessel,start,end,length\r\n1,0,150,150\r\n');
  expect(planCsv(withHulls(plan, 0.3))).toContain('length,bow,stern\r\n1,0,150,150,0.15,149.85\r\n');
});
