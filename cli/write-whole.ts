import { rename, rm, writeFile } from 'node:fs/promises';

/** Replaces a file in one step: whenever the process dies, the path holds the old content or the new. */
export async function writeWhole(path: string, content: Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
