// All that a step sees of the world. Times are milliseconds since 1970.
import type { Options } from '../problem/options.ts';
import type { Message, QueueName } from './messages.ts';
import type { Status } from './status.ts';

export interface ListedObject {
  readonly key: string;
  readonly size: number;
  readonly modified: number;
}

export interface ObjectHead extends ListedObject {
  /** Changes whenever the content does. */
  readonly tag: string;
  readonly metadata: Readonly<Record<string, string>>;
}

export interface StoredObject {
  readonly body: Uint8Array;
  readonly tag: string;
}

export interface PutOptions {
  readonly contentType?: string;
  /** Write only over the object with this tag or, if null, only where there is none. */
  readonly ifTag?: string | null;
}

/** Objects appear whole, and a read sees every write that came before it. Any call may throw a fault. */
export interface ObjectStore {
  head(key: string): Promise<ObjectHead | undefined>;
  /** Undefined if the object is missing or, given `ifTag`, has another tag. */
  get(key: string, ifTag?: string): Promise<StoredObject | undefined>;
  /** The new tag; undefined if the condition failed or met a rival write. */
  put(key: string, body: Uint8Array, options?: PutOptions): Promise<string | undefined>;
  /** A missing object is no fault. */
  delete(key: string): Promise<void>;
  /** In order of key. Pages are fetched as they are needed. */
  list(prefix: string): AsyncIterable<ListedObject>;
}

/** A message comes at least once, in any order. */
export interface Queues {
  /** Resolves once every message is in the queue. */
  send(queue: QueueName, messages: readonly Message[], delaySeconds?: number): Promise<void>;
}

/** What an upload may ask for. */
export interface Allowance {
  /** The longest time limit of one job, in seconds. */
  readonly maxTimeLimit: number;
  /** A job that has had this many slices ends with its best plan. */
  readonly maxSlices: number;
  /** Instances times variants. */
  readonly maxSweepJobs: number;
  /** The time limits of a sweep's jobs, summed. */
  readonly maxSweepSeconds: number;
}

export interface Settings extends Allowance {
  readonly sliceSeconds: number;
  /** A file's own values beat these. */
  readonly defaults: Options;
  /** Where sweeps may read, besides `inbox/` and `nightly/`. Default: anywhere. */
  readonly sweepPrefixes?: readonly string[];
}

/** Where a step runs. */
export interface Host {
  readonly memoryBytes: number;
  /** The most that a slice may use. */
  readonly threads: number;
  /** When the step will be killed, and so how long its lease must last. */
  readonly endsAt: number;
  /** How long a write can still land after its sender gave up on it or died. */
  readonly settleMs: number;
  /** A lease from another era is void: its holder is known to be gone. */
  readonly era: string;
  /** Where one process runs all steps: the holders that ended without being able to give their lease back. */
  readonly goneHolders?: Set<string>;
  /** Whether time is paid for at Lambda's price. */
  readonly billed: boolean;
}

/** For logs, metrics and the terminal. */
export type JobEvent = { readonly job: string; readonly key: string } & (
  | { readonly type: 'accepted' | 'deferred' | 'dead-letter' | 'check-failed' | 'checkpoint-lost' }
  | { readonly type: 'slice'; readonly seconds: number }
  | { readonly type: 'fault'; readonly error: unknown }
  | { readonly type: 'status' | 'ended'; readonly status: Status }
);

export interface Ports {
  readonly store: ObjectStore;
  readonly queues: Queues;
  readonly settings: Settings;
  readonly host: Host;
  now(): number;
  observe(event: JobEvent): void;
  /** Sends the digest of a nightly run. */
  notify?(subject: string, text: string): Promise<void>;
}
