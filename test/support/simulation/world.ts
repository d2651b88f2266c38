// Lambda, SQS and S3 under a seeded scheduler. An invocation stops at every call, and the seed decides
// who goes next and what goes wrong. Time is virtual.

import { DEFAULT_SETTINGS } from '../../../functions/environment.ts';
import { intakeStep } from '../../../functions/intake/step.ts';
import { resultStep } from '../../../functions/result/step.ts';
import type { Compute } from '../../../functions/solver/slice.ts';
import { solverStep } from '../../../functions/solver/step.ts';
import { deliver, deliverDeadLetter } from '../../../shared/jobs/delivery.ts';
import { type Message, MOST_RECEIVES, MOST_RECEIVES_IN_ALL } from '../../../shared/jobs/messages.ts';
import type { Ports } from '../../../shared/jobs/ports.ts';
import type { Random } from '../../../shared/solver/random.ts';
import { Bucket, type Request, s3Error, storeOver } from './bucket.ts';

const TIMEOUT_MS = 60_000;
const SETTLE_MS = 15_000;
const MOST_EVENTS = 30_000;
const DEAD = 'dead-letters';

export const MISHAPS = [
  'killed before',
  'killed after',
  'killed, lands late',
  'throttled',
  '5xx after',
  '5xx, lands late',
  'conflict',
  'sent twice',
  'stalled',
] as const;

interface Letter {
  queue: string;
  message: Message;
  receives: number;
  /** Whether the dead-letter queue has tried to deliver it. */
  hadChance?: boolean;
  deleted?: boolean;
}

export interface Invocation {
  endsAt: number;
  over?: boolean;
  /** Its calls are made one after the other. */
  calls: { act(): unknown; request?: Request; resolve(value: unknown): void; reject(error: unknown): void }[];
  /** Tells the scheduler that it has made a call or ended. */
  wake(): void;
}

/** Plays the solver. `pause` is a point at which time passes and the invocation may die. */
export type Player = (job: string, invocation: Invocation, pause: () => Promise<unknown>) => Compute;

export class World {
  now = Date.UTC(2026, 0, 1);
  /** Invocations that died or threw. */
  failures = 0;
  /** Whose call is being carried out. */
  caller?: Invocation;
  readonly seen = new Set<string>();
  readonly bucket = new Bucket(() => this.now);
  readonly #random: Random;
  readonly #mishapsPerMille: number;
  readonly #player: Player;
  #agenda: { at: number; happen(): unknown }[] = [];

  constructor(random: Random, mishapsPerMille: number, player: Player) {
    this.#random = random;
    this.#mishapsPerMille = mishapsPerMille;
    this.#player = player;
  }

  after(ms: number, happen: () => unknown) {
    const at = this.now + ms;
    this.#agenda.splice(this.#agenda.findLastIndex((event) => event.at <= at) + 1, 0, { at, happen });
  }

