import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

async function withCheckpoint() {
  const { berthwise, path } = workFolder({ 'a.json': paperExample, 'b.json': generatedInstance(3, 1) });
  const solve = (file: string) => berthwise('solve', file, '--json', '--checkpoint', 'saved');
  writeFileSync(path('saved'), '');
  expect(await solve('a.json')).toMatchObject({ status: 0, stderr: '' });
  return { solve, path, saved: readFileSync(path('saved')) };
}

test('a damaged checkpoint starts again, says so, and is kept beside any kept before', async () => {
  const { solve, path, saved } = await withCheckpoint();
  const damaged = { 'saved.damaged': saved.subarray(0, -1), 'saved.damaged-2': Buffer.from('my notes') };
  for (const [aside, bytes] of Object.entries(damaged)) {
    writeFileSync(path('saved'), bytes);
    const { status, stdout, stderr } = await solve('a.json');
    expect([status, JSON.parse(stdout).slices]).toEqual([0, 1]);
    expect(stderr).toContain(`starting again, and keeping the old file as ${aside}`);
  }
  for (const [aside, bytes] of Object.entries(damaged)) expect(readFileSync(path(aside))).toEqual(bytes);
  expect(JSON.parse((await solve('a.json')).stdout)).toMatchObject({ slices: 2, status: 'optimal' });
});

test("another instance's checkpoint is refused and left as it is", async () => {
  const { solve, path, saved } = await withCheckpoint();
  expect(await solve('b.json')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('another instance'),
  });
  expect(readFileSync(path('saved'))).toEqual(saved);
});

test("a newer release's checkpoint is refused and left as it is", async () => {
  const { solve, path, saved } = await withCheckpoint();
  saved.writeUInt16LE(99, 'BWSNAP'.length);
  writeFileSync(path('saved'), saved);
  expect(await solve('a.json')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('version 99'),
  });
  expect(readFileSync(path('saved'))).toEqual(saved);
});
