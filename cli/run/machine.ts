// The pipeline's ports as they are on one's own machine.
import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { platform } from '#platform';
import { DEFAULT_SETTINGS } from '../../functions/environment.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { INBOX, isNightly } from '../../shared/jobs/keys.ts';
import type { Host, Settings } from '../../shared/jobs/ports.ts';
import { metadataOf } from '../../shared/jobs/uploads.ts';
import type { Options } from '../../shared/problem/options.ts';
import type { RunChoices } from './flags.ts';

/** Infinity would not survive JSON. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

export function isNightlyKey(key: string): boolean {
  return isNightly(key.slice(INBOX.length));
}

/**
 * With `--nightly` the zone is that of the run, so it must not override a file's own or be held against an order.
 * A tide table is a default too, since it does not fit in a file's metadata.
 */
export function sortFlags(flags: Options, { nightly }: RunChoices): { options: Options; defaults: Options } {
  const usual = [...(nightly ? ['timeZone'] : []), ...(flags.tides ? ['tides', 'tideUnit', 'tideZone'] : [])];
  const part = (isDefault: boolean): Options =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => usual.includes(name) === isDefault));
  return { options: part(false), defaults: part(true) };
}

/** Flags act as each upload's metadata. A night's manifest has its own, or other flags would run it again. */
export function storeFor(dir: string, flags: Options): FolderStore {
  const metadata = metadataOf(flags);
  return new FolderStore(dir, (key) => (key.startsWith(INBOX) && !isNightlyKey(key) ? metadata : {}));
}

/** There is no bill, so only the size of a sweep is limited. */
export function settingsFor({ sliceSeconds }: RunChoices, defaults: Options): Settings {
  return {
    ...DEFAULT_SETTINGS,
    sliceSeconds,
    defaults,
    maxTimeLimit: UNLIMITED,
    maxSlices: UNLIMITED,
    maxSweepSeconds: UNLIMITED,
  };
}

/** The folder's lock shows that every earlier run is gone, so each run is an era of its own. */
export function hostFor({ concurrency }: RunChoices, { threads, memory }: Options): Host {
  return {
    memoryBytes: (memory ? memory * 2 ** 20 : platform.defaultMemoryBytes()) / concurrency,
    threads: threads ?? Math.max(1, Math.floor(availableParallelism() / concurrency)),
    endsAt: UNLIMITED,
    settleMs: 0,
    era: randomUUID(),
    goneHolders: new Set(),
    billed: false,
  };
}
