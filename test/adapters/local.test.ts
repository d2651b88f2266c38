import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lockFolder } from '../../shared/adapters/local/folder-lock.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { readerOf } from '../support/bucket.ts';
import { temporaryFolder } from '../support/pipeline.ts';

test.each(['../outside', 'a/../../outside', '/outside', 'a/\0'])(
  'the key %j cannot leave the folder',
  async (key) => {
    const store = new FolderStore(join(temporaryFolder(), 'bucket'));
    await expect(store.put(key, Buffer.alloc(0))).rejects.toThrow('not a path inside the folder');
    await expect(store.get(key)).rejects.toThrow('not a path inside the folder');
  },
);

test('a list follows links, but neither in a circle nor to nowhere', async () => {
  const [root, library] = [temporaryFolder(), temporaryFolder()];
  writeFileSync(join(library, 'a.csv'), '');
  symlinkSync(library, join(root, 'library'));
  symlinkSync(library, join(library, 'circle'));
  symlinkSync('absent', join(library, 'broken'));
  expect(await readerOf(new FolderStore(root)).names('library/')).toEqual(['a.csv']);
});

test("another machine's run holds the folder until it has been silent for long", async () => {
  const root = temporaryFolder();
  const mark = join(root, 'jobs/.runs/1@1@elsewhere');
  mkdirSync(join(mark, '..'), { recursive: true });
  writeFileSync(mark, '');
  await expect(lockFolder(root)).rejects.toThrow('process 1 on elsewhere');
  utimesSync(mark, 0, 0);
  (await lockFolder(root))();
});
