// The certificate's `waiting` part: see docs/least-waiting.md.
import type { Job } from './jobs.ts';
import { type Entry, spellIn } from './ledger.ts';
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
    const spell = spellIn(quay, allJobs, entry);
    const { origin, jobs } = spell;
    const members = jobs.map(({ call, length, release, hold, ranges: [[from]] }, i) => [
      ...(call === undefined
        ? ['closure', from, from + length, origin + release, origin + release + hold]
        : ['call', call]),
      ...(entry.prices[i] ?? []),
    ]);
    const head = ['spell', entry.bound, entry.line ? 'line' : 'capacity', origin, 2 ** scalesOf(spell).shift];
    yield Buffer.from([head, ...members].map((words) => `${words.join(' ')}\n`).join(''));
  }
}
