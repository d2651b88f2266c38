import { globSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';

test('no files of the pipeline import each other in a circle, even for types', () => {
  const left = new Map(
    globSync('{shared/jobs,shared/adapters,functions}/**/*.ts').map((file) => {
      const imports = [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)];
      return [resolve(file), imports.map(([, path]) => resolve(dirname(file), path))];
    }),
  );
  expect(left.size).toBeGreaterThan(0);
  // Peels off the files that import none of those left. What stays is a circle, or leads to one.
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((path) => left.has(path))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
