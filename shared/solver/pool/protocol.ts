// How threads share out the tasks of a batch, through three shared words.
//
// All waiting is done here, in JavaScript. No kernel may use WebAssembly's own wait instruction: Node 20's baseline
// compiler spills its 32-bit address as 64 bits, which zeroes a local variable of the function that waits.

/** The ticket is phase << 28 | the first task not yet claimed << 14 | the one after the last. */
export const TICKET = 0;
/** Tasks that are offered or under way. */
export const UNFINISHED = 1;
export const FAILED = 2;

const TASK_BITS = 14;
const TASK_MASK = 2 ** TASK_BITS - 1;
/** Batches follow each other within microseconds, so a thread looks this often before it sleeps. */
const SPINS = 20_000;
const NAP_MS = 1;
/** No task takes nearly this many naps. They are counted and not timed, so that a suspended process is not failed. */
const MOST_NAPS = 4000;

/** The tasks from `first` up to `end`. */
export type Span = readonly [first: number, end: number];

export const ticketFor = (phase: number, [first, end]: Span): number =>
  (phase << (2 * TASK_BITS)) | (first << TASK_BITS) | end;
export const spanOf = (ticket: number): Span => [(ticket >> TASK_BITS) & TASK_MASK, ticket & TASK_MASK];
export const offeredBy = (ticket: number): number =>
  (ticket & TASK_MASK) - ((ticket >> TASK_BITS) & TASK_MASK);

/** False if the word kept its value for a short while. */
export function changesSoon(words: Int32Array, index: number, seen: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, index) !== seen) return true;
  return false;
}

/**
 * Sleeps a moment, for the `count`th time in one wait for another thread.
 * @throws Error if a thread has failed, or the wait is too long to be a healthy one.
 */
export function nap(words: Int32Array, count: number, unfinished = Atomics.load(words, UNFINISHED)): void {
  if (Atomics.load(words, FAILED)) throw new Error('a solver thread failed');
  if (count > MOST_NAPS) throw new Error('a solver thread stopped answering');
  Atomics.wait(words, UNFINISHED, unfinished, NAP_MS);
}

/** All that one thread needs to run a kernel. */
export interface Seat {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** The addresses and sizes that the kernel imports. */
  readonly layout: Readonly<Record<string, number>>;
  readonly words: Int32Array;
  /** 0 for the calling thread. */
  readonly rank: number;
}

export interface Participant {
  readonly exports: WebAssembly.Exports;
  /** Claims one task and performs it. False if none was left. */
  help(): boolean;
}

/** The kernel exports `perform(phase, task)`, and may import `pool.nap(count)` to wait for a lock. */
export function participantAt({ module, memory, layout, words, rank }: Seat): Participant {
  const pool = { nap: (count: number): void => nap(words, count) };
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, layout, pool });
  const perform = exports.perform as (phase: number, task: number) => void;
  // Threads claim from opposite ends, so that a task's data tends to stay in one core's cache.
  const fromEnd = rank % 2 === 1;
  const help = (): boolean => {
    for (let seen = Atomics.load(words, TICKET); offeredBy(seen) > 0; seen = Atomics.load(words, TICKET)) {
      const rest = fromEnd ? seen - 1 : seen + 2 ** TASK_BITS;
      if (Atomics.compareExchange(words, TICKET, seen, rest) !== seen) continue;
      perform(seen >> (2 * TASK_BITS), (fromEnd ? rest : seen >> TASK_BITS) & TASK_MASK);
      if (Atomics.sub(words, UNFINISHED, 1) === 1 && rank > 0) Atomics.notify(words, UNFINISHED);
      return true;
    }
    return false;
  };
  return { exports, help };
}
