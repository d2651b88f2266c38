// Stands in for the bucket's events.
import { setTimeout } from 'node:timers/promises';
import { INBOX, isUpload, JOBS } from '../../shared/jobs/keys.ts';
import type { ObjectStore, Ports } from '../../shared/jobs/ports.ts';
import { loadState } from '../../shared/jobs/state-file.ts';

const SCAN_MS = 400;

/** Each upload's key, with what changes when the file does. */
export type InboxScan = Map<string, string>;

export async function scanInbox(store: ObjectStore): Promise<InboxScan> {
  const scan: InboxScan = new Map();
  for await (const { key, size, modified } of store.list(INBOX)) {
    if (isUpload(key)) scan.set(key, `${size} ${modified}`);
  }
  return scan;
}

/** Uploads whose jobs an earlier run left unfinished, even if the files have been deleted since. */
export async function unfinishedUploads(store: ObjectStore): Promise<string[]> {
  const keys: string[] = [];
  for await (const { key } of store.list(JOBS)) {
    const [, job, file] = key.split('/');
    const state = file === 'state.json' ? (await loadState(store, job)).state : undefined;
    if (state && state.phase !== 'done' && !state.member) keys.push(state.key);
  }
  return keys;
}

export function announceUploads({ queues }: Ports, keys: Iterable<string>): Promise<void> {
  return queues.send(
    'upload-intake',
    [...keys].map((key) => ({ kind: 'upload', key, settled: true })),
  );
}

/** Polls, which works on network drives too. A file is announced once it has stopped changing. */
export async function watchInbox(ports: Ports, first: InboxScan, signal: AbortSignal): Promise<void> {
  const announced = new Map(first);
  let previous = first;
  while (await setTimeout(SCAN_MS, true, { signal }).catch(() => false)) {
    const scan = await scanInbox(ports.store);
    for (const key of announced.keys()) if (!scan.has(key)) announced.delete(key);
    const settled = [...scan].filter(
      ([key, mark]) => mark === previous.get(key) && mark !== announced.get(key),
    );
    for (const [key, mark] of settled) announced.set(key, mark);
    await announceUploads(
      ports,
      settled.map(([key]) => key),
    );
    previous = scan;
  }
}
