import { requireJson, writeJson } from '../../shared/jobs/documents.ts';
import { inputError } from '../../shared/jobs/ending.ts';
import { bestOf, writeStatus } from '../../shared/jobs/folder.ts';
import { interruptionOf } from '../../shared/jobs/interruption.ts';
import { checkpointKey, workingKey } from '../../shared/jobs/keys.ts';
import type { JobInput } from '../../shared/jobs/state.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import { InputError } from '../../shared/problem/errors.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import { withHeartbeat } from './heartbeat.ts';
import type { Compute, SliceReply, SliceRequest, Solved } from './slice.ts';

/** To pack and upload a checkpoint of 100 MB and its certificate several times over. */
const SAVING_SECONDS = 90;

type Timing = Pick<SliceRequest, 'seconds' | 'withinSeconds' | 'last'>;

function timingOf({ ports, state }: Turn, cancelled: boolean): Timing {
  const { settings, host } = ports;
  const { slices } = state.progress;
  const hurry = state.member?.hurry;
  const now = ports.now();
  const left = (host.endsAt - now) / 1000;
  const withinSeconds = left - Math.min(SAVING_SECONDS, left / 3);
  if (cancelled) return { seconds: 0, withinSeconds, last: 'cancelled' };
  const seconds = Math.min(settings.sliceSeconds, hurry && slices === 0 ? hurry.firstSliceSeconds : Infinity);
  const untilStop = hurry ? (hurry.stopAt - now) / 1000 : Infinity;
  if (untilStop <= Math.min(seconds, withinSeconds))
    return { seconds, withinSeconds: untilStop, last: 'deadline' };
  return { seconds, withinSeconds, last: slices + 1 >= settings.maxSlices ? 'slice-limit' : undefined };
}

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

/** Everything goes under new keys, which count only once the state points to them. */
async function storeSlice(turn: Turn, solved: Solved, { from, notes }: Attempt): Promise<Change> {
  const { job, progress, checkpoints } = turn.state;
  const { store } = turn.ports;
  const put = async (key: string, body?: Uint8Array): Promise<string | undefined> => {
    if (body) await store.put(key, body);
    return body && key;
  };
  const checkpoint = await put(checkpointKey(job, turn.writer), solved.checkpoint);
  const certificate = await put(workingKey(job, turn.writer, 'certificate.txt.gz'), solved.certificate);
  const bestResult = workingKey(job, turn.writer, 'best.json');
  await writeJson(store, bestResult, solved.result);
  return {
    phase: solved.finished ? 'publishing' : 'solving',
    checkpoints: checkpoints && {
      ...checkpoints,
      keys: [checkpoint, from].filter((key) => key !== undefined),
    },
    progress: {
      ...progress,
      bestResult,
      certificate,
      slices: progress.slices + 1,
      gigabyteSeconds: turn.gigabyteSeconds,
      notes: [...new Set([...progress.notes, ...notes])],
    },
  };
}

/** Solves for one slice and saves it. */
export async function solverStep(turn: Turn, compute: Compute): Promise<Change> {
  const { ports, state } = turn;
  const { store, host } = ports;
  const { memoryBytes } = host;
  const { progress } = state;
  const interruption = await interruptionOf(ports, state);
  if (typeof interruption === 'object') return interruption;

  const { instance, options } = await requireJson<JobInput>(store, progress.input);
  const best = progress.bestResult
    ? bestOf(await requireJson<BaseResult>(store, progress.bestResult))
    : undefined;
  const threads = Math.min(options.threads ?? Infinity, host.threads);
  const started = ports.now();
  const attempt = await withHeartbeat(turn, best, (controls) =>
    fromNewestSound(turn, (checkpoint) => {
      const timing = timingOf(turn, interruption === 'cancelled');
      const request = {
        instance,
        options: { ...options, threads },
        checkpoint,
        memoryBytes,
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
      progress: { ...progress, error: inputError(new InputError(reply.faults)) },
    };
  }
  const change = await storeSlice(turn, reply, attempt);
  if (!reply.finished) {
    // The status shows only what is saved, so that a crash never takes a bound back.
    await turn.save(change);
    await writeStatus(turn, { state: 'running', best: bestOf(reply.result) });
  }
  return change;
}
