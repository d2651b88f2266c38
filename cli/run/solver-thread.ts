// Slices run in worker threads, so that jobs solve side by side and nothing else counts as their time.
// This module is also the worker's script. Import it only with import(), which gives it a file of its own in a bundle.
import { type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import type { Compute, SliceReply, SliceRequest } from '../../functions/solver/slice.ts';
import type { SolveProgress } from '../../shared/problem/result.ts';

const ROLE = 'berthwise solver thread';

type Instruction = SliceRequest | 'stop';
type Report = 'tick' | { readonly progress: SolveProgress } | { readonly reply: SliceReply };

function serve(port: MessagePort): void {
  let stop = new AbortController();
  const report = (content: Report): void => port.postMessage(content);
  // A fault goes unhandled on purpose: it ends this thread, and reaches the parent as its error.
  port.on('message', async (instruction: Instruction) => {
    if (instruction === 'stop') return stop.abort();
    stop = new AbortController();
    const { signal } = stop;
    const { computeSlice } = await import('../../functions/solver/slice.ts');
    const onProgress = (progress: SolveProgress): void => report({ progress });
    report({ reply: await computeSlice(instruction, { signal, onProgress, onTick: () => report('tick') }) });
  });
}

if (parentPort && workerData === ROLE) serve(parentPort);

/** Starts threads as they are needed, and keeps them for the next slice. */
export class SolverThreads {
  readonly #idle = new Set<Worker>();

  readonly compute: Compute = (request, { signal, onProgress, onTick }) => {
    const [worker = new Worker(new URL(import.meta.url), { workerData: ROLE })] = this.#idle;
    this.#idle.delete(worker);
    const stop = (): void => worker.postMessage('stop' satisfies Instruction);
    return new Promise<SliceReply>((resolve, reject) => {
      worker.on('error', reject).on('exit', () => reject(new Error('the solver thread ended early')));
      worker.on('message', (report: Report) => {
        if (report === 'tick') return onTick();
        if ('progress' in report) return onProgress(report.progress);
        for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
        this.#idle.add(worker);
        resolve(report.reply);
      });
      worker.postMessage(request satisfies Instruction);
      if (signal.aborted) stop();
      signal.addEventListener('abort', stop);
    }).finally(() => signal.removeEventListener('abort', stop));
  };

  async close(): Promise<void> {
    await Promise.all([...this.#idle].map((worker) => worker.terminate()));
  }
}
