import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const snippets = Array.from(
  readFileSync('docs/operators/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.for(snippets)("the manual's example %# runs on the built package, and prints what it says", (code) => {
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' });
  const promised = Array.from(code.matchAll(/; \/\/ (.*)/g), ([, line]) => line);
  expect(promised).not.toEqual([]);
  expect(printed.split('\n')).toEqual(expect.arrayContaining(promised));
});
