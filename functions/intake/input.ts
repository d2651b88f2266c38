import { LIMITS } from '../../shared/formats/limits.ts';
import { checkSeconds, timeLimitOf } from '../../shared/jobs/allowance.ts';
import { download } from '../../shared/jobs/download.ts';
import { terminalKeysOf } from '../../shared/jobs/keys.ts';
import type { ObjectHead, ObjectStore } from '../../shared/jobs/ports.ts';
import type { JobInput } from '../../shared/jobs/state.ts';
import type { Turn } from '../../shared/jobs/turn.ts';
import { InputError } from '../../shared/problem/errors.ts';
import {
  DEFAULT_OPTIONS,
  type Options,
  type ReadOptions,
  type TerminalFile,
} from '../../shared/problem/options.ts';
import { type AnyUpload, problemOf, readAny, readTerminalFile } from '../../shared/seam/choose.ts';
import { readWithLastPlan } from './last-plan.ts';

/** @throws InputError with places that name the terminal file. */
async function terminalFor(store: ObjectStore, key: string): Promise<TerminalFile | undefined> {
  const heads = await Promise.all(terminalKeysOf(key).map((candidate) => store.head(candidate)));
  const [head, other] = heads.filter((found) => found !== undefined);
  if (!head) return undefined;
  if (other) throw new InputError({ place: head.key, cause: `${other.key} is there too; keep one` });
  try {
    return await readTerminalFile(await download(store, head, LIMITS.fileBytes, 'file'), head.key);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ place, cause }) => ({ place: `${head.key}, ${place}`, cause })));
  }
}

/**
 * Reads an instance and settles its options: its sweep's beat its `metadata`, which beat the file's own, which
 * beat its terminal file's and then the deployment's defaults.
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
  const terminal = await terminalFor(store, head.key);
  // The last plan comes as a default, which an order passes over without a word.
  const read = (more: ReadOptions): Promise<AnyUpload> =>
    readAny(bytes, { name: head.key, options: overrides, defaults: { ...defaults, terminal, ...more } });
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
