import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { type Delivery, MemoryQueues } from '../../shared/adapters/local/memory-queues.ts';
import { LANES, type Message, MOST_RECEIVES, STEPS, type Step } from '../../shared/jobs/messages.ts';

const RETRY_MS = 50;

export interface Consumers {
  /** How many slices run at once. The other steps are short, and run one at a time. */
  readonly concurrency: number;
  handle(step: Step, message: Message): Promise<void>;
  /** For a message that failed every time, when not even that failure could be written down. */
  abandon(delivery: Delivery, error: unknown): void;
}

/** Feeds the steps from in-process queues, as Lambda's event sources do from SQS. */
export class Dispatcher {
  readonly #changes = new EventEmitter();
  readonly queues = new MemoryQueues(() => this.#changes.emit('change'));
  readonly #running: Record<Step, number> = { intake: 0, solver: 0, result: 0 };
  readonly #lastLane: Record<Step, number> = { intake: -1, solver: -1, result: -1 };

  /** Runs until `signal` fires or, unless `watch`, nothing is left. Steps that have begun are awaited. */
  async run(consumers: Consumers, signal: AbortSignal, watch: boolean): Promise<void> {
    signal.addEventListener('abort', () => this.#changes.emit('change'));
    for (;;) {
      for (const step of STEPS) {
        // After Ctrl-C, what is already solved is still published.
        if (!signal.aborted || step === 'result') this.#fill(step, consumers);
      }
      const idle = STEPS.every((step) => this.#running[step] === 0);
      if (idle && (signal.aborted || (!watch && this.queues.empty))) return this.queues.close();
      await once(this.#changes, 'change');
    }
  }

  #fill(step: Step, consumers: Consumers): void {
    while (this.#running[step] < (step === 'solver' ? consumers.concurrency : 1)) {
      const delivery = this.#take(step);
      if (!delivery) return;
      void this.#consume(step, delivery, consumers);
    }
  }

  /** The lanes take turns, so an upload waits for one slice of a sweep and not for all of it. */
  #take(step: Step): Delivery | undefined {
    for (const _ of LANES) {
      this.#lastLane[step] = (this.#lastLane[step] + 1) % LANES.length;
      const delivery = this.queues.take(`${LANES[this.#lastLane[step]]}-${step}`);
      if (delivery) return delivery;
    }
    return undefined;
  }

  async #consume(step: Step, delivery: Delivery, consumers: Consumers): Promise<void> {
    this.#running[step]++;
    try {
      // The folder store never waits, so signals and timers get their turn here.
      await setImmediate();
      await consumers.handle(step, delivery.message);
    } catch (error) {
      if (delivery.receives < MOST_RECEIVES) this.queues.putBack(delivery, RETRY_MS * delivery.receives);
      else consumers.abandon(delivery, error);
    } finally {
      this.#running[step]--;
      this.#changes.emit('change');
    }
  }
}
