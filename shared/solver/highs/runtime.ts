// The inside of a thread that runs HiGHS. Whatever becomes of HiGHS's heap ends with the thread.
import { parentPort, workerData } from 'node:worker_threads';
import highsModule, { type Highs } from 'highs';
import type { Failure, WorkerData } from './thread.ts';

const PAGE_BYTES = 2 ** 16;

// The package's types describe its CommonJS build, where the loader is one `default` further down.
const loadHighs = highsModule as unknown as typeof highsModule.default;

/** Does a thread's work, and posts a failure if it throws. */
export async function runWithHighs<Task, Message>(
  work: (highs: Highs, task: Task, post: (message: Message) => void) => void | Promise<void>,
): Promise<void> {
  const { task, heapBytes, wasmModule } = workerData as WorkerData<Task>;
  const post = (message: Message | Failure): void => parentPort?.postMessage(message);

  // HiGHS has no memory limit of its own, and the system's would kill the whole process. This affects one thread.
  let exhausted = false;
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (this: WebAssembly.Memory, pages: number): number {
    exhausted = true;
    if (this.buffer.byteLength + pages * PAGE_BYTES > heapBytes)
      throw new RangeError('The heap is at its limit');
    const pagesBefore = grow.call(this, pages);
    exhausted = false;
    return pagesBefore;
  };

  // The loader does not give out what it compiles.
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (async (bytes: BufferSource, imports?: WebAssembly.Imports) => {
    const source = await instantiate(bytes, imports);
    if (!wasmModule) parentPort?.postMessage(source.module);
    return source;
  }) as typeof instantiate;

  try {
    await work(await loadHighs({ wasmModule }), task, post);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    post(exhausted ? { kind: 'memory' } : { kind: 'failed', cause });
  }
}
