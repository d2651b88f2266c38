// Where a nightly run that plans again finds each instance's last plan.
import { parseOptions } from '../../shared/formats/options.ts';
import { readJson, TERMINAL_VERSION } from '../../shared/jobs/documents.ts';
import { folderOf, memberPathOf, nightlyName, OUTCOME_FILES } from '../../shared/jobs/keys.ts';
import type { Membership } from '../../shared/jobs/messages.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import { ConflictError, InputError } from '../../shared/problem/errors.ts';
import type { ReadOptions } from '../../shared/problem/options.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import { type AnyUpload, problemOf } from '../../shared/seam/choose.ts';

/** Enough for a run that is started once a month. */
const MOST_NIGHTS_BACK = 35;
const DAY_MS = 86_400_000;

type Replan = NonNullable<Membership['replan']>;

/**
 * The newest result of an earlier night, so a night that failed is passed over, and running tonight again
 * starts from the same plan.
 */
async function lastResult(
  store: ObjectStore,
  key: string,
  { night, variant }: Replan,
): Promise<{ date: string; result: BaseResult } | undefined> {
  for (let back = 1; back <= MOST_NIGHTS_BACK; back++) {
    const [date] = new Date(Date.parse(night) - back * DAY_MS).toISOString().split('T');
    const sweep = folderOf(nightlyName(date));
    const result = await readJson<BaseResult>(
      store,
      sweep + memberPathOf(sweep, variant, key) + OUTCOME_FILES.result,
      TERMINAL_VERSION,
    );
    if (result) return { date, result };
  }
  return undefined;
}

/**
 * Reads the instance at `key` with its last plan. If that no longer fits the file, the file is read without it:
 * or else every later night would fail on the same plan.
 * @throws InputError for what is wrong with the file itself, and for a conflict with vessels that have berthed.
 */
export async function readWithLastPlan(
  store: ObjectStore,
  key: string,
  replan: Replan,
  readWith: (more: ReadOptions) => Promise<AnyUpload>,
): Promise<AnyUpload> {
  const read = (more: ReadOptions): Promise<AnyUpload> =>
    readWith({ ...more, ...(replan.now && { now: replan.now }) });
  const last = await lastResult(store, key, replan);
  if (!last) return read({});
  try {
    const problem = problemOf(last.result);
    await problem.claimOf(last.result, OUTCOME_FILES.result);
    return await read(parseOptions({ previous: problem.asPrevious(last.result) }, OUTCOME_FILES.result));
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof ConflictError) throw error;
    const upload = await read({});
    const [{ place, cause }] = error.faults;
    const warning = `The plan of ${last.date} does not fit this file (${place}: ${cause}), so it was planned afresh.`;
    return { ...upload, warnings: [...upload.warnings, warning] };
  }
}
