import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BadCertificate } from '../../../shared/checker/lines.ts';
import { certify } from '../../../shared/checker/order/certificate.ts';
import { costAt, OutOfReach, problemOf } from '../../../shared/checker/order/problem.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { bruteForceOptimum } from '../../support/brute-force.ts';
import { generatedInstance, instanceOf, smallInstances } from '../../support/instances.ts';
import { gzipped } from './support.ts';

const MEMORY = { memoryBytes: 2 ** 30, deadline: Infinity };
const HEAD = ['berth-certificate 1', 'scale 1'];
const six = generatedInstance(6, 1);

async function boundOf(instance: Instance, bytes: Uint8Array) {
  const problem = problemOf(instance);
  return costAt(problem, (await certify(problem, bytes, MEMORY)).excess);
}

type Cut = { pivot: number; multiplier: bigint; members: number[]; signs: number[] };
type Node = { cuts: Cut[] } | { triple: number[]; children: Node[] };

function nodes(n: number, scale: bigint, depth: number): fc.Arbitrary<Node> {
  const vessels = fc.shuffledSubarray([...Array(n).keys()], { minLength: n });
  const cut = fc
    .tuple(
      vessels,
      fc.integer({ min: 1, max: (n - 2) >> 1 }),
      fc.bigInt(0n, 20n * scale),
      fc.array(fc.constantFrom(1, -1), { minLength: n }),
    )
    .map(([[pivot, ...rest], half, multiplier, signs]) => ({
      pivot,
      multiplier,
      members: rest.slice(0, 2 * half + 1),
      signs,
    }));
  const leaf = fc.record({ cuts: fc.array(cut, { maxLength: 6 }) });
  if (depth === 0) return leaf;
  const children = fc.array(nodes(n, scale, depth - 1), { minLength: 3, maxLength: 3 });
  return fc.oneof(leaf, fc.record({ triple: vessels.map((all) => all.slice(0, 3)), children }));
}

function linesOf(node: Node): string[] {
  if ('triple' in node)
    return [`branch ${node.triple.map((v) => v + 1).join(' ')}`, ...node.children.flatMap(linesOf)];
  const cutLine = ({ pivot, multiplier, members, signs }: Cut) =>
    [pivot + 1, multiplier, ...members.map((member, at) => signs[at] * (member + 1))].join(' ');
  return ['leaf', ...node.cuts.map(cutLine)];
}

/** The bound times 32·scale, written in y as the cuts are. Lengths and flows must be multiples of a quarter. */
function plainBound(instance: Instance, scale: bigint, node: Node, held = {}): bigint {
  const least = (values: bigint[]) => values.toSorted((a, b) => Number(a - b))[0];
  if ('triple' in node) {
    const key = node.triple.toSorted().join();
    return least(
      node.children.map((child, at) =>
        plainBound(instance, scale, child, { ...held, [key]: node.triple[at] }),
      ),
    );
  }
  const { vessels, flows } = instance;
  const length = (v: number) => BigInt(4 * vessels[v].length);
  const weight = (i: number, j: number) => BigInt(4 * (flows[i][j] + flows[j][i]));
  const term = (m: number, i: number, j: number, y: bigint) => {
    let sum = scale * weight(i, j) * length(m) * (1n - y);
    for (const { pivot, multiplier, members, signs } of node.cuts) {
      if (pivot !== m || !members.includes(i) || !members.includes(j)) continue;
      sum -= 32n * multiplier * BigInt(signs[members.indexOf(i)] * signs[members.indexOf(j)]) * y;
    }
    return sum;
  };
  let bound = node.cuts.reduce((sum, cut) => sum + 16n * cut.multiplier * BigInt(1 - cut.members.length), 0n);
  for (let c = 0; c < vessels.length; c++) {
    for (let b = 0; b < c; b++) {
      bound += scale * weight(b, c) * (length(b) + length(c));
      for (let a = 0; a < b; a++) {
        const y = (m: number, middle: number) => (m === middle ? -1n : 1n);
        const middles = `${a},${b},${c}` in held ? [held[`${a},${b},${c}`]] : [a, b, c];
        bound += least(
          middles.map((m) => term(a, b, c, y(a, m)) + term(b, a, c, y(b, m)) + term(c, a, b, y(c, m))),
        );
      }
    }
  }
  return bound;
}