  /** A message may come late, and so out of order, and twice. */
  send(queue: string, message: Message, delayMs = 0) {
    const letter = { queue, message, receives: 0 };
    this.after(delayMs + this.#lateness(), () => this.#receive(letter));
    if (this.#random.below(6) === 0)
      this.after(delayMs + this.#lateness(), () => this.#invoke(letter, letter.queue));
  }

  async drain() {
    for (let events = 0; this.#agenda.length > 0; events++) {
      if (events > MOST_EVENTS) throw new Error('the queues do not drain');
      const [{ at, happen }] = this.#agenda.splice(0, 1);
      this.now = at;
      await happen();
    }
  }

  kill(invocation: Invocation) {
    if (!invocation.over) this.failures++;
    invocation.over = true;
    invocation.wake();
  }

  #lateness() {
    return this.#random.below(this.#random.below(10) === 0 ? 40_000 : 300);
  }

  #receive(letter: Letter) {
    if (letter.deleted) return;
    // As in SQS, a message keeps its count when it is moved.
    if (++letter.receives > MOST_RECEIVES) letter.queue = DEAD;
    if (letter.queue === DEAD && letter.receives > MOST_RECEIVES_IN_ALL) this.#redrive(letter);
    if (letter.queue === DEAD) letter.hadChance = true;
    // The visibility timeout is often shorter than it should be.
    this.after(5000 + this.#random.below(2 * TIMEOUT_MS), () => this.#receive(letter));
    // Throttling uses up deliveries with no invocation at all.
    if (this.#random.below(1000) < 5 * this.#mishapsPerMille) return;
    return this.#invoke(letter, letter.queue);
  }

  /** An operator sends a parked message back to the dead-letter queue, where its count starts again. */
  #redrive(letter: Letter) {
    if (!letter.hadChance) throw new Error('a message was parked without one delivery as a dead letter');
    this.seen.add('parked');
    letter.receives = 1;
  }

  #invoke(letter: Letter, queue: string) {
    const invocation: Invocation = { endsAt: this.now + TIMEOUT_MS, calls: [], wake() {} };
    const call = (act: () => unknown, request?: Request) =>
      new Promise((resolve, reject) => {
        invocation.calls.push({ act, request, resolve, reject });
        invocation.wake();
      });
    const ports: Ports = {
      store: storeOver((request) =>
        call(() => {
          this.caller = invocation;
          return this.bucket.answer(request);
        }, request),
      ),
      queues: {
        send: async (name, messages, seconds = 0) => {
          for (const message of messages) await call(() => this.send(name, message, 1000 * seconds));
        },
      },
      settings: DEFAULT_SETTINGS,
      host: {
        memoryBytes: 2 ** 30,
        threads: 1,
        endsAt: invocation.endsAt,
        settleMs: SETTLE_MS,
        era: 'lambda',
        billed: true,
      },
      now: () => this.now,
      observe: ({ type }) => this.seen.add(type),
    };
    const solver = (turn) =>
      solverStep(
        turn,
        this.#player(turn.state.job, invocation, () => call(() => {})),
      );
    const work = { intake: intakeStep, solver, result: resultStep }[queue.split('-')[1]];
    const delivery = work ? deliver(ports, letter.message, work) : deliverDeadLetter(ports, letter.message);
    delivery
      .then(() => call(() => Object.assign(letter, { deleted: true })))
      .then(
        () => Object.assign(invocation, { over: true }).wake(),
        () => this.kill(invocation),
      );
    return this.#awaitNextCall(invocation);
  }

  async #awaitNextCall(invocation: Invocation) {
    if (!invocation.over && invocation.calls.length === 0) {
      await new Promise<void>((wake) => Object.assign(invocation, { wake }));
    }
    if (!invocation.over) this.after(1 + this.#random.below(200), () => this.#serve(invocation));
  }

  #serve(invocation: Invocation) {
    if (this.now >= invocation.endsAt) return this.kill(invocation);
    // Writes in a result folder are few, and where a fault does the most harm.
    const { operation, input } = invocation.calls[0].request ?? {};
    const weight = operation === 'Put' && input.Key.startsWith('results/') ? 6 : 1;
    const unlucky = this.#random.below(1000) < weight * this.#mishapsPerMille;
    const mishap = unlucky ? MISHAPS[this.#random.below(MISHAPS.length)] : '';
    this.seen.add(mishap);
    if (mishap === 'stalled')
      return this.after(this.#random.below(invocation.endsAt - this.now), () => this.#serve(invocation));

    const [{ act, request, resolve, reject }] = invocation.calls.splice(0, 1);
    const unheard = () => Promise.try(act).catch(rethrowUnlessS3);
    if (mishap.endsWith('after') || mishap === 'sent twice') this.after(0, unheard);
    if (mishap.endsWith('late')) this.after(this.#random.below(SETTLE_MS), unheard);
    if (mishap.startsWith('killed')) return this.kill(invocation);
    return this.after(0, () => {
      try {
        if (mishap === 'throttled') throw s3Error(503, 'SlowDown');
        if (mishap.startsWith('5xx')) throw s3Error(500, 'InternalError');
        const conditional =
          request?.operation === 'Put' && (request.input.IfMatch || request.input.IfNoneMatch);
        if (mishap === 'conflict' && conditional) throw s3Error(409, 'ConditionalRequestConflict');
        resolve(act());
      } catch (error) {
        rethrowUnlessS3(error);
        reject(error);
      }
      return this.#awaitNextCall(invocation);
    });
  }
}

/** Anything else is a broken invariant, which the step under test must not get to swallow. */
function rethrowUnlessS3(error) {
  if (!error.$metadata) throw error;
}
