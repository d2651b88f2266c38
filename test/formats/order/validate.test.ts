import { expect, it } from 'vitest';
import { checkInstance } from '../../../shared/formats/order/validate.ts';
import { faultsFrom, PORT, read } from '../support.ts';

it('gives back what a reader made', async () => {
  const { instance: undirected } = await read('2\n1 2\n0 3\n3 0');
  for (const instance of [{ ...PORT, quayLength: 700 }, undirected])
    expect(checkInstance(instance)).toEqual(instance);
});

it("counts a symmetric undirected matrix once, and leaves the caller's copy alone", () => {
  const flows = [
    [7, 3],
    [3, 0],
  ];
  const checked = checkInstance({
    vessels: [{ length: 1 }, { length: 2 }],
    flows,
    flowCounting: 'undirected',
  });
  expect([checked.flows, flows]).toEqual([
    [
      [0, 3],
      [0, 0],
    ],
    [
      [7, 3],
      [3, 0],
    ],
  ]);
});

it.each([
  [undefined, 'instance: is missing'],
  [{ ...PORT, flows: PORT.flows.with(0, [0, Number.NaN, 0]) }, /^flows\[0\]\[1\]: .* found NaN/],
  [
    { ...PORT, vessels: PORT.vessels.with(0, { name: 'A', length: Infinity }) },
    /^vessels\[0\]\.length: .* found Infinity/,
  ],
  [{ ...PORT, quayLength: 600 }, 'too short'],
])('refuses what a file may not hold (%#)', async (value, fault) => {
  expect((await faultsFrom(() => checkInstance(value)))[0]).toMatch(fault);
});
