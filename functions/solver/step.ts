import { encodeJson, requireJson, TERMINAL_VERSION } from '../../shared/jobs/documents.ts';
import { noPlanError, withWarnings } from '../../shared/jobs/errors.ts';
import { bestOf, writeStatus } from '../../shared/jobs/folder.ts';
import { interruptionOf } from '../../shared/jobs/interruption.ts';
import { checkpointKey, workingKey } from '../../shared/jobs/keys.ts';
import type { JobInput, JobProgress } from '../../shared/jobs/state.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import { withHeartbeat } from './heartbeat.ts';
import { meansOf, timingOf } from './means.ts';
import type { Compute, SliceReply, Solved } from './slice.ts';

interface Attempt {
  readonly reply: Exclude<SliceReply, { kind: 'unusable' }>;
  /** The checkpoint that it went on from. */
  readonly from?: string;
  readonly notes: readonly string[];
}

/** Goes on from the newest checkpoint that is sound, or else from nothing. */
async function fromNewestSound(
  turn: Turn,
  solve: (checkpoint?: Uint8Array) => Promise<SliceReply>,
): Promise<Attempt> {
  let cause: string | undefined;
  for (const from of [...(turn.state.checkpoints?.keys ?? []), undefined]) {
    const checkpoint = from === undefined ? undefined : await turn.ports.store.get(from);
    const reply: SliceReply =
      from && !checkpoint
        ? { kind: 'unusable', cause: 'it is missing or has expired' }
        : await solve(checkpoint?.body);
    if (reply.kind !== 'unusable') {
      const remedy = from ? 'went on from the one before' : 'started again';
      return {
        reply,
        from,
        notes: cause ? [`A checkpoint could not be used (${cause}), so solving ${remedy}.`] : [],
      };
    }
    cause ??= reply.cause;
    turn.observe({ type: 'checkpoint-lost' });
  }
  throw new Error(`the solver could not start: ${cause}`);
}

/** What is published if solving has finished with no plan. It is an answer, so nothing is tried again. */
function planlessEnd(
  { finished, result, reason = 'interrupted' }: Solved,
  { bestResult }: JobProgress,
  warnings: readonly string[],
): Pick<JobProgress, 'error' | 'failure'> {
  if (!finished || result) return {};
  if (bestResult) return { failure: 'its checkpoint was lost, and solving again found no plan' };
  return { error: withWarnings(noPlanError(reason), warnings) };
}

/** Everything goes under new keys, which count only once the state points to them. */
async function storeSlice(
  turn: Turn,
  solved: Solved,
  { from, notes }: Attempt,
  warnings: readonly string[],
): Promise<Change> {
  const { job, progress, checkpoints } = turn.state;
  const { store } = turn.ports;
  const put = async (key: string, body?: Uint8Array): Promise<string | undefined> => {
    if (body) await store.put(key, body);
    return body && key;
  };
  const checkpoint = await put(checkpointKey(job, turn.writer), solved.checkpoint);
  const certificate = await put(workingKey(job, turn.writer, 'certificate.txt.gz'), solved.certificate);
  const bestResult = await put(
    workingKey(job, turn.writer, 'best.json'),
    solved.result && encodeJson(solved.result),
  );
  return {
    phase: solved.finished ? 'publishing' : 'solving',
    checkpoints: checkpoints && {
      ...checkpoints,
      keys: [checkpoint, from].filter((key) => key !== undefined),
    },
    progress: {
      ...progress,
      bestResult: bestResult ?? progress.bestResult,
      certificate,
      slices: progress.slices + 1,
      gigabyteSeconds: turn.gigabyteSeconds,
      notes: [...new Set([...progress.notes, ...notes])],
      ...planlessEnd(solved, progress, warnings),
    },
  };
}

/** Solves for one slice and saves it. */
export async function solverStep(turn: Turn, compute: Compute): Promise<Change> {
  const { ports, state } = turn;
  const { store, host } = ports;
  const { progress } = state;
  const interruption = await interruptionOf(ports, state);
  if (typeof interruption === 'object') return interruption;

  const { instance, options, warnings } = await requireJson<JobInput>(
    store,
    progress.input,
    TERMINAL_VERSION,
  );
  const best = progress.bestResult
    ? bestOf(await requireJson<BaseResult>(store, progress.bestResult, TERMINAL_VERSION))
    : undefined;
  const started = ports.now();
  const attempt = await withHeartbeat(turn, best, (controls) =>
    fromNewestSound(turn, (checkpoint) => {
      const timing = timingOf(turn, interruption === 'cancelled');
      const request = {
        instance,
        ...meansOf(options, host),
        checkpoint,
        keepCheckpoint: !state.member,
      };
      return compute({ ...request, ...timing }, controls);
    }),
  );
  turn.observe({ type: 'slice', seconds: (ports.now() - started) / 1000 });

  const { reply } = attempt;
  if (reply.kind === 'refused') {
    return {
      phase: 'publishing',
      progress: { ...progress, error: withWarnings(reply.error, warnings) },
    };
  }
  const change = await storeSlice(turn, reply, attempt, warnings);
  if (!reply.finished) {
    // The status shows only what is saved, so that a crash never takes a bound back.
    await turn.save(change);
    await writeStatus(turn, { state: 'running', best: reply.result ? bestOf(reply.result) : best });
  }
  return change;
}
