import { LIMITS } from '../../shared/formats/limits.ts';
import { checkSeconds, timeLimitOf } from '../../shared/jobs/allowance.ts';
import { download } from '../../shared/jobs/download.ts';
import type { ObjectHead } from '../../shared/jobs/ports.ts';
import type { JobInput } from '../../shared/jobs/state.ts';
import type { Turn } from '../../shared/jobs/turn.ts';
import { DEFAULT_OPTIONS, type Options, type ReadOptions } from '../../shared/problem/options.ts';
import { type AnyUpload, problemOf, readAny } from '../../shared/seam/choose.ts';
import { readWithLastPlan } from './last-plan.ts';

/**
 * Reads an instance and settles its options: its sweep's beat its `metadata`, which beat the file's own, which
 * beat the deployment's defaults.
 * @throws InputError, which is a ConflictError for rules that plainly cannot be kept.
 */
export async function readInput(
  { ports, state }: Turn,
  head: ObjectHead,
  metadata: Options,
): Promise<JobInput> {
  const { store, settings } = ports;
  const { defaults, maxTimeLimit } = settings;
  const { member } = state;
  const overrides = { ...metadata, ...member?.options };
  const bytes = await download(store, head, LIMITS.fileBytes, 'file');
  // The last plan comes as a default, which an order passes over without a word.
  const read = (more: ReadOptions): Promise<AnyUpload> =>
    readAny(bytes, { name: head.key, options: overrides, defaults: { ...defaults, ...more } });
  const upload = await (member?.replan ? readWithLastPlan(store, head.key, member.replan, read) : read({}));

  const problem = problemOf(upload.instance);
  const asked = { ...upload.options, ...overrides };
  const timeLimit = timeLimitOf(asked, settings);
  checkSeconds('timeLimit', timeLimit, Math.min(maxTimeLimit, member?.mostSeconds ?? Infinity));
  const { effort, gap, seed, threads, memory } = { ...DEFAULT_OPTIONS, ...defaults, ...asked };
  // A default that is one problem's method must not shut out the other problem.
  const usual = defaults.method && problem.methods.includes(defaults.method) ? defaults.method : 'auto';
  const options = { method: asked.method ?? usual, timeLimit, effort, gap, seed, threads, memory };
  await problem.screen(upload.instance, options);
  return { version: problem.versionOf(upload.instance), ...upload, options };
}
