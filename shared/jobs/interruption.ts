// What a running job must ask now and then: is it still wanted?
import { isCancelled } from './cancel.ts';
import type { Ports } from './ports.ts';
import { type JobState, restartFor } from './state.ts';
import { loadState } from './state-file.ts';
import type { Change } from './turn.ts';
import { stampOf } from './uploads.ts';

/** A cancelled job publishes its best plan. A replaced one makes the given change and publishes nothing. */
export type Interruption = 'cancelled' | Change | undefined;

/** Deleting an upload is one way of cancelling it. */
export async function uploadChange({ store, now }: Ports, state: JobState): Promise<Interruption> {
  if (state.member) return undefined;
  const head = await store.head(state.key);
  if (!head) return 'cancelled';
  return stampOf(head) === state.upload.stamp ? undefined : restartFor(head, now());
}

export async function interruptionOf(ports: Ports, state: JobState): Promise<Interruption> {
  const { member, job, upload } = state;
  if (!member) {
    const change = await uploadChange(ports, state);
    return change ?? ((await isCancelled(ports.store, job, upload.stamp)) ? 'cancelled' : undefined);
  }
  const sweep = (await loadState(ports.store, member.sweep)).state;
  const awaited = sweep?.phase === 'sweeping' && sweep.run === member.run;
  return awaited && (await interruptionOf(ports, sweep)) !== 'cancelled' ? undefined : 'cancelled';
}
