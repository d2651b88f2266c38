import { quoted } from '../findings.ts';
import type { Words } from './words.ts';

/** Some copies of a benchmark give its best value and a bound after n. */
const MOST_EXTRA_VALUES = 3;
const SHOWN_WORDS = 20;
const STARTS_REMARK = /^(\p{L}{2}|[#%/*([=]|-{3})/u;

interface Trimmed {
  readonly content: Words;
  readonly remarks: readonly { line: number; doubt: string }[];
}

function sliced({ words, lines }: Words, start: number, end: number): Words {
  return {
    words: words.slice(start, end),
    lines: lines
      .filter((line) => line.start >= start && line.start < end)
      .map(({ number, start: first, count }) => ({
        number,
        start: first - start,
        count: Math.min(count, end - first),
      })),
  };
}

/**
 * The numbers of a benchmark file without values after n and remarks at the end, where exactly one of
 * `counts` is left between the two. Anything else is given back whole, for its faults to be named.
 */
export function withoutRemarks(whole: Words, n: number, lineOfN: number, counts: readonly number[]): Trimmed {
  const { words, lines } = whole;
  const [first] = lines;
  const hasRowPerLine = n > MOST_EXTRA_VALUES && lines.slice(1, n + 1).every(({ count }) => count === n);
  const isExtra =
    first &&
    first.count <= MOST_EXTRA_VALUES &&
    (first.number === lineOfN || (hasRowPerLine && first.count === 1));
  const shown = (start: number, end: number): string =>
    quoted(words.slice(start, Math.min(end, start + SHOWN_WORDS)).join(' '));

  for (const start of isExtra ? [0, first.count] : [0]) {
    for (const count of counts) {
      const end = start + count;
      const after = end < words.length ? lines.findLast((line) => line.start <= end) : undefined;
      const rest = after ? words.slice(end, after.start + after.count) : [];
      const startsLine = after?.start === end;
      const isLoneValue = startsLine && hasRowPerLine && words.length === end + 1;
      const hasWords =
        startsLine && rest.some((word) => /\p{L}{2}/u.test(String(word))) && !counts.includes(words.length);
      const isRemark = STARTS_REMARK.test(String(rest[0] ?? '')) || hasWords || isLoneValue;
      if (!isRemark && words.length !== end) continue;
      const remarks = [];
      if (start > 0)
        remarks.push({
          line: first.number,
          doubt: `${shown(0, start)} after the number of vessels was ignored`,
        });
      if (after && words.slice(end).join() !== 'EOF') {
        remarks.push({
          line: after.number,
          doubt: `what follows the numbers was ignored: ${shown(end, words.length)}`,
        });
      }
      return { content: start > 0 || after ? sliced(whole, start, end) : whole, remarks };
    }
  }
  return { content: whole, remarks: [] };
}
