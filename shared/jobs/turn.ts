import { randomUUID } from 'node:crypto';
import type { Host, JobEvent, Ports } from './ports.ts';
import { filesOf, type JobState } from './state.ts';
import { type StoredState, swapState } from './state-file.ts';

const LONGEST_FAULT = 300;

/** What a step did. `phase` says which step comes next. */
export type Change = Partial<JobState> & Pick<JobState, 'phase'>;

type WithoutJob<Event> = Event extends unknown ? Omit<Event, 'job' | 'key'> : never;

/** Claims of another era ended with their process, through no fault of the job. */
export function attemptsOf({ lease, attempts }: JobState, host: Host): number {
  return lease?.era === host.era ? attempts : 0;
}

function isLeased({ lease }: JobState, { host, now }: Ports): boolean {
  return lease?.era === host.era && lease.until > now() && !host.goneHolders?.has(lease.holder);
}

/** One attempt at one step of a job, under its lease. */
export class Turn {
  readonly ports: Ports;
  /** Unique to this attempt: the lease's holder, and part of the key of each object that it makes. */
  readonly writer: string;
  readonly #claimedAt: number;
  readonly #paidBefore: number;
  #state: JobState;
  #tag: string;

  /** Stores `wanted`, with a lease, in place of `stored`. Undefined if the job is another's for now. */
  static async claim(ports: Ports, stored: StoredState, wanted: JobState): Promise<Turn | undefined> {
    if (stored.state && isLeased(stored.state, ports)) return undefined;
    const { era, endsAt, settleMs } = ports.host;
    // It outlasts its holder, so no write of an earlier upload can land among those of a later one.
    const lease = { holder: randomUUID(), era, since: ports.now(), until: endsAt + settleMs };
    const state = { ...wanted, attempts: attemptsOf(wanted, ports.host) + 1, lease };
    const tag = await swapState(ports.store, state, stored.tag);
    return tag === undefined ? undefined : new Turn(ports, state, tag, lease.holder);
  }

  private constructor(ports: Ports, state: JobState, tag: string, writer: string) {
    this.ports = ports;
    this.writer = writer;
    this.#claimedAt = ports.now();
    this.#paidBefore = state.progress.gigabyteSeconds;
    this.#state = state;
    this.#tag = tag;
  }

  get state(): JobState {
    return this.#state;
  }

  /** This attempt's time in Lambda's unit. */
  get ownGigabyteSeconds(): number {
    return ((this.ports.now() - this.#claimedAt) / 1000) * (this.ports.host.memoryBytes / 2 ** 30);
  }

  /** The job's time so far, this attempt included. */
  get gigabyteSeconds(): number {
    return this.#paidBefore + this.ownGigabyteSeconds;
  }

  observe(event: WithoutJob<JobEvent>): void {
    this.ports.observe({ job: this.#state.job, key: this.#state.key, ...event });
  }

  /** Changes the state and keeps the lease. Objects that the state no longer points to are removed. */
  async save(change: Partial<JobState>): Promise<void> {
    const before = this.#state;
    const state = { ...before, ...change };
    const tag = await swapState(this.ports.store, state, this.#tag);
    if (tag === undefined) throw new Error(`job ${state.job} was changed by another step`);
    this.#state = state;
    this.#tag = tag;
    const kept = filesOf(state);
    const obsolete = filesOf(before).filter((key) => !kept.includes(key));
    await Promise.all(obsolete.map((key) => this.tolerate(this.ports.store.delete(key))));
  }

  /** Ends the turn and frees the job for its next one. */
  finish(change: Change, endedBy?: string): Promise<void> {
    return this.save({
      ...change,
      turn: this.#state.turn + 1,
      endedBy,
      attempts: 0,
      lastFault: undefined,
      lease: undefined,
    });
  }

  /** Frees the job for another attempt at this turn, once a write that is still on its way has landed. */
  release(lastFault = this.#state.lastFault): Promise<void> {
    const { era, settleMs } = this.ports.host;
    const since = this.ports.now();
    return this.save({ lastFault, lease: { holder: this.writer, era, since, until: since + settleMs } });
  }

  /** Ends an attempt that threw. Its lease must not hold the job for ever, even if nothing can be written. */
  async fail(error: unknown): Promise<void> {
    this.observe({ type: 'fault', error });
    await this.tolerate(this.release(String(error).split('\n')[0].slice(0, LONGEST_FAULT)));
    this.ports.host.goneHolders?.add(this.writer);
  }

  /** For work whose failure is worth a log line, but not another attempt. */
  async tolerate(work: Promise<unknown>): Promise<void> {
    await work.catch((error) => this.observe({ type: 'fault', error }));
  }
}
