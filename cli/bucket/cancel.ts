import { requestCancel } from '../../shared/jobs/cancel.ts';
import { printable } from '../../shared/report/printable.ts';
import { print } from '../output.ts';
import type { Bucket } from './connect.ts';
import { findJobs, hasEnded, type Job, stateText } from './jobs.ts';

async function cancel(bucket: Bucket, job: Job): Promise<string> {
  if (await hasEnded(bucket, job)) return `has already ended: ${stateText(job)}`;
  const asked = await requestCancel(bucket.store, job.name);
  return asked
    ? 'is being cancelled; its best plan will be kept'
    : 'is already stopping, since its upload was deleted';
}

export async function cancelJobs(bucket: Bucket, names: string[]): Promise<void> {
  for (const job of await findJobs(bucket, names))
    print(printable(`${job.name} ${await cancel(bucket, job)}.`));
}
