import { posix } from 'node:path';
import { requireJson } from '../../shared/jobs/documents.ts';
import { endWithError, endWithResult, newsOf } from '../../shared/jobs/ending.ts';
import { writeFiles, writeStatus } from '../../shared/jobs/folder.ts';
import { uploadChange } from '../../shared/jobs/interruption.ts';
import { resultFiles } from '../../shared/jobs/result-files.ts';
import type { JobInput } from '../../shared/jobs/state.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import { asFailed, type Checked, check } from './check.ts';
import { advanceSweep } from './sweep.ts';

/** Lambda's list price on arm64 in us-east-1. */
const USD_PER_GIGABYTE_SECOND = 0.0000133334;

function lambdaCostOf({ gigabyteSeconds }: Turn): BaseResult['lambdaCost'] {
  return {
    gigabyteSeconds: Number(gigabyteSeconds.toFixed(3)),
    estimatedUsd: Number((gigabyteSeconds * USD_PER_GIGABYTE_SECOND).toPrecision(3)),
  };
}

async function checkBest({ ports, state }: Turn, input: JobInput): Promise<Checked> {
  const { store, host } = ports;
  const { progress } = state;
  const saved = await requireJson<BaseResult>(store, progress.bestResult);
  const warnings = [...input.warnings, ...progress.notes, ...saved.warnings];
  const claimed = problemOf(saved).complete({ ...saved, warnings }, input.readOptions);
  const certificate = progress.certificate ? (await store.get(progress.certificate))?.body : undefined;
  if (!progress.failure) return check(input.instance, claimed, certificate, host.memoryBytes);
  // The checker may be what kept failing.
  const why = `This is the best plan that was saved, and its bound is unchecked: ${progress.failure}.`;
  return { result: await asFailed(input.instance, claimed, why), certificate, sound: true };
}

async function publish(turn: Turn): Promise<Change> {
  const { store, host } = turn.ports;
  const { key, progress } = turn.state;
  const input = await requireJson<JobInput>(store, progress.input);
  const { certificate, sound, ...checked } = await checkBest(turn, input);
  if (!sound) turn.observe({ type: 'check-failed' });
  const result = { ...checked.result, ...(host.billed && { lambdaCost: lambdaCostOf(turn) }) };
  const files = await resultFiles(input.instance, result, { title: posix.basename(key), certificate });
  await writeStatus(turn, newsOf(result));
  await writeFiles(turn, files);
  const change = await endWithResult(turn, result);
  // Checkpoints that gave a wrong answer must not be inherited.
  return sound ? change : { ...change, checkpoints: undefined };
}

/** Checks and publishes what a job has come to, or moves a sweep on. */
export async function resultStep(turn: Turn): Promise<Change> {
  const { phase, progress } = turn.state;
  const change = await uploadChange(turn.ports, turn.state);
  if (typeof change === 'object') return change;
  if (phase === 'sweeping') return advanceSweep(turn);
  return progress.error ? endWithError(turn, progress.error) : publish(turn);
}
