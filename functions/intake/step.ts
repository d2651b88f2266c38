import { writeJson } from '../../shared/jobs/documents.ts';
import { endWithError } from '../../shared/jobs/ending.ts';
import { inputError, withWarnings } from '../../shared/jobs/errors.ts';
import { clearFolder, writeStatus } from '../../shared/jobs/folder.ts';
import { digestOf, isSweep, workingKey } from '../../shared/jobs/keys.ts';
import type { ObjectHead } from '../../shared/jobs/ports.ts';
import { NO_PROGRESS, restartFor } from '../../shared/jobs/state.ts';
import { countsOf } from '../../shared/jobs/sweep/ledger.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import { readMetadata, stampOf } from '../../shared/jobs/uploads.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import { readInput } from './input.ts';
import { planSweep } from './sweep.ts';

/** Adds to `warnings` what is worth telling even if the upload is refused. */
async function acceptInstance(turn: Turn, head: ObjectHead, warnings: string[]): Promise<Change> {
  const { job, member, checkpoints } = turn.state;
  const metadata = readMetadata(head);
  warnings.push(...metadata.warnings);
  const read = await readInput(turn, head, metadata.options);
  const document = { ...read, warnings: [...warnings, ...read.warnings] };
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
  const warnings: string[] = [];
  try {
    if (!head) throw new InputError({ place: 'file', cause: 'it was deleted before it could be read' });
    const change = await (isSweep(key) ? acceptSweep(turn, head) : acceptInstance(turn, head, warnings));
    turn.observe({ type: 'accepted' });
    return change;
  } catch (error) {
    if (error instanceof InputError) return endWithError(turn, withWarnings(inputError(error), warnings));
    throw error;
  }
}
