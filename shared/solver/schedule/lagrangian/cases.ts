// Splits the waits of a pair into cases, so that the kernel need know nothing of time.
import { bitsOf, type Span } from './mesh.ts';

/** See kernel/records.ts. */
const ANY = 0;
const APART = 1;
const ACROSS = 2;
const CONDITIONED = 3;

/** The bits of some waits of the first vessel and of the second, and the offsets that they allow. */
export type Case = readonly [firstWaits: number, secondWaits: number, kind: number];

export interface Waits {
  readonly spans: readonly Span[];
  /** A bit for each wait that covers all the vessel's conditioned moments. */
  readonly prompt: number;
}

const allOf = ({ spans }: Waits): number => 2 ** spans.length - 1;

export function casesOf(first: Waits, second: Waits, conditioned: boolean): Case[] {
  const firsts = allOf(first);
  const seconds = allOf(second);
  const missed = first.spans.map((own) =>
    bitsOf(second.spans, (other) => own.from >= other.to || other.from >= own.to),
  );
  if (missed.every((waits) => waits === seconds)) return [[firsts, seconds, ANY]];
  const across = [...new Set(missed)].map(
    (waits): Case => [bitsOf(missed, (own) => own === waits), waits, ACROSS],
  );
  const apart: Case[] = conditioned
    ? [
        [first.prompt, second.prompt, CONDITIONED],
        [first.prompt, seconds & ~second.prompt, APART],
        [firsts & ~first.prompt, seconds, APART],
      ]
    : [[firsts, seconds, APART]];
  return [...apart, ...across].filter(([own, others]) => own !== 0 && others !== 0);
}
