import type { BaseResult } from '../problem/result.ts';
import { readJson, TERMINAL_VERSION } from './documents.ts';
import { endWithResult, endWithSavedError } from './ending.ts';
import { faultError } from './errors.ts';
import { OUTCOME_FILES } from './keys.ts';
import type { Change, Turn } from './turn.ts';

/** Counted in the state, because a step that runs out of memory or time cannot report anything. */
export const MOST_ATTEMPTS = 4;

/** In place of a step that keeps failing: moves to the best outcome that asks less of the machine. */
export async function giveUp(turn: Turn): Promise<Change> {
  const { store } = turn.ports;
  const { phase, folder, progress, lastFault } = turn.state;
  if (phase !== 'reading') {
    if (progress.error) return endWithSavedError(turn, progress.error);
    // An attempt may have failed only after publishing. Then its outcome stands.
    const result = await readJson<BaseResult>(store, folder + OUTCOME_FILES.result, TERMINAL_VERSION);
    if (result) return endWithResult(turn, result);
    if (await store.head(folder + OUTCOME_FILES.summary)) return { phase: 'done' };
  }
  const cause = lastFault ? `the last fault was ${lastFault}` : 'it may have run out of memory or time';
  const failure = `${phase} failed ${MOST_ATTEMPTS} times; ${cause}`;
  const keepsPlan =
    phase !== 'reading' && progress.bestResult !== undefined && progress.failure === undefined;
  const outcome = keepsPlan ? { failure } : { error: faultError(failure) };
  // Until it has been read, the progress is that of an earlier upload.
  const bestResult = phase === 'reading' ? undefined : progress.bestResult;
  return { phase: 'publishing', progress: { ...progress, bestResult, ...outcome } };
}
