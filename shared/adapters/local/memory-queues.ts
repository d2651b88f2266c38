import type { Message, QueueName } from '../../jobs/messages.ts';
import type { Queues } from '../../jobs/ports.ts';

/** Waiting saves no money here, and only makes a person wait too. */
const LONGEST_DELAY_MS = 500;

export interface Delivery {
  readonly queue: QueueName;
  readonly message: Message;
  /** This one included. */
  readonly receives: number;
}

/** Queues that last as long as the process. A message is gone once taken, unless it is put back. */
export class MemoryQueues implements Queues {
  readonly #ready = new Map<QueueName, Delivery[]>();
  readonly #timers = new Set<NodeJS.Timeout>();
  readonly #onReady: () => void;

  constructor(onReady: () => void) {
    this.#onReady = onReady;
  }

  /** Delayed messages count too. */
  get empty(): boolean {
    return this.#timers.size === 0 && [...this.#ready.values()].every(({ length }) => length === 0);
  }

  async send(queue: QueueName, messages: readonly Message[], delaySeconds = 0): Promise<void> {
    for (const message of messages) this.#add({ queue, message, receives: 1 }, delaySeconds * 1000);
  }

  take(queue: QueueName): Delivery | undefined {
    return this.#ready.get(queue)?.shift();
  }

  putBack(delivery: Delivery, delayMs: number): void {
    this.#add({ ...delivery, receives: delivery.receives + 1 }, delayMs);
  }

  /** Drops the delayed messages, so that they do not keep the process alive. */
  close(): void {
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
  }

  #add(delivery: Delivery, delayMs: number): void {
    if (delayMs > 0) {
      const timer = setTimeout(
        () => {
          this.#timers.delete(timer);
          this.#add(delivery, 0);
        },
        Math.min(delayMs, LONGEST_DELAY_MS),
      );
      this.#timers.add(timer);
      return;
    }
    const waiting = this.#ready.get(delivery.queue) ?? [];
    waiting.push(delivery);
    this.#ready.set(delivery.queue, waiting);
    this.#onReady();
  }
}
