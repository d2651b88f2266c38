import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { download } from '../../../cli/bucket/download.ts';
import { workFolder } from '../../support/command.ts';

test('a key that is not a plain path is passed over with a warning, and nothing leaves the folder', async () => {
  const odd = [
    'results/../../up.txt',
    'results/a/../b.txt',
    'results//c.txt',
    'results/a/..',
    'results/a/\0',
  ];
  const keys = [...odd, 'results/marker/', 'results/a/result.json'];
  const store = { list: () => keys.map((key) => ({ key })), get: async () => ({ body: Buffer.from('1') }) };
  const { path } = workFolder();
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);

  expect(await download(store, 'results/', path('out'))).toBe(1);
  expect(readdirSync(path('.'), { recursive: true })).toEqual([
    'out',
    'out/results',
    'out/results/a',
    'out/results/a/result.json',
  ]);
  expect(stderr).toHaveBeenCalledTimes(odd.length);
  stderr.mockRestore();
});
