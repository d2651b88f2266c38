import type { Instance, Rule } from '../../../shared/problem/order/instance.ts';
import { Random } from '../../../shared/solver/random.ts';
import { allOrders, plainCost } from '../../support/brute-force.ts';

/** `SEEDS=1000` widens the sweeps. */
export const seeds = (usual: number) => [...Array(Number(process.env.SEEDS ?? usual)).keys()];

/** Adds random rules. Unless `wild`, they are read off one hidden order, and so can all be kept. */
export function withRules(instance: Instance, count: number, seed: number, wild = false): Instance {
  const random = new Random(seed);
  const n = instance.vessels.length;
  const hidden: string[] = [];
  for (const { name } of instance.vessels) hidden.splice(random.below(hidden.length + 1), 0, name);
  const rules = Array.from({ length: count }, (): Rule => {
    const kind = random.below(3);
    const first = random.below(n - 1);
    const other = (first + 1 + random.below(n - 1)) % n;
    if (kind === 0) {
      const [a, b] = wild || first < other ? [first, other] : [other, first];
      return { before: [hidden[a], hidden[b]] };
    }
    if (kind === 1) return { together: [hidden[wild ? other : first + 1], hidden[first]] };
    return { vessel: hidden[wild ? first : other], berth: random.below(2) ? other + 1 : other - n };
  });
  return { ...instance, rules };
}

/** Straight from the definition, sharing no code with the product. */
export function keeps(rule: Rule, names: readonly string[]) {
  if ('berth' in rule) return names.at(rule.berth > 0 ? rule.berth - 1 : rule.berth) === rule.vessel;
  const [a, b] = ('before' in rule ? rule.before : rule.together).map((name) => names.indexOf(name));
  return 'before' in rule ? a < b : Math.abs(a - b) === 1;
}

/** Infinity if no order keeps the rules. */
export function ruledOptimum(instance: Instance) {
  let best = Infinity;
  for (const order of allOrders(instance.vessels.length)) {
    const names = order.map((vessel) => instance.vessels[vessel].name);
    if (instance.rules?.every((rule) => keeps(rule, names)))
      best = Math.min(best, plainCost(instance, order));
  }
  return best;
}
