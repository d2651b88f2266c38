// Writing in a job's result folder, which takes the job's lease.
import type { BaseResult } from '../problem/result.ts';
import { JSON_TYPE, readableJson } from './documents.ts';
import { RESULT_FILES, STATUS_FILE } from './keys.ts';
import type { ResultFile } from './result-files.ts';
import type { Status } from './status.ts';
import type { Turn } from './turn.ts';

export type StatusNews = Pick<Status, 'state' | 'best' | 'live' | 'counts' | 'message' | 'errorKind'>;

export function bestOf(result: BaseResult & { readonly berths?: unknown }): Status['best'] {
  const { status, reason, cost, lowerBound, gap, seconds, slices, order, berths } = result;
  return { status, reason, cost, lowerBound, gap, seconds, slices, order, berths };
}

export function statusOf({ state, ports }: Turn, news: StatusNews): Status {
  return {
    version: 1,
    job: state.job,
    key: state.key,
    uploadId: state.upload.id,
    startedAt: new Date(state.upload.startedAt).toISOString(),
    updatedAt: new Date(ports.now()).toISOString(),
    ...news,
  };
}

export function jsonFile(name: string, document: unknown): ResultFile {
  return { name, contentType: JSON_TYPE, body: readableJson(document) };
}

/** One after the other, so that the last one vouches for the rest. */
export async function writeFiles({ state, ports }: Turn, files: readonly ResultFile[]): Promise<void> {
  for (const { name, body, contentType } of files)
    await ports.store.put(state.folder + name, body, { contentType });
}

export async function writeStatus(turn: Turn, news: StatusNews): Promise<void> {
  const status = statusOf(turn, news);
  await writeFiles(turn, [jsonFile(STATUS_FILE, status)]);
  turn.observe({ type: 'status', status });
}

/** The outcome goes first, so that it never stands beside the files of another. */
export async function clearFolder({ state, ports }: Turn): Promise<void> {
  // A sweep makes thousands of folders, and they are new.
  if (state.member && state.turn === 1 && state.attempts === 1) return;
  for (const name of RESULT_FILES) await ports.store.delete(state.folder + name);
}
