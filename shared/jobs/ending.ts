// The last writes of a job.
import type { BaseResult } from '../problem/result.ts';
import { printable } from '../report/printable.ts';
import type { JobOutcome } from '../report/summary.ts';
import { readJson, TERMINAL_VERSION } from './documents.ts';
import {
  bestOf,
  clearFolder,
  jsonFile,
  type StatusNews,
  statusOf,
  writeFiles,
  writeStatus,
} from './folder.ts';
import { OUTCOME_FILES } from './keys.ts';
import { NO_PROGRESS } from './state.ts';
import type { JobError, Status } from './status.ts';
import { writeRow } from './sweep/rows.ts';
import type { Change, Turn } from './turn.ts';

/** SNS refuses a subject of 100 characters. */
const LONGEST_SUBJECT = 99;

/** A digest is worth less than the outcome that it tells of, so its failure does not undo that. */
export async function sendDigest(turn: Turn, headline: string, lines: readonly string[]): Promise<void> {
  const { lane, member, folder } = turn.state;
  if (lane !== 'nightly' || member || !turn.ports.notify) return;
  const text = [headline, ...lines, `See ${folder}`].map(printable).join('\n');
  await turn.tolerate(turn.ports.notify(`Berthwise nightly: ${headline}`.slice(0, LONGEST_SUBJECT), text));
}

/** Call this once the outcome's files are written. A sweep's job gives its `outcome` to the sweep. */
export async function end(turn: Turn, news: StatusNews, outcome?: JobOutcome): Promise<Change> {
  const { member, checkpoints } = turn.state;
  if (member && outcome) await writeRow(turn.ports.store, member, outcome);
  turn.observe({ type: 'ended', status: statusOf(turn, news) });
  const kept = checkpoints && !member ? { ...checkpoints, keys: checkpoints.keys.slice(0, 1) } : undefined;
  return { phase: 'done', progress: NO_PROGRESS, checkpoints: kept };
}

export function newsOf(result: BaseResult): StatusNews {
  const failed = result.reason === 'failed';
  return {
    state: failed ? 'failed' : 'done',
    best: bestOf(result),
    message: failed ? result.warnings.at(-1) : undefined,
  };
}

export function endWithResult(turn: Turn, result: BaseResult): Promise<Change> {
  const { status, reason, cost, lowerBound, gap, seconds, method, order, lambdaCost } = result;
  const news = newsOf(result);
  return end(turn, news, {
    status,
    reason,
    cost,
    lowerBound,
    gap,
    seconds,
    method,
    vessels: order.length,
    estimatedUsd: lambdaCost?.estimatedUsd,
    message: news.message,
  });
}

export async function endWithError(turn: Turn, error: JobError, best?: Status['best']): Promise<Change> {
  const { message, kind: errorKind, reason } = error;
  const news = { state: 'failed', best, message, errorKind } as const;
  await clearFolder(turn);
  await writeStatus(turn, news);
  await writeFiles(turn, [jsonFile(OUTCOME_FILES.error, error)]);
  await sendDigest(turn, 'the run failed', message.split('\n'));
  return end(turn, news, { status: 'error', errorKind, reason, message });
}

/** For the error that an earlier turn left in the state. The status keeps the plan, if there was one. */
export async function endWithSavedError(turn: Turn, error: JobError): Promise<Change> {
  const { bestResult } = turn.state.progress;
  const saved = bestResult
    ? await readJson<BaseResult>(turn.ports.store, bestResult, TERMINAL_VERSION)
    : undefined;
  return endWithError(turn, error, saved && bestOf({ ...saved, status: 'feasible', reason: 'failed' }));
}
