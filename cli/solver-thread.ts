// Solving runs in worker threads, so that the main one hears signals and keeps time whatever a method does.
// This module is also the worker's script. Import it only with import(), which gives it a file of its own in a bundle.
import { type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import type { SliceControls, SliceReply, SliceRequest } from '../functions/solver/slice.ts';
import type { AnyControls, AnySolution } from '../library/solving.ts';
import { CheckpointError, InputError, type InputFault } from '../shared/problem/errors.ts';
import type { SolveOptions } from '../shared/problem/options.ts';
import type { AnyUpload } from '../shared/seam/choose.ts';

const ROLE = 'berthwise solver thread';
const BEAT_MS = 250;
/** Longer than a method's own waits can last. Beats are counted, so that a suspended process misses none. */
const MOST_MISSED_BEATS = 32;

const TASKS = {
  async slice(request: SliceRequest, controls: SliceControls): Promise<SliceReply> {
    return (await import('../functions/solver/slice.ts')).computeSlice(request, controls);
  },
  async solve([upload, options]: [AnyUpload, SolveOptions], controls: AnyControls): Promise<AnySolution> {
    const solution = await (await import('../library/solving.ts')).solveUpload(upload, options, controls);
    return { ...solution, certificate: solution.certificate };
  },
};
type Tasks = typeof TASKS;

interface Instruction {
  readonly task: keyof Tasks;
  readonly request: unknown;
  /** The controls that are data, and the names of those that are listeners. */
  readonly settings: object;
  readonly listeners: readonly string[];
}

/** An error keeps only its message and stack between threads. */
interface Failure {
  readonly error: unknown;
  readonly faults?: readonly InputFault[];
  readonly kind?: CheckpointError['kind'];
}

type Report =
  'beat' | { readonly listener: string; readonly value: unknown } | { readonly reply: unknown } | Failure;

function errorOf({ error, faults, kind }: Failure): unknown {
  if (!faults) return error;
  return kind ? new CheckpointError(kind, faults[0].cause) : new InputError(faults);
}

function serve(port: MessagePort): void {
  let stop = new AbortController();
  const report = (content: Report): void => port.postMessage(content);
  port.on('message', async (instruction: Instruction | 'stop') => {
    if (instruction === 'stop') return stop.abort();
    stop = new AbortController();
    const listeners = instruction.listeners.map((listener) => [
      listener,
      (value: unknown) => report({ listener, value }),
    ]);
    const controls = { ...instruction.settings, ...Object.fromEntries(listeners), signal: stop.signal };
    const beating = setInterval(report, BEAT_MS, 'beat');
    try {
      report({ reply: await TASKS[instruction.task](instruction.request as never, controls) });
    } catch (error) {
      const { faults, kind } = error as CheckpointError;
      report({ error, faults, kind });
    }
    clearInterval(beating);
  });
}

if (parentPort && workerData === ROLE) serve(parentPort);

/** Thrown when a thread has died, or was ended because its time was up and it gave no sign of life. */
export class LostThreadError extends Error {
  override readonly name: string = 'LostThreadError';
}

/** Starts threads as they are needed, and keeps them for the next task. */
export class SolverThreads {
  readonly #idle = new Set<Worker>();

  /** Performs a task that should take up to `seconds`. Its listeners are called here, and awaited one at a time. */
  perform<Task extends keyof Tasks>(
    task: Task,
    request: Parameters<Tasks[Task]>[0],
    { signal, ...controls }: Parameters<Tasks[Task]>[1],
    seconds: number,
  ): ReturnType<Tasks[Task]> {
    const [worker = new Worker(new URL(import.meta.url), { workerData: ROLE })] = this.#idle;
    this.#idle.delete(worker);
    const entries = Object.entries(controls);
    const listeners = new Map(entries.filter(([, value]) => typeof value === 'function'));
    const settings = Object.fromEntries(entries.filter(([name]) => !listeners.has(name)));
    const deadline = performance.now() + 1000 * seconds;
    const stop = (): void => worker.postMessage('stop');
    let heard: Promise<unknown> = Promise.resolve();
    let missedBeats = 0;
    let watch: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      const lose = (cause: string): void => {
        reject(new LostThreadError(`the solver's thread ${cause}`));
        void worker.terminate();
      };
      watch = setInterval(() => {
        const isDue = signal?.aborted || performance.now() > deadline;
        if (++missedBeats > MOST_MISSED_BEATS && isDue) lose('stopped answering');
      }, BEAT_MS);
      worker
        .on('error', ({ message }: Error) => lose(`failed (${message})`))
        .on('exit', () => lose('ended early'));
      worker.on('message', (report: Report) => {
        missedBeats = 0;
        if (report === 'beat') return;
        if ('listener' in report) {
          const listener = listeners.get(report.listener) as (value: unknown) => unknown;
          heard = heard.then(() => listener(report.value)).catch(reject);
          return;
        }
        for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
        this.#idle.add(worker);
        if ('reply' in report) resolve(report.reply);
        else reject(errorOf(report));
      });
      worker.postMessage({ task, request, settings, listeners: [...listeners.keys()] } satisfies Instruction);
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
    }).finally(() => {
      clearInterval(watch);
      signal?.removeEventListener('abort', stop);
      return heard;
    }) as ReturnType<Tasks[Task]>;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#idle].map((worker) => worker.terminate()));
  }
}
