import { expect, it } from 'vitest';
import { evidenceFor } from '../../../../shared/checker/schedule/evidence.ts';
import { nearest } from '../../../../shared/checker/schedule/exact.ts';
import { terminalGridOf } from '../../../../shared/checker/schedule/terminal/grid.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { bruteForceCapacity, crowdedTerminal, WORTH_WAITING } from '../../../support/capacity-brute-force.ts';
import { scheduleOf } from '../../../support/schedules.ts';
import { certificateOf, claimOf, findings } from '../support.ts';

const SEEDS = Number(process.env.SEEDS ?? 200);

// The example of docs/method/certificates.md: one of the two must wait an hour for the crane.
const schedule = scheduleOf(2, Array(2).fill([1, 0, 1, { cranes: [1, 1] }]), { cranes: 1, hourCost: 10 });
const plan = [0, 60].map((berthing) => ({ start: 0, berthing, cranes: 1 }));
const claim = claimOf(schedule, plan, { lowerBound: 10, status: 'optimal' });
const PART = 'part capacity 1\nquantum 1 1\nmesh 60 1 1 2\nrow 1 0 0 4\nbound 10\n';
const boundWith = async (part: string, limits = {}) =>
  (await findings(schedule, claim, certificateOf(part), limits)).bound;

it('confirms the bound that the part claims, and no more', async () => {
  expect(await boundWith(PART)).toBe('passed: the certificate shows that no plan costs less than 10');
  expect(await boundWith(PART.replace('bound 10', 'bound 0'))).toMatch(/^failed: .* shows only 0, not 10/);
});

it.each([
  ['bound 10', 'bound 11', /costs less than the part claims/],
  ['bound 10', 'bound -1', /does not end with "bound"/],
  ['bound 10', `bound ${2 ** 52}`, /too large to add up exactly/],
  ['bound 10', 'bound 10\nbound 10', /line 5 of the part capacity: expected "row"/],
  ['0 4', '0 -4', /line 4 of the part capacity: -4 is not from 0/],
  ['mesh 60', 'mesh 120', /need not keep to ticks of 120/],
])('refuses a part with %j changed to %j', async (text, damage, cause) => {
  const finding = await boundWith(PART.replace(text, damage));
  expect(finding).toMatch(/^failed: the certificate is not valid/);
  expect(finding).toMatch(cause);
});

it('tells sets of vessels apart beyond the first 32', async () => {
  // They come in pairs, of which the shorter stay goes first and the other waits an hour.
  const rows = Array.from({ length: 70 }, (_, i) => [2, 3 * (i >> 1), 2 - (i % 2)] as const);
  const pairs = scheduleOf(2, rows, { cranes: 1 });
  const evidence = (bound: number) =>
    evidenceFor(pairs, certificateOf(`part capacity 1\nquantum 1 1\nmesh 60 1 1 2\nbound ${bound}\n`), {});
  expect(await evidence(35)).toMatchObject({ source: 'the certificate', doubt: undefined });
  expect(await evidence(36)).toHaveProperty('flaw');
});

it('lets a vessel wait for a cheaper mode, though it could have come and gone', async () => {
  const part = 'part capacity 1\nquantum 1 1\nmesh 60 1 1 1\nbound 3\n';
  expect(await evidenceFor(WORTH_WAITING, certificateOf(part), {})).toEqual({
    flaw: expect.stringMatching(/costs less than the part claims/),
  });
});

it('gives a verdict wherever the part is cut off', async () => {
  for (let end = 1; end < PART.length; end++) expect(await boundWith(PART.slice(0, end))).toMatch(/^failed/);
});

it('leaves unchecked what it has no memory, time or version for', async () => {
  const unpriced = PART.replace('row 1 0 0 4\n', '');
  expect(await boundWith(unpriced.replace('60 1 1', '60 999999999 1'))).toMatch(/^unchecked: .* more memory/);
  expect(await boundWith(unpriced, { memoryBytes: 20_000 })).toMatch(/^unchecked: .* more memory/);
  expect(await boundWith(unpriced, { seconds: -1 })).toMatch(/^unchecked: .* more time/);
  expect(await boundWith(PART.replace('capacity 1', 'capacity 2'))).toMatch(/^unchecked: .* version 2/);
});

it("confirms the relaxation's optimum and refuses one unit more, with no prices and with any", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const terminal = crowdedTerminal(seed, 3 + (seed % 4 > 0 ? 1 : 2));
    const least = bruteForceCapacity(terminal);
    if (least === Infinity) continue;
    const { tick, unit, quays } = terminalGridOf(terminal, 15);
    const units = Math.round(least / nearest(unit));
    for (const dearest of [0, 2, 20]) {
      const rows = 1 + random.below(12);
      const price = () => random.below(2) * random.below(dearest + 1);
      const head = `part capacity 1\nquantum ${unit.over} ${4n * unit.under}\nmesh ${tick} ${1 + random.below(3)} ${rows}${' 9'.repeat(quays.length)}\n`;
      const lines = quays.flatMap((_, quay) =>
        Array.from({ length: rows }, (_, row) => `row ${quay + 1} ${row} ${price()} ${price()}\n`),
      );
      const [right, wrong] = await Promise.all(
        [4 * units, 4 * units + 1].map((bound) =>
          evidenceFor(terminal, certificateOf(head, ...lines, `bound ${bound}\n`), {}),
        ),
      );
      expect('cost' in right && nearest(right.cost), `seed ${seed}`).toBeCloseTo(least, 9);
      expect(wrong, `seed ${seed}`).toEqual({
        flaw: expect.stringMatching(/costs less than the part claims/),
      });
    }
  }
});
