// How threads share out the tasks of a phase, through the first words of the kernel's memory.

/** The ticket is phase << 30 | the first task not yet claimed << 15 | the one after the last. */
export const [TICKET, UNFINISHED, FAILED, SCRATCH, SCRATCH_BYTES] = [0, 1, 2, 3, 4];
const TASK_BITS = 15;
export const MOST_TASKS = 2 ** TASK_BITS - 1;
/** Phases follow each other within microseconds, so a thread looks this often before it sleeps. */
const SPINS = 20_000;

export const ticketFor = (phase: number, tasks: number): number => (phase << (2 * TASK_BITS)) | tasks;
export const offeredBy = (ticket: number): number =>
  (ticket & MOST_TASKS) - ((ticket >> TASK_BITS) & MOST_TASKS);

export function awaitChange(words: Int32Array, index: number, seen: number, milliseconds: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, index) !== seen) return;
  Atomics.wait(words, index, seen, milliseconds);
}

export interface Post {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** 0 for the calling thread. */
  readonly rank: number;
}

/** Gives a function that claims one task and performs it, or gives false if none was left. */
export function helperAt({ module, memory, rank }: Post): () => boolean {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const perform = exports.perform as (phase: number, task: number, scratch: number) => void;
  const words = new Int32Array(memory.buffer);
  // Threads claim from opposite ends, so that a task's data tends to stay in one core's cache.
  const fromEnd = rank % 2 === 1;
  return (): boolean => {
    for (let seen = Atomics.load(words, TICKET); offeredBy(seen) > 0; seen = Atomics.load(words, TICKET)) {
      if (Atomics.compareExchange(words, TICKET, seen, fromEnd ? seen - 1 : seen + 2 ** TASK_BITS) !== seen)
        continue;
      const task = (fromEnd ? seen - 1 : seen >> TASK_BITS) & MOST_TASKS;
      perform(seen >>> (2 * TASK_BITS), task, words[SCRATCH] + rank * words[SCRATCH_BYTES]);
      if (Atomics.sub(words, UNFINISHED, 1) === 1) Atomics.notify(words, UNFINISHED);
      return true;
    }
    return false;
  };
}
