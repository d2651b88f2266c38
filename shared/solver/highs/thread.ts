import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { MIB } from '../bytes.ts';
import type { Clock } from '../clock.ts';

/** Of the memory, the thread's own objects may take this share, and HiGHS's heap the rest. */
const OBJECTS_SHARE = 0.25;
const LEAST_OBJECTS_BYTES = 48 * MIB;
/** A little under the 2 GiB that HiGHS can address, so that it is our limit that it meets. */
const MOST_HEAP_BYTES = 1900 * MIB;
const WATCH_EVERY_MS = 50;

/** From the process's first thread. Later ones compile nothing, and get the code as optimised so far. */
let wasmModule: WebAssembly.Module | undefined;

/**
 * The engine's limit leaves out the newest objects, which are nearly all garbage. Its statistics do not. They fill
 * up to three semi-spaces, whose size Lambda raises with the function's memory.
 */
function newObjectsBytes(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const stated = [...flags.matchAll(/--max[-_]semi[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  // V8 rounds the size up to a power of two.
  return 3 * 2 ** Math.ceil(Math.log2(Number(stated ?? 16))) * MIB;
}

/** The last message of a thread that cannot go on. */
export type Failure = { readonly kind: 'memory' } | { readonly kind: 'failed'; readonly cause: string };

export interface WorkerData<Task> {
  readonly task: Task;
  /** The most that HiGHS's heap may grow to. */
  readonly heapBytes: number;
  readonly wasmModule?: WebAssembly.Module;
}

/** HiGHS at work. Its calls block, so only from another thread can they be stopped at any moment. */
export class HighsThread<Message> {
  readonly #worker: Worker;
  readonly #messages: (Message | Failure)[] = [];
  readonly #onMessage: () => void;
  readonly #watch: NodeJS.Timeout;

  /** `script` calls `runWithHighs`. `onMessage` is told whenever there is something to take. */
  constructor(script: URL, task: unknown, memoryBytes: number, onMessage = (): void => {}) {
    const objectsBytes = Math.max(LEAST_OBJECTS_BYTES, OBJECTS_SHARE * memoryBytes);
    const heapBytes = Math.min(MOST_HEAP_BYTES, memoryBytes - objectsBytes);
    this.#onMessage = onMessage;
    // Node 24 can free the code that calls from WebAssembly into JavaScript twice when threads come and go, which aborts
    // the process. What this keeps instead is bounded, since all threads share one module.
    if (!wasmModule) setFlagsFromString('--no-wasm-code-gc');
    this.#worker = new Worker(script, {
      workerData: { task, heapBytes, wasmModule } satisfies WorkerData<unknown>,
      // The process's own flags, such as --input-type, can keep a worker from starting.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: objectsBytes / MIB },
    });
    this.#watch = setInterval(() => this.#weigh(objectsBytes + newObjectsBytes()), WATCH_EVERY_MS).unref();
    this.#worker
      .on('message', (message) => {
        if (message instanceof WebAssembly.Module) wasmModule = message;
        else this.#receive(message);
      })
      .on('error', ({ code, message }: NodeJS.ErrnoException) => {
        const exhausted = code === 'ERR_WORKER_OUT_OF_MEMORY';
        this.#receive(exhausted ? { kind: 'memory' } : { kind: 'failed', cause: message });
      })
      .on('exit', () => {
        clearInterval(this.#watch);
        this.#receive({ kind: 'failed', cause: 'its thread ended without an answer' });
      })
      .unref();
  }

  post(message: unknown): void {
    this.#worker.postMessage(message);
  }

  /**
   * The messages since the last call. Any after the first outcome mean nothing. On a counted clock they come one at a
   * time, each charging its `work`, so that it makes no difference how far the thread has got.
   */
  take(clock: Clock): (Message | Failure)[] {
    const taken = this.#messages.splice(0, clock.counted ? 1 : Infinity);
    for (const message of taken) clock.charge((message as { work?: number }).work ?? 0);
    return taken;
  }

  get hasMessages(): boolean {
    return this.#messages.length > 0;
  }

  async stop(): Promise<void> {
    // Or the process could end while this is awaited.
    this.#worker.ref();
    await this.#worker.terminate();
  }

  #receive(message: Message | Failure): void {
    this.#messages.push(message);
    this.#onMessage();
  }

  /**
   * A process started with --max-old-space-size, as Lambda's are, ignores `resourceLimits`. So the thread's
   * objects are also weighed from here, where Node can do that (from 22.16).
   */
  async #weigh(mostBytes: number): Promise<void> {
    const heap = await this.#worker.getHeapStatistics?.().catch(() => undefined);
    if (!heap || heap.used_heap_size <= mostBytes) return;
    this.#receive({ kind: 'memory' });
    await this.#worker.terminate();
  }
}
