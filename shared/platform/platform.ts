/** A thread that runs a method's `worker.ts`, and answers one task at a time. */
export interface Thread<Task, Outcome> {
  perform(task: Task): Promise<Outcome>;
  /** Asks it to end its task early. */
  halt(): void;
  end(): Promise<unknown>;
}

/**
 * All that the core takes from where it runs. It imports `#platform`, for which the package's `imports` pass in
 * node.ts, or browser.ts under a bundler's `browser` condition.
 */
export interface Platform {
  /** Lets the event loop turn. */
  yield(): Promise<unknown>;

  /** How many threads can run, of those wanted. Default: one for each core. */
  threads(wanted?: number): number;
  /** Only called where `threads` can be over 1. */
  spawn<Task, Outcome>(folder: string): Thread<Task, Outcome>;

  /** What a run takes unless it is told. */
  defaultMemoryBytes(): number;
  /** What the whole process holds now, or 0 if that is not known. */
  heldBytes(): number;
  /** Makes garbage collection eager enough for a process of this size. */
  keepHeapWithin(bytes: number): void;
  collectGarbage(): void;

  sha256(parts: readonly Uint8Array[]): Uint8Array;
  crc32(bytes: Uint8Array): number;

  deflate(bytes: Uint8Array): Uint8Array;
  inflate(bytes: Uint8Array): Uint8Array;
  /** These two go piece by piece, so that the whole text is never in memory. */
  gzip(pieces: Iterable<Uint8Array>): Promise<Uint8Array>;
  gunzip(bytes: Uint8Array): AsyncIterable<Uint8Array>;
}
