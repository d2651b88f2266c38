// The certificate's `waiting` part: see docs/method/certificates.md.
import type { Job } from './jobs.ts';
import { busyPeriodIn, type Entry } from './period-bounds.ts';
import { scalesOf } from './prices.ts';

const VERSION = 1;

export function* certificatePart(
  quay: number,
  allJobs: readonly Job[],
  entries: readonly Entry[],
): Generator<Uint8Array> {
  if (entries.length === 0) return;
  yield Buffer.from(`part waiting ${VERSION}\n`);
  for (const entry of entries) {
    const busyPeriod = busyPeriodIn(quay, allJobs, entry);
    const { origin, jobs } = busyPeriod;
    const members = jobs.map(({ call, length, release, hold, ranges: [[from]] }, i) => [
      ...(call === undefined
        ? ['closure', from, from + length, origin + release, origin + release + hold]
        : ['call', call]),
      ...(entry.prices[i] ?? []),
    ]);
    const head = [
      'spell',
      entry.bound,
      entry.line ? 'line' : 'capacity',
      origin,
      2 ** scalesOf(busyPeriod).shift,
    ];
    yield Buffer.from([head, ...members].map((words) => `${words.join(' ')}\n`).join(''));
  }
}
