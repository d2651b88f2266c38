// Each nightly instance's newest result, under a path that does not change. The jobs of two nights hold different
// leases, so a pointer that only moves forwards says whose files belong there.
import { JSON_TYPE, readableJson } from '../../shared/jobs/documents.ts';
import { LATEST_FILE, latestOf, OUTCOME_FILES } from '../../shared/jobs/keys.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import { CONTENT_TYPES } from '../../shared/jobs/result-files.ts';
import type { Turn } from '../../shared/jobs/turn.ts';

/** The content of `latest.json`. */
interface Pointer {
  readonly version: 1;
  readonly night: string;
  /** Where the files come from. */
  readonly folder: string;
  /** Differs when a night is run again. */
  readonly copiedAt: string;
}

const MOST_ROUNDS = 5;

async function readPointer(
  store: ObjectStore,
  latest: string,
): Promise<(Pointer & { tag: string }) | undefined> {
  const stored = await store.get(latest + LATEST_FILE);
  return stored && { ...JSON.parse(new TextDecoder().decode(stored.body)), tag: stored.tag };
}

/** A folder without a result is that of a night that is being run again, which will then copy its own. */
async function copyResult(store: ObjectStore, folder: string, latest: string): Promise<void> {
  const result = await store.head(folder + OUTCOME_FILES.result);
  const files = await Promise.all(
    Object.entries(CONTENT_TYPES).map(async ([name, contentType]) => ({
      key: latest + name,
      contentType,
      stored: await store.get(folder + name),
    })),
  );
  if (!result || result.tag !== (await store.head(result.key))?.tag) return;
  for (const { key, contentType, stored } of files)
    await (stored ? store.put(key, stored.body, { contentType }) : store.delete(key));
}

/**
 * Call this once the job's own files are written. A late job copies the newer night's files, which also mends what an
 * earlier attempt of its own left. Whoever writes last looks at the pointer afterwards, so the newest files stay.
 */
export async function keepLatest({ state: { key, folder }, ports: { store, now } }: Turn): Promise<void> {
  const { night, latest } = latestOf(folder, key) ?? {};
  if (night === undefined || latest === undefined) return;
  const own: Pointer = { version: 1, night, folder, copiedAt: new Date(now()).toISOString() };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = await readPointer(store, latest);
    const isNewer = found !== undefined && found.night > night;
    const tag = isNewer
      ? found.tag
      : await store.put(latest + LATEST_FILE, readableJson(own), {
          ifTag: found?.tag ?? null,
          contentType: JSON_TYPE,
        });
    if (tag === undefined) continue;
    await copyResult(store, isNewer ? found.folder : folder, latest);
    if (tag === (await store.head(latest + LATEST_FILE))?.tag) return;
  }
  throw new Error(`${latest}${LATEST_FILE} kept changing`);
}
