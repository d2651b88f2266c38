// A job as a client sees it.
import pMap from 'p-map';
import { folderOf, INBOX } from '../../shared/jobs/keys.ts';
import { outcomeOf, readStatus } from '../../shared/jobs/outcome.ts';
import type { ObjectHead } from '../../shared/jobs/ports.ts';
import type { Figures, Status, SweepCounts } from '../../shared/jobs/status.ts';
import { uploadIdOf } from '../../shared/jobs/uploads.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { type Bucket, CONCURRENT_REQUESTS } from './connect.ts';

export interface Job {
  /** The upload's key without `inbox/`. */
  readonly name: string;
  /** The upload that counts: the one in the inbox or, if that was deleted, the one that the results are of. */
  readonly uploadId: string;
  /** When it was uploaded, in milliseconds since 1970. */
  readonly since: number;
  /** Undefined until intake has taken this upload. */
  readonly status?: Status;
}

function jobOf(name: string, upload?: ObjectHead, status?: Status): Job | undefined {
  if (!upload)
    return status && { name, uploadId: status.uploadId, since: Date.parse(status.startedAt), status };
  const uploadId = uploadIdOf(upload);
  return {
    name,
    uploadId,
    since: upload.modified,
    status: status?.uploadId === uploadId ? status : undefined,
  };
}

/** Undefined if there is neither an upload nor a result of this name. */
export async function readJob({ store }: Bucket, name: string): Promise<Job | undefined> {
  // The status first: a refused GET says why, and a refused HEAD does not.
  const status = await readStatus(store, folderOf(name));
  return jobOf(name, await store.head(INBOX + name), status);
}

/** True once all the files of the job's outcome are there. */
export async function hasEnded({ store }: Bucket, { name, status }: Job): Promise<boolean> {
  return status !== undefined && (await outcomeOf(store, folderOf(name), status)) !== undefined;
}

/**
 * The jobs that a user named, with or without `inbox/`.
 * @throws InputError with every name that is no job.
 */
export async function findJobs(bucket: Bucket, names: readonly string[]): Promise<Job[]> {
  const find = async (name: string): Promise<Job | undefined> =>
    (await readJob(bucket, name)) ?? (name.startsWith(INBOX) ? find(name.slice(INBOX.length)) : undefined);
  const jobs = await pMap(names, find, { concurrency: CONCURRENT_REQUESTS });
  const cause = `there is no such job in the bucket ${bucket.name}; berthwise status lists them`;
  const faults = names.filter((_, index) => !jobs[index]).map((place) => ({ place, cause }));
  if (faults.length > 0) throw new InputError(faults);
  return jobs.filter((job) => job !== undefined);
}

export function figuresOf({ status }: Job): Figures | undefined {
  return status?.live ?? status?.best;
}

function countsText({ finished, total, error, conflict = 0, noPlan = 0 }: SweepCounts): string {
  const errors = { 'in conflict': conflict, 'without a plan': noPlan, failed: error - conflict - noPlan };
  const parts = Object.entries(errors).flatMap(([words, count]) => (count > 0 ? `${count} ${words}` : []));
  return [`${finished}/${total}`, ...parts].join(', ');
}

/** A word or three for where the job stands. */
export function stateText({ status }: Job): string {
  if (!status) return 'waiting';
  const { state, best, counts, errorKind } = status;
  if (counts) return `${state} ${countsText(counts)}`;
  if (errorKind === 'conflict' || errorKind === 'no-plan') return `${state} (${errorKind})`;
  if (state !== 'done' || !best) return state;
  return best.reason ? `${best.status} (${best.reason})` : best.status;
}
