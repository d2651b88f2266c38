import type { Options } from '../problem/options.ts';

/** Each lane has its own queues, so that a sweep cannot hold up a planner's upload or the nightly run. */
export const LANES = ['upload', 'nightly', 'sweep'] as const;
export type Lane = (typeof LANES)[number];

export const STEPS = ['intake', 'solver', 'result'] as const;
export type Step = (typeof STEPS)[number];

export type QueueName = `${Lane}-${Step}`;

/** Deliveries of one message before it becomes a dead letter. */
export const MOST_RECEIVES = 6;
/** Before a dead letter is parked. A message keeps its count when it is moved, so this includes those. */
export const MOST_RECEIVES_IN_ALL = 2 * MOST_RECEIVES;

export const MESSAGE_VERSION = 1;

/** Something happened at this key of the inbox. What is there now counts, not what the event saw. */
export interface UploadNotice {
  readonly kind: 'upload';
  readonly key: string;
  /** Set when no earlier delivery of this notice can still be at work. */
  readonly settled?: boolean;
}

/** A job's place in a sweep. */
export interface Membership {
  /** The sweep's job id. */
  readonly sweep: string;
  /** Grows each time that the manifest is uploaded. */
  readonly run: number;
  readonly row: number;
  readonly options: Options;
  /** The job's share of the solving time that a sweep is allowed. */
  readonly mostSeconds: number;
  /** Under a deadline: when solving ends, and a first slice so short that every job gets one. */
  readonly hurry?: {
    readonly stopAt: number;
    readonly firstSliceSeconds: number;
    readonly deadline?: number;
  };
  /** It starts from the last plan of its instance and variant before this night, at `now` unless it states its own. */
  readonly replan?: { readonly night: string; readonly variant: string; readonly now?: string };
}

/** A sweep asks for one of its jobs. */
export interface MemberNotice {
  readonly kind: 'member';
  readonly key: string;
  readonly folder: string;
  readonly lane: Lane;
  readonly member: Membership;
}

/** A job's next step is due. */
export interface TurnMessage {
  readonly kind: 'turn';
  readonly job: string;
  readonly turn: number;
  /** Shared by redeliveries and deferred copies of this message, and by no other. */
  readonly token: string;
}

export type Message = UploadNotice | MemberNotice | TurnMessage;
