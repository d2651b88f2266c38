import { randomUUID } from 'node:crypto';
import { access, constants, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { atPath, readBytes } from '../../library/files.ts';
import { checkByteCount, LIMITS } from '../../shared/formats/limits.ts';
import { INBOX, isPlainPath, isUpload, LONGEST_KEY_BYTES } from '../../shared/jobs/keys.ts';
import { metadataOf, UPLOAD_ID } from '../../shared/jobs/uploads.ts';
import { InputError } from '../../shared/problem/errors.ts';
import type { Options } from '../../shared/problem/options.ts';
import { printable } from '../../shared/report/printable.ts';
import { prepareToWrite } from '../destinations.ts';
import { print, tell } from '../output.ts';
import type { Bucket } from './connect.ts';
import { follow } from './follow.ts';
import type { Job } from './jobs.ts';

export interface SubmitFlags {
  readonly prefix?: string;
  readonly wait?: boolean;
  readonly out?: string;
}

function refuse(place: string, cause: string): never {
  throw new InputError({ place, cause });
}

function folderIn(prefix = ''): string {
  const folder = prefix.replace(/\/$/, '');
  if (prefix === '') return '';
  return isPlainPath(folder)
    ? `${folder}/`
    : refuse('--prefix', 'must be a path with no empty, "." or ".." part');
}

async function checkFile(file: string): Promise<void> {
  const stats = await stat(file);
  if (stats.isDirectory()) refuse(file, 'is a folder; name the files in it');
  checkByteCount(stats.size, LIMITS.fileBytes, file);
  await access(file, constants.R_OK);
}

/** The files by their jobs' names. All are checked before any is uploaded. */
async function nameFiles(files: readonly string[], folder: string): Promise<Map<string, string>> {
  const named = new Map<string, string>();
  for (const file of new Set(files)) {
    const name = folder + basename(file);
    await atPath(file, () => checkFile(file));
    if (!isUpload(INBOX + name))
      refuse(file, `the inbox ignores ${name} as a hidden or temporary file; rename it`);
    if (Buffer.byteLength(INBOX + name) > LONGEST_KEY_BYTES) {
      refuse(file, `its key would be longer than the ${LONGEST_KEY_BYTES} bytes that S3 allows`);
    }
    if (named.has(name))
      refuse(file, `has the same name as ${named.get(name)}; submit it with another --prefix`);
    named.set(name, file);
  }
  return named;
}

export async function submitFiles(
  bucket: Bucket,
  files: string[],
  options: Options,
  flags: SubmitFlags,
): Promise<void> {
  const { prefix, wait, out = '.' } = flags;
  if (!wait && flags.out !== undefined) refuse('--out', 'needs --wait');
  const named = await nameFiles(files, folderIn(prefix));
  if (wait) await prepareToWrite(out, [], files[0]);

  const uploads: Job[] = [];
  for (const [name, file] of named) {
    const uploadId = randomUUID();
    const metadata = { ...metadataOf(options), [UPLOAD_ID]: uploadId };
    await bucket.store.put(INBOX + name, await readBytes(file), { metadata });
    uploads.push({ name, uploadId, since: Date.now() });
    (wait ? tell : print)(printable(`Submitted ${name} as s3://${bucket.name}/${INBOX}${name}`));
  }
  if (!wait) return;
  tell('Waiting. Ctrl-C leaves the work running; berthwise fetch gets the results later.');
  await follow(bucket, uploads, out);
}
