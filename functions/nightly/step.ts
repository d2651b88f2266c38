import { JSON_TYPE, readableJson } from '../../shared/jobs/documents.ts';
import { INBOX, NIGHTLY, nightlyName } from '../../shared/jobs/keys.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import type { NightlySettings } from '../environment.ts';

function dateIn(timeZone: string, time: number): string {
  const format = new Intl.DateTimeFormat('en-US', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  });
  const parts = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
  return `${parts.year}-${parts.month}-${parts.day}`;
}

/** Writes the manifest for the date of `time`, unless that date already has one. */
export async function nightlyStep(
  store: ObjectStore,
  { timeZone, deadlineMinutes, options, replan }: NightlySettings,
  time: number,
): Promise<{ key: string; started: boolean }> {
  const key = INBOX + nightlyName(dateIn(timeZone, time));
  const manifest = {
    version: 1,
    instances: NIGHTLY,
    variants: [{ name: 'default', options }],
    deadline: new Date(time + deadlineMinutes * 60_000).toISOString(),
    ...(replan && { replan }),
  };
  const tag = await store.put(key, readableJson(manifest), { ifTag: null, contentType: JSON_TYPE });
  return { key, started: tag !== undefined };
}
