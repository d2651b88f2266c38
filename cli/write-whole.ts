import { rename, rm, writeFile } from 'node:fs/promises';

export interface NewFile {
  readonly path: string;
  readonly body: Uint8Array;
}

const temporaryOf = (path: string): string => `${path}.${process.pid}.tmp`;

/**
 * Removes `outdated` and puts `files` in place, each in the order given. All are written out first, so a disk
 * that fills up costs none of the old ones.
 */
export async function replaceFiles(outdated: readonly string[], files: readonly NewFile[]): Promise<void> {
  try {
    for (const { path, body } of files) await writeFile(temporaryOf(path), body, { flush: true });
    for (const path of outdated) await rm(path, { force: true });
    for (const { path } of files) await rename(temporaryOf(path), path);
  } finally {
    for (const { path } of files) await rm(temporaryOf(path), { force: true });
  }
}

/** Replaces a file in one step: whenever the process dies, the path holds the old content or the new. */
export function writeWhole(path: string, body: Uint8Array): Promise<void> {
  return replaceFiles([], [{ path, body }]);
}

/** True for a failed write that will fail again until someone makes room. */
export function isOutOfRoom(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(Object(error).code);
}
