import { LIMITS } from '../../shared/formats/limits.ts';
import { checkSeconds, timeLimitOf } from '../../shared/jobs/allowance.ts';
import { writeJson } from '../../shared/jobs/documents.ts';
import { download } from '../../shared/jobs/download.ts';
import { endWithError, inputError } from '../../shared/jobs/ending.ts';
import { clearFolder, writeStatus } from '../../shared/jobs/folder.ts';
import { digestOf, isSweep, workingKey } from '../../shared/jobs/keys.ts';
import type { ObjectHead } from '../../shared/jobs/ports.ts';
import { type JobInput, NO_PROGRESS, restartFor } from '../../shared/jobs/state.ts';
import { countsOf } from '../../shared/jobs/sweep/ledger.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import { optionsOf, stampOf } from '../../shared/jobs/uploads.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { DEFAULT_OPTIONS } from '../../shared/problem/options.ts';
import { problemOf, readAny } from '../../shared/seam/choose.ts';
import { planSweep } from './sweep.ts';

async function readInput({ ports, state }: Turn, head: ObjectHead): Promise<JobInput> {
  const { store, settings } = ports;
  const { defaults, maxTimeLimit } = settings;
  const overrides = { ...optionsOf(head), ...state.member?.options };
  const bytes = await download(store, head, LIMITS.fileBytes, 'file');
  const upload = await readAny(bytes, { name: head.key, options: overrides, defaults });
  const asked = { ...upload.options, ...overrides };
  const timeLimit = timeLimitOf(asked, settings);
  checkSeconds('timeLimit', timeLimit, Math.min(maxTimeLimit, state.member?.mostSeconds ?? Infinity));
  const { method, gap, seed, threads } = { ...DEFAULT_OPTIONS, ...defaults, ...asked };
  await problemOf(upload.instance).screen(upload.instance, { method });
  return { version: 1, ...upload, options: { method, timeLimit, gap, seed, threads } };
}

async function acceptInstance(turn: Turn, head: ObjectHead): Promise<Change> {
  const { job, member, checkpoints } = turn.state;
  const document = await readInput(turn, head);
  const input = workingKey(job, turn.writer, 'input.json');
  await writeJson(turn.ports.store, input, document);
  await clearFolder(turn);
  await writeStatus(turn, { state: 'queued' });

  const { instance, options } = document;
  const identity = problemOf(instance).identity(instance);
  const fingerprint = digestOf(JSON.stringify([...identity, options.method, options.seed]));
  // A sweep compares times, so its jobs always start afresh.
  const keys = !member && checkpoints?.fingerprint === fingerprint ? checkpoints.keys : [];
  const progress = { ...NO_PROGRESS, input, gigabyteSeconds: turn.ownGigabyteSeconds };
  return { phase: 'solving', progress, checkpoints: { fingerprint, keys } };
}

async function acceptSweep(turn: Turn, head: ObjectHead): Promise<Change> {
  const { ports, state } = turn;
  const ledger = await planSweep(ports, head);
  const input = workingKey(state.job, turn.writer, 'ledger.json');
  await writeJson(ports.store, input, ledger);
  await clearFolder(turn);
  await writeStatus(turn, { state: 'queued', counts: countsOf(ledger) });
  // From the clock, so that it still grows if the sweep's state was lost.
  const run = Math.max(ports.now(), (state.run ?? 0) + 1);
  return { phase: 'sweeping', progress: { ...NO_PROGRESS, input }, run };
}

/** Reads an upload and readies it for the solver, or refuses it. */
export async function intakeStep(turn: Turn): Promise<Change> {
  const { store, now } = turn.ports;
  const { key, member, upload } = turn.state;
  const head = await store.head(key);
  if (head && !member && stampOf(head) !== upload.stamp) return restartFor(head, now());
  try {
    if (!head) throw new InputError({ place: 'file', cause: 'it was deleted before it could be read' });
    const change = await (isSweep(key) ? acceptSweep : acceptInstance)(turn, head);
    turn.observe({ type: 'accepted' });
    return change;
  } catch (error) {
    if (error instanceof InputError) return endWithError(turn, inputError(error));
    throw error;
  }
}