describe('the bound of a certificate', () => {
  it('is that of the plain formula, rounded up to the grid, and never above the optimum', async () => {
    const cases = fc
      .tuple(smallInstances(4, 6), fc.constantFrom(1n, 1000n, 2n ** 24n, 3n ** 70n))
      .chain(([instance, scale]) =>
        fc.tuple(fc.constant(instance), fc.constant(scale), nodes(instance.vessels.length, scale, 3)),
      );
    await fc.assert(
      fc.asyncProperty(cases, async ([instance, scale, tree]) => {
        const problem = problemOf(instance);
        const { excess } = await certify(
          problem,
          gzipped([HEAD[0], `scale ${scale}`, ...linesOf(tree)]),
          MEMORY,
        );
        const scaled = (steps: bigint) => BigInt(32 * costAt(problem, steps)) * scale;
        const plain = plainBound(instance, scale, tree);
        expect(scaled(excess)).toBeGreaterThanOrEqual(plain);
        expect(scaled(excess - 1n)).toBeLessThan(plain);
        expect(costAt(problem, excess)).toBeLessThanOrEqual(bruteForceOptimum(instance));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  // A mother vessel with three feeders: two share a side, so one of them lies between it and the other.
  const star = instanceOf(
    [1, 1, 1, 1],
    [
      [0, 1, 1, 1],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ],
  );
  const starProof = (scale: bigint, multiplier: bigint) =>
    gzipped([HEAD[0], `scale ${scale}`, 'leaf', `1 ${multiplier} 2 3 4`]);

  it('rounds up on the last digit of a multiplier of any size', async () => {
    const scale = 10n ** 60n;
    expect(await boundOf(star, starProof(scale, 0n))).toBe(3);
    expect(await boundOf(star, starProof(scale, 1n))).toBe(4);
    // The bound before rounding is 3 + 2λ up to λ = 1/2, and 6 − 4λ from there.
    expect(await boundOf(star, starProof(scale, (3n * scale) / 4n - 1n))).toBe(4);
    expect(await boundOf(star, starProof(scale, (3n * scale) / 4n))).toBe(3);
  });

  it('is read from Windows line ends, blank lines and a last line with no end', async () => {
    const text = 'berth-certificate 1\r\nscale 2\r\n\r\nleaf\r\n1  1\t+2 3 4';
    expect(await boundOf(star, gzipSync(text))).toBe(4);
  });

  it('is found for a tree that is 50,000 deep and has 100,001 leaves', async () => {
    const branches = Array.from(
      { length: 50_000 },
      (_, at) => `branch 1 ${2 + (at % 100)} ${102 + (at % 151)}`,
    );
    const lines = [...HEAD, ...branches, ...Array(100_001).fill('leaf')];
    const problem = problemOf(generatedInstance(255, 1, 'sparse'));
    const root = await certify(problem, gzipped([...HEAD, 'leaf']), MEMORY);
    const tree = await certify(problem, gzipped(lines), MEMORY);
    expect(tree.leaves).toBe(100_001);
    expect(tree.excess).toBeGreaterThanOrEqual(root.excess);
  });

  it('is out of reach, not wrong, when its sums do not fit in memory', async () => {
    const bytes = gzipped([...HEAD, 'leaf', `1 ${'9'.repeat(4000)} 2 3 4`]);
    await expect(certify(problemOf(six), bytes, 100_000)).rejects.toThrow(OutOfReach);
  });
});

describe('a certificate is refused for', () => {
  it.each([
    ['a negative multiplier', ['leaf', '1 -5 2 3 4'], 'line 4: the multiplier is negative'],
    ['an even set', ['leaf', '1 5 2 3 4 5'], 'an even number of members'],
    ['an empty set', ['leaf', '1 5'], 'an even number of members'],
    ['a repeated member', ['leaf', '1 5 2 3 2'], 'vessel 2 is repeated'],
    ['a member with both signs', ['leaf', '1 5 2 3 -2'], 'vessel 2 is repeated'],
    ['the pivot as a member', ['leaf', '1 5 2 -1 3'], 'the pivot is a member'],
    ['a member that does not exist', ['leaf', '1 5 2 3 7'], 'there is no vessel 7'],
    ['a member that wraps around in 32 bits', ['leaf', '1 5 2 3 4294967300'], 'there is no vessel'],
    ['pivot 0', ['leaf', '0 5 2 3 4'], 'there is no vessel 0'],
    ['a fractional multiplier', ['leaf', '1 0.5 2 3 4'], 'expected "leaf"'],
    ['a multiplier with an exponent', ['leaf', '1 1e9 2 3 4'], 'expected "leaf"'],
    ['a missing branch', ['branch 1 2 3', 'leaf', 'leaf'], 'a node is missing'],
    [
      'a missing inner branch',
      ['branch 1 2 3', 'leaf', 'branch 2 3 4', 'leaf', 'leaf', 'leaf'],
      'a node is missing',
    ],
    ['no node at all', [], 'a node is missing'],
    [
      'a fourth child',
      ['branch 1 2 3', 'leaf', 'leaf', 'leaf', 'leaf'],
      'line 7: the tree is already complete',
    ],
    ['a branch on two vessels', ['branch 1 2 1', 'leaf', 'leaf', 'leaf'], 'vessel 1 is repeated'],
    ['a cut outside a leaf', ['branch 1 2 3', '1 5 2 3 4'], 'outside a leaf'],
    ['endless nesting', Array(1_000_001).fill('branch 1 2 3'), 'over 1000000 deep'],
  ])('%s', async (_, lines, message) => {
    await expect(boundOf(six, gzipped([...HEAD, ...lines]))).rejects.toThrow(message);
  });

  const repeated = (text: string, count: number) => Buffer.concat(Array(count).fill(gzipSync(text)));
  it.each([
    ['another version', gzipped(['berth-certificate 2', 'scale 1', 'leaf']), 'line 1: expected'],
    ['a scale of 0', gzipped([HEAD[0], 'scale 0', 'leaf']), 'a positive whole number'],
    ['a negative scale', gzipped([HEAD[0], 'scale -1', 'leaf']), 'a positive whole number'],
    ['no text', gzipSync(''), 'ends before its scale'],
    ['text that is not gzipped', Buffer.from(HEAD.join('\n')), 'not a whole gzip file'],
    ['a file that was cut short', gzipped([...HEAD, 'leaf']).subarray(0, -3), 'not a whole gzip file'],
    ['a line of 10 GB', repeated('1'.repeat(1e7), 1000), 'line 1: it has over 16384 characters'],
    ['a bomb of 10 GB', repeated(`${' '.repeat(9999)}\n`.repeat(1000), 1000), 'over 100 times its size'],
  ])('%s', async (_, bytes, message) => {
    await expect(boundOf(six, bytes)).rejects.toThrow(message);
  });
});

it('gives a true bound or its own error for any damage to the text or the bytes', async () => {
  const text = [...HEAD, 'branch 1 2 3', 'leaf', '1 5 2 -3 4', 'leaf', '6 70 1 2 -3 4 5', 'leaf'].join('\n');
  const pieces = fc.constantFrom(...'0123456789- \n\r\0é.', '', 'leaf\n', 'branch 4 5 6\n', '9'.repeat(400));
  const edited = fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(2), pieces), { maxLength: 3 })
    .map((edits) =>
      edits.reduce((old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut), text),
    )
    .map((damaged) => gzipSync(damaged));
  const flipped = fc
    .tuple(fc.nat(80), fc.nat(255))
    .map(([at, byte]) => gzipSync(text).map((old, index) => (index === at ? byte : old)));
  const optimum = bruteForceOptimum(six);
  await fc.assert(
    fc.asyncProperty(fc.oneof(edited, flipped, fc.uint8Array()), (bytes) =>
      boundOf(six, bytes).then(
        (bound) => bound <= optimum,
        (error) => error instanceof BadCertificate,
      ),
    ),
    { seed: 2, numRuns: 2000 },
  );
});
