import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';
import { diskThatFills } from '../support/full-disk.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

test('on a disk that fills at any of its files, solve --out leaves the last plan as it was', async () => {
  const { start, berthwise, path } = workFolder({ old: generatedInstance(6, 1), new: paperExample });
  const folder = () => readdirSync(path('plan')).map((name) => [name, readFileSync(path(`plan/${name}`))]);
  await berthwise('solve', 'old', '--method', 'cuts', '--out', 'plan');
  const before = folder();
  for (const failing of [1, 3]) {
    const { ended } = start(
      ['solve', 'new', '--out', 'plan'],
      diskThatFills(`(count) => count >= ${failing}`),
    );
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/plan: .*left as it was.*ENOSPC/),
    });
    expect(folder()).toEqual(before);
  }
});
