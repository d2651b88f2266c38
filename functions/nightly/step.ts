import { JSON_TYPE, readableJson } from '../../shared/jobs/documents.ts';
import { INBOX, NIGHTLY, NIGHTLY_VARIANT, nightlyName } from '../../shared/jobs/keys.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import type { NightlySettings } from '../environment.ts';

/** As in 2026-03-31T03:00+02:00. */
function timeIn(timeZone: string, time: number): string {
  const format = new Intl.DateTimeFormat('en-US', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
    timeZoneName: 'longOffset',
  });
  const parts = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
  const offset = parts.timeZoneName.slice('GMT'.length) || '+00:00';
  return `${parts.year}-${parts.month}-${parts.day}T${parts.hour}:${parts.minute}${offset}`;
}

/** Writes the manifest for the date of `time`, unless that date already has one. */
export async function nightlyStep(
  store: ObjectStore,
  { timeZone, deadlineMinutes, options, replan }: NightlySettings,
  time: number,
): Promise<{ key: string; started: boolean }> {
  const now = timeIn(timeZone, time);
  const key = INBOX + nightlyName(now.split('T')[0]);
  const manifest = {
    version: 1,
    instances: NIGHTLY,
    variants: [{ name: NIGHTLY_VARIANT, options }],
    deadline: new Date(time + deadlineMinutes * 60_000).toISOString(),
    ...(replan && { replan, now }),
  };
  const tag = await store.put(key, readableJson(manifest), { ifTag: null, contentType: JSON_TYPE });
  return { key, started: tag !== undefined };
}
