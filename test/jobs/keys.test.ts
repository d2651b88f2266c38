import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderOf, memberPathOf } from '../../shared/jobs/keys.ts';

const part = fc.oneof(
  fc.constantFrom('..', '.', '', 'a', 'x.sweep.json', 'runs', 'é'.repeat(127), 'b'.repeat(256), '\0'),
  fc.string({ unit: 'grapheme', maxLength: 5 }),
);
const name = fc.array(part, { minLength: 1, maxLength: 6 }).map((parts) => parts.join('/'));

test('an ordinary name keeps its path', () => {
  expect(folderOf('week 2/día 1+2..csv')).toBe('results/week 2/día 1+2..csv/');
});

test('any names give distinct folders inside results/, which S3 and a disk can both hold', () => {
  const property = fc.property(name, name, name, (first, second, variant) => {
    const folder = folderOf(first);
    const member = folder + memberPathOf(folder, variant, second);
    expect(folder === folderOf(second)).toBe(first === second);
    for (const key of [folder, member].map((path) => `${path}certificate.txt.gz`)) {
      expect(posix.normalize(key)).toBe(key);
      expect(key).toMatch(/^results\/[^\0]+$/);
      expect(Buffer.byteLength(key)).toBeLessThanOrEqual(1024);
      expect(Math.max(...key.split('/').map((segment) => Buffer.byteLength(segment)))).toBeLessThanOrEqual(
        255,
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("an upload cannot take the folder of a sweep's job", () => {
  const sweep = folderOf('all.sweep.json');
  expect(folderOf('all.sweep.json/runs/fast/a.csv')).not.toBe(sweep + memberPathOf(sweep, 'fast', 'a.csv'));
});
