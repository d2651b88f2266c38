import { join } from 'node:path';
import { folderOf, INBOX, RESULTS, STATUS_FILE } from '../../shared/jobs/keys.ts';
import { counted } from '../../shared/report/numbers.ts';
import { printable } from '../../shared/report/printable.ts';
import { fail, print, tell } from '../output.ts';
import { Narrator } from '../run/narrator.ts';
import type { Bucket } from './connect.ts';
import { download } from './download.ts';
import { findJobs, hasEnded, type Job, readJob, stateText } from './jobs.ts';

/** Downloads the results of a job that has ended, and prints them as `run` does. */
export async function collect(bucket: Bucket, { name, uploadId }: Job, dir: string): Promise<void> {
  await download(bucket.store, folderOf(name), dir);
  if ((await readJob(bucket, name))?.uploadId !== uploadId) {
    return fail(`${name}: it was uploaded again during the download; fetch it once that job has ended`);
  }
  await new Narrator(dir, bucket.store).tell(INBOX + name);
}

async function fetchJob(bucket: Bucket, job: Job, dir: string): Promise<void> {
  if (await hasEnded(bucket, job)) return collect(bucket, job, dir);
  // Until intake has run, whatever is in the folder belongs to an earlier upload.
  if (!job.status) return fail(`${job.name}: it is waiting to start, and has no results yet`);
  const folder = folderOf(job.name);
  await download(bucket.store, folder, dir);
  fail(
    `${job.name}: it has not ended (${stateText(job)}); its progress is in ${join(dir, folder, STATUS_FILE)}`,
  );
}

async function fetchAll(bucket: Bucket, dir: string): Promise<void> {
  const count = await download(bucket.store, RESULTS, dir);
  if (count > 0) print(printable(`Downloaded ${counted(count, 'file')} to ${join(dir, RESULTS)}`));
  else tell(`No results were downloaded from the bucket ${bucket.name}.`);
}

export async function fetchJobs(bucket: Bucket, names: string[], dir: string): Promise<void> {
  if (names.length === 0) return fetchAll(bucket, dir);
  for (const job of await findJobs(bucket, names)) await fetchJob(bucket, job, dir);
}
