import type { SolveProgress } from '../shared/problem/result.ts';
import { numberText, percentText } from '../shared/report/numbers.ts';
import { printable } from '../shared/report/printable.ts';
import { clipped } from '../shared/report/text-width.ts';

const ERASE_LINE = '\r\x1b[K';

export function progressText({ seconds, cost, lowerBound, gap, cuts }: SolveProgress): string {
  return [
    `${seconds.toFixed(1)} s`,
    `cost ${numberText(cost)}`,
    `bound ${numberText(lowerBound)}`,
    `gap ${percentText(gap, Math.ceil)}`,
    ...(cuts > 0 ? [`cuts ${numberText(cuts)}`] : []),
  ].join('  ');
}

/** A line on standard error that is drawn over itself. Off a terminal it writes nothing, to keep logs clean. */
export class LiveLine {
  #shown = false;

  show(text: string): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    // A line that wrapped could not be erased.
    process.stderr.write(ERASE_LINE + clipped(printable(text), (process.stderr.columns || 80) - 1));
    this.#shown = true;
  }

  /** Call this before writing anything else. */
  clear(): void {
    if (this.#shown) process.stderr.write(ERASE_LINE);
    this.#shown = false;
  }
}
