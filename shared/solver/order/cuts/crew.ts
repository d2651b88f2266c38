import { Worker } from 'node:worker_threads';
import { returnMemory, takeMemory, threadsThatFit } from '../../kernel-memory.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import type { Layout } from './layout.ts';

export type Phase = 'TRIPLES' | 'SWEEP' | 'SWEEP_TRIANGLES' | 'SEPARATE' | 'PRESSURE' | 'BOUND' | 'RESTART';

/** See kernel/index.ts. */
interface Kernel extends Record<Phase, WebAssembly.Global> {
  post(phase: number, span: number): void;
  help(fromEnd: boolean): number;
  withdraw(): number;
  join(): number;
}

interface Shift {
  /** The tasks that an earlier run left undone. Default: all n. */
  readonly span?: number;
  readonly deadline?: number;
  /** Work for the calling thread to do first, while the others start on the tasks. */
  readonly meanwhile?: () => void;
}

const FAILURE_FLAG = 0;

// Source text rather than a file, so that it travels inside any bundle.
const WORKER_SOURCE = `import('node:worker_threads').then(({ workerData: { module, memory, layout, fromEnd } }) => {
  const { serve } = new WebAssembly.Instance(module, { env: { memory }, layout }).exports;
  try { serve(fromEnd); } finally { Atomics.store(new Int32Array(memory.buffer), ${FAILURE_FLAG}, 1); }
});`;

let compiled: WebAssembly.Module | undefined;
/** The threads that run the kernel on one shared memory. The calling thread is one of them. */
export class Crew {
  readonly buffer: ArrayBufferLike;
  readonly #n: number;
  readonly #memory: WebAssembly.Memory;
  readonly #kernel: Kernel;
  readonly #workers: Worker[];
  #closed = false;

  constructor(layout: Layout) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.#n = layout.threads[0].n;
    this.#memory = takeMemory(layout.totalBytes, layout.zeroedBytes);
    this.buffer = this.#memory.buffer;
    const imports = { env: { memory: this.#memory }, layout: layout.threads[0] };
    this.#kernel = new WebAssembly.Instance(compiled, imports).exports as unknown as Kernel;
    // Nobody waits for a worker: each joins in once it is up, and one that fails to start is not missed.
    this.#workers = layout.threads.slice(1, threadsThatFit(layout.threads.length)).map((addresses, index) => {
      const workerData = {
        module: compiled,
        memory: this.#memory,
        layout: addresses,
        fromEnd: index % 2 === 0,
      };
      const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [] });
      worker.on('error', () => undefined).unref();
      return worker;
    });
  }

  /** Runs a phase, and gives the span of tasks that the deadline left undone, or 0. */
  run(phase: Phase, { span = this.#n, deadline = Infinity, meanwhile }: Shift = {}): number {
    const kernel = this.#kernel;
    kernel.post(kernel[phase].value, span);
    meanwhile?.();
    while (kernel.help(false) && performance.now() < deadline);
    const left = kernel.withdraw();
    while (!kernel.join()) {
      if (Atomics.load(new Int32Array(this.buffer), FAILURE_FLAG)) throw new Error('A solver thread failed.');
    }
    return left;
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
    returnMemory(this.#memory);
  }
}
