// What is known of each busy period that has been tried. Busy periods that share no job add up to a bound on the whole.
import { type BusyPeriod, busyPeriodOf, isFixed, type Job } from './jobs.ts';
import type { Prices } from './prices.ts';

/** The jobs from `first` up to `end`, in order of release. */
export interface Span {
  readonly first: number;
  readonly end: number;
}

export interface Entry extends Span {
  bound: number;
  /** What the last level added to it. */
  gain: number;
  /** The bound needs the quay as a line. */
  line: boolean;
  /** The least waiting of any plan of the busy period that was found. */
  waiting: number;
  prices: Prices;
  /** The prices have sufficed to solve the capacity, so better ones would gain little. */
  priced: boolean;
  /** The levels of effort that it has had. */
  levels: number;
  /** The next level does not fit in memory. */
  full: boolean;
}

/** Earlier jobs join it if they are fixed and still there, since they cost nothing twice. */
export function busyPeriodIn(quay: number, jobs: readonly Job[], { first, end }: Span): BusyPeriod {
  const origin = jobs[first].release;
  const guests = jobs.filter((job, i) => i < first && isFixed(job) && job.release + job.hold > origin);
  return busyPeriodOf(quay, origin, [...guests, ...jobs.slice(first, end)]);
}

export class PeriodBounds {
  readonly #byEnd = new Map<number, Entry[]>();

  constructor(entries: readonly Entry[] = []) {
    for (const entry of entries) Object.assign(this.entryFor(entry), entry);
  }

  get entries(): Entry[] {
    return [...this.#byEnd.values()].flat();
  }

  entryFor({ first, end }: Span): Entry {
    const others = this.#byEnd.get(end) ?? [];
    const known = others.find((entry) => entry.first === first);
    if (known) return known;
    const entry = {
      first,
      end,
      bound: 0,
      gain: 0,
      line: false,
      waiting: Infinity,
      prices: [],
      priced: false,
      levels: 0,
      full: false,
    };
    this.#byEnd.set(end, [...others, entry]);
    return entry;
  }

  /** The busy periods within a span, sharing no job, whose bounds have the greatest sum. */
  bestIn({ first, end }: Span): { bound: number; entries: Entry[] } {
    const sums = [0];
    const chosen: (Entry | undefined)[] = [undefined];
    for (let size = 1; size <= end - first; size++) {
      sums[size] = sums[size - 1];
      for (const entry of this.#byEnd.get(first + size) ?? []) {
        const sum = entry.first < first ? 0 : sums[entry.first - first] + entry.bound;
        if (sum > sums[size]) {
          sums[size] = sum;
          chosen[size] = entry;
        }
      }
    }
    const entries: Entry[] = [];
    for (let size = end - first; size > 0; ) {
      const entry = chosen[size];
      if (entry) entries.unshift(entry);
      size = entry ? entry.first - first : size - 1;
    }
    return { bound: sums[end - first], entries };
  }
}
