import { Worker } from 'node:worker_threads';
import { workerUrl } from '../../worker-url.ts';
import type { Outcome, Report, Task, WorkerData } from './task.ts';

const MIB = 2 ** 20;
/** Of the memory, the thread's own objects may take this share, and HiGHS's heap the rest. */
const OBJECTS_SHARE = 0.25;
const LEAST_OBJECTS_BYTES = 48 * MIB;
/** A little under the 2 GiB that HiGHS can address, so that it is our limit that it meets. */
const MOST_HEAP_BYTES = 1900 * MIB;

/** HiGHS at work on a task. Its calls block, so only from another thread can they be stopped at any moment. */
export class HighsThread {
  readonly #worker: Worker;
  readonly #messages: (Report | Outcome)[] = [];

  constructor(task: Task, memoryBytes: number) {
    const objectsBytes = Math.max(LEAST_OBJECTS_BYTES, OBJECTS_SHARE * memoryBytes);
    const workerData: WorkerData = { task, heapBytes: Math.min(MOST_HEAP_BYTES, memoryBytes - objectsBytes) };
    this.#worker = new Worker(workerUrl('order/mip'), {
      workerData,
      // The process's own flags, such as --input-type, can keep a worker from starting.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: objectsBytes / MIB },
    });
    this.#worker
      .on('message', (message) => this.#messages.push(message))
      .on('error', ({ code, message }: NodeJS.ErrnoException) => {
        const exhausted = code === 'ERR_WORKER_OUT_OF_MEMORY';
        this.#messages.push(exhausted ? { kind: 'memory' } : { kind: 'failed', cause: message });
      })
      .on('exit', () => this.#messages.push({ kind: 'failed', cause: 'its thread ended without an answer' }))
      .unref();
  }

  /** The messages since the last call. Any after the first outcome mean nothing. */
  take(): (Report | Outcome)[] {
    return this.#messages.splice(0);
  }

  async stop(): Promise<void> {
    // Or the process could end while this is awaited.
    this.#worker.ref();
    await this.#worker.terminate();
  }
}
