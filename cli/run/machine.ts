// The pipeline's ports as they are on one's own machine.
import { randomUUID } from 'node:crypto';
import { availableParallelism, totalmem } from 'node:os';
import { DEFAULT_SETTINGS } from '../../functions/environment.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { INBOX, isNightly } from '../../shared/jobs/keys.ts';
import type { Host, Settings } from '../../shared/jobs/ports.ts';
import { metadataOf } from '../../shared/jobs/uploads.ts';
import type { Options } from '../../shared/problem/options.ts';
import type { RunChoices } from './flags.ts';

const SOLVER_MEMORY_BYTES = 2 * 2 ** 30;
/** Infinity would not survive JSON. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

export function isNightlyKey(key: string): boolean {
  return isNightly(key.slice(INBOX.length));
}

/** Flags act as each upload's metadata. A night's manifest has its own, or other flags would run it again. */
export function storeFor(dir: string, flags: Options): FolderStore {
  const metadata = metadataOf(flags);
  return new FolderStore(dir, (key) => (key.startsWith(INBOX) && !isNightlyKey(key) ? metadata : {}));
}

/** There is no bill, so only the size of a sweep is limited. */
export function settingsFor({ sliceSeconds }: RunChoices): Settings {
  return {
    ...DEFAULT_SETTINGS,
    sliceSeconds,
    maxTimeLimit: UNLIMITED,
    maxSlices: UNLIMITED,
    maxSweepSeconds: UNLIMITED,
  };
}

/** The folder's lock shows that every earlier run is gone, so each run is an era of its own. */
export function hostFor({ concurrency }: RunChoices, threads?: number): Host {
  return {
    memoryBytes: Math.min(SOLVER_MEMORY_BYTES, totalmem() / concurrency),
    threads: threads ?? Math.max(1, Math.floor(availableParallelism() / concurrency)),
    endsAt: UNLIMITED,
    settleMs: 0,
    era: randomUUID(),
    goneHolders: new Set(),
    billed: false,
  };
}
