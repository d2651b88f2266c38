import fc from 'fast-check';
import type { Instance } from '../../shared/problem/order/instance.ts';
import { Random } from '../../shared/solver/random.ts';

export function instanceOf(lengths: number[], flows: number[][]): Instance {
  return {
    vessels: lengths.map((length, index) => ({ name: String(index + 1), length })),
    flows: flows.map((row, i) => row.map((flow, j) => (i === j ? 0 : flow))),
    flowCounting: 'directed',
  };
}

/** The example of Gueye, Michel and Yassine (2009); its optimum is 7950. */
export const paperExample = instanceOf(
  [150, 50, 100],
  [
    [0, 10, 20],
    [8, 0, 2],
    [10, 10, 0],
  ],
);

export type Shape = 'dense' | 'sparse' | 'hub' | 'star';

/** Asymmetric flows and unequal lengths. A star is one mother vessel with feeders; a hub adds light traffic. */
export function generatedInstance(n: number, seed: number, shape: Shape = 'dense'): Instance {
  const random = new Random(seed);
  const flow = (i: number, j: number) => {
    if (shape === 'dense') return random.below(10);
    if (shape === 'sparse') return random.below(n) < 2 ? 1 + random.below(50) : 0;
    const mothers = shape === 'star' ? 1 : Math.ceil(n / 15);
    if (i < mothers || j < mothers) return 10 + random.below(240);
    return shape === 'hub' && random.below(10) === 0 ? 1 + random.below(20) : 0;
  };
  const lengths = Array.from({ length: n }, () => 1 + random.below(10));
  return instanceOf(
    lengths,
    lengths.map((_, i) => lengths.map((_, j) => flow(i, j))),
  );
}

/** Small instances with many zero flows; every other one has quarters, which doubles hold exactly. */
export function smallInstances(fewest: number, most: number) {
  return fc
    .tuple(fc.integer({ min: fewest, max: most }), fc.constantFrom(1, 4))
    .chain(([n, parts]) => {
      const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: n, maxLength: n });
      const amount = (max: number) => fc.integer({ min: 1, max }).map((value) => value / parts);
      return fc.tuple(list(amount(12)), list(list(fc.oneof(fc.constant(0), amount(40)))));
    })
    .map(([lengths, flows]) => instanceOf(lengths, flows));
}
