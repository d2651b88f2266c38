import { posix } from 'node:path';
import type { CheckLimits } from '../../shared/checker/verdict.ts';
import { requireJson, TERMINAL_VERSION } from '../../shared/jobs/documents.ts';
import { endWithError, endWithResult, endWithSavedError, newsOf } from '../../shared/jobs/ending.ts';
import { faultError } from '../../shared/jobs/errors.ts';
import { writeFiles, writeStatus } from '../../shared/jobs/folder.ts';
import { uploadChange } from '../../shared/jobs/interruption.ts';
import { issueOf, resultFiles } from '../../shared/jobs/result-files.ts';
import type { JobInput } from '../../shared/jobs/state.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import { PUBLISHING_SECONDS } from '../environment.ts';
import { type Checked, check, checkPlanOnly } from './check.ts';
import { keepLatest } from './latest.ts';
import { advanceSweep } from './sweep.ts';

/** Lambda's list price on arm64 in us-east-1. */
const USD_PER_GIGABYTE_SECOND = 0.0000133334;
/** Even a job that is late gets this long, which confirms most bounds. */
const SHORTEST_CHECK_SECONDS = 2;

function lambdaCostOf({ gigabyteSeconds }: Turn): BaseResult['lambdaCost'] {
  return {
    gigabyteSeconds: Number(gigabyteSeconds.toFixed(3)),
    estimatedUsd: Number((gigabyteSeconds * USD_PER_GIGABYTE_SECOND).toPrecision(3)),
  };
}

/** The check must end in time to publish: within the invocation, and before a sweep's deadline. */
function limitsOf({ ports, state }: Turn): CheckLimits {
  const { host, now } = ports;
  const left = (host.endsAt - now()) / 1000;
  // Other jobs wait for their checks too, so one takes no more than half of what is left.
  const beforeDeadline = ((state.member?.hurry?.deadline ?? Infinity) - now()) / 2000;
  const seconds = Math.min(
    left - Math.min(PUBLISHING_SECONDS, left / 3),
    Math.max(SHORTEST_CHECK_SECONDS, beforeDeadline),
  );
  return { memoryBytes: host.memoryBytes, seconds: Math.max(0, seconds) };
}

async function checkBest(
  turn: Turn,
  { instance, warnings, readOptions, columns }: JobInput,
): Promise<Checked> {
  const { store } = turn.ports;
  const { progress } = turn.state;
  const saved = await requireJson<BaseResult>(store, progress.bestResult, TERMINAL_VERSION);
  const warned = {
    ...saved,
    ...(columns && { columns }),
    warnings: [...warnings, ...progress.notes, ...saved.warnings],
  };
  const claimed = problemOf(saved).complete(warned, readOptions);
  const certificate = progress.certificate ? (await store.get(progress.certificate))?.body : undefined;
  return progress.failure
    ? checkPlanOnly(instance, claimed, certificate, progress.failure)
    : check(instance, claimed, certificate, limitsOf(turn));
}

async function publish(turn: Turn, { instance }: JobInput, checked: Checked): Promise<Change> {
  if ('rejection' in checked) return endWithError(turn, faultError(checked.rejection));
  const result = {
    ...checked.result,
    // A job that was given up gets no more work that could fail.
    ...(!turn.state.progress.failure && (await problemOf(instance).comparison(instance))),
    ...issueOf(checked.result, turn.ports.now()),
    ...(turn.ports.host.billed && { lambdaCost: lambdaCostOf(turn) }),
  };
  const { key, member, lane } = turn.state;
  const files = await resultFiles(instance, result, {
    title: posix.basename(key),
    isBrief: member && lane !== 'nightly',
    certificate: checked.certificate,
  });
  await writeStatus(turn, newsOf(result));
  await writeFiles(turn, files);
  await keepLatest(turn);
  return endWithResult(turn, result);
}

async function checkAndPublish(turn: Turn): Promise<Change> {
  const input = await requireJson<JobInput>(turn.ports.store, turn.state.progress.input, TERMINAL_VERSION);
  const checked = await checkBest(turn, input);
  if (!checked.sound) turn.observe({ type: 'check-failed' });
  const change = await publish(turn, input, checked);
  // Checkpoints that gave a wrong answer must not be inherited.
  return checked.sound ? change : { ...change, checkpoints: undefined };
}

/** Checks and publishes what a job has come to, or moves a sweep on. */
export async function resultStep(turn: Turn): Promise<Change> {
  const { phase, progress } = turn.state;
  const change = await uploadChange(turn.ports, turn.state);
  if (typeof change === 'object') return change;
  if (phase === 'sweeping') return advanceSweep(turn);
  return progress.error ? endWithSavedError(turn, progress.error) : checkAndPublish(turn);
}
