import { Worker } from 'node:worker_threads';
import { workerUrl } from '../../platform/worker-url.ts';
import { returnMemory, takeMemory } from '../kernel-memory.ts';
import {
  changesSoon,
  FAILED,
  nap,
  offeredBy,
  participantAt,
  type Seat,
  type Span,
  spanOf,
  TICKET,
  ticketFor,
  UNFINISHED,
} from './protocol.ts';

const compiled = new Map<string, WebAssembly.Module>();

export interface KernelSetup {
  readonly base64: string;
  readonly bytes: number;
  /** So many bytes start as zeros, and the rest as anything. */
  readonly zeroedBytes: number;
  layoutOf(rank: number): Seat['layout'];
}

/**
 * The threads that run a WebAssembly kernel on one shared memory. The calling thread is one of them: it posts a
 * batch of tasks, helps with them, and joins. Once any call has thrown, only `close` may follow.
 */
export class KernelPool<Kernel = unknown> {
  /** The calling thread's instance. */
  readonly kernel: Kernel;
  readonly memory: WebAssembly.Memory;
  /** Claims one task and performs it. False if none was left. */
  readonly help: () => boolean;
  readonly #seatOf: (rank: number) => Seat;
  readonly #words = new Int32Array(new SharedArrayBuffer(4 * (FAILED + 1)));
  readonly #workers: Worker[] = [];
  #closing: Promise<void> | undefined;

  /** @throws KernelMemoryError */
  constructor({ base64, bytes, zeroedBytes, layoutOf }: KernelSetup) {
    const module = compiled.get(base64) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
    compiled.set(base64, module);
    this.memory = takeMemory(bytes, zeroedBytes);
    this.#seatOf = (rank) => ({
      module,
      memory: this.memory,
      layout: layoutOf(rank),
      words: this.#words,
      rank,
    });
    const { exports, help } = participantAt(this.#seatOf(0));
    this.kernel = exports as Kernel;
    this.help = help;
  }

  get threads(): number {
    return this.#workers.length + 1;
  }

  /** The tasks that no thread has claimed. */
  get offered(): number {
    return offeredBy(Atomics.load(this.#words, TICKET));
  }

  /** Starts threads until there are this many. Each joins in once it is up, and one that fails to start is not missed. */
  spawn(threads: number): void {
    while (this.threads < threads) {
      // The caller's own flags, such as --input-type, would keep a thread from starting.
      const worker = new Worker(workerUrl('pool'), { workerData: this.#seatOf(this.threads), execArgv: [] });
      worker.on('error', () => undefined).unref();
      this.#workers.push(worker);
    }
  }

  /** Offers up to 16,383 tasks of a phase from 0 to 7. The last batch must have been joined. */
  post(phase: number, span: Span): void {
    const ticket = ticketFor(phase, span);
    Atomics.store(this.#words, UNFINISHED, offeredBy(ticket));
    Atomics.store(this.#words, TICKET, ticket);
    if (this.threads > 1 && offeredBy(ticket) > 1) Atomics.notify(this.#words, TICKET);
  }

  /**
   * Takes back the tasks that nobody has claimed, and waits for those under way. Gives the former, if there are any.
   * @throws Error if a thread has failed, or does not finish its task.
   */
  join(): Span | undefined {
    const words = this.#words;
    const ticket = Atomics.exchange(words, TICKET, 0);
    let left = Atomics.sub(words, UNFINISHED, offeredBy(ticket)) - offeredBy(ticket);
    for (let naps = 0; left !== 0; left = Atomics.load(words, UNFINISHED)) {
      if (naps > 0 || !changesSoon(words, UNFINISHED, left)) nap(words, ++naps, left);
    }
    return offeredBy(ticket) > 0 ? spanOf(ticket) : undefined;
  }

  /** Performs a whole batch. */
  run(phase: number, tasks: number): void {
    this.post(phase, [0, tasks]);
    while (this.help());
    this.join();
  }

  close(): Promise<void> {
    this.#closing ??= Promise.all(this.#workers.map((worker) => worker.terminate())).then(() =>
      returnMemory(this.memory),
    );
    return this.#closing;
  }
}
