// Turns messages, which may come twice, late or out of order, into turns, which come once and in order.
import { randomUUID } from 'node:crypto';
import { giveUp, MOST_ATTEMPTS } from './give-up.ts';
import { folderOf, INBOX, isNightly, isSweep, isUpload, jobIdOf } from './keys.ts';
import type { Lane, MemberNotice, Message, Step, TurnMessage, UploadNotice } from './messages.ts';
import { outcomeIn } from './outcome.ts';
import type { ObjectHead, ObjectStore, Ports } from './ports.ts';
import { type JobState, NO_PROGRESS, type Phase, restartFor } from './state.ts';
import { loadState, type StoredState } from './state-file.ts';
import { attemptsOf, type Change, Turn } from './turn.ts';
import { stampOf } from './uploads.ts';

const SHORTEST_DEFERRAL_SECONDS = 2;
/** The longest delay that SQS allows, and the longest that an invocation lasts. */
const LONGEST_DEFERRAL_SECONDS = 900;
/** A living holder soon makes way for a new upload, and a person is waiting. */
const LONGEST_NOTICE_DEFERRAL_SECONDS = 20;
const LONGEST_POLL_SECONDS = 30;

const STEP_OF: Record<Exclude<Phase, 'done'>, Step> = {
  reading: 'intake',
  solving: 'solver',
  sweeping: 'result',
  publishing: 'result',
};

/** A step. Undefined hands the turn back undone. It may run again after any of its writes. */
export type Work = (turn: Turn) => Promise<Change | undefined>;

/** `wanted` is the state to work on; without it, the message has nothing new to say. */
interface Decision {
  readonly stored: StoredState;
  readonly wanted?: JobState;
}

type Origin = Pick<JobState, 'job' | 'key' | 'folder' | 'lane' | 'member' | 'phase' | 'upload'>;

function restarted({ state }: StoredState, origin: Origin): JobState {
  return {
    version: 1,
    progress: NO_PROGRESS,
    ...state,
    ...origin,
    turn: (state?.turn ?? 0) + 1,
    attempts: 0,
    lastFault: undefined,
  };
}

/** A notice may claim the reading that it, or its twin, began. */
function unread(stored: StoredState): Decision {
  return { stored, wanted: stored.state?.phase === 'reading' ? stored.state : undefined };
}

function laneOf(name: string): Lane {
  if (isNightly(name)) return 'nightly';
  return isSweep(name) ? 'sweep' : 'upload';
}

/** An upload whose outcome someone has deleted is taken up again. */
async function isInHand(store: ObjectStore, head: ObjectHead, state?: JobState): Promise<boolean> {
  if (state?.upload.stamp !== stampOf(head)) return false;
  return state.phase !== 'done' || (await outcomeIn(store, state.folder)) !== undefined;
}

async function decideUpload({ store, now }: Ports, { key }: UploadNotice): Promise<Decision> {
  const name = key.slice(INBOX.length);
  const folder = folderOf(name);
  const job = jobIdOf(folder);
  const stored = await loadState(store, job);
  const head = await store.head(key);
  if (!head || (await isInHand(store, head, stored.state))) return unread(stored);
  return {
    stored,
    wanted: restarted(stored, { job, key, folder, lane: laneOf(name), ...restartFor(head, now()) }),
  };
}

async function decideMember(
  { store, now }: Ports,
  { key, folder, lane, member }: MemberNotice,
): Promise<Decision> {
  const job = jobIdOf(folder);
  const stored = await loadState(store, job);
  const knownRun = stored.state?.member?.run ?? -1;
  if (member.run <= knownRun) return unread(stored);
  const upload = { stamp: String(member.run), id: String(member.run), startedAt: now() };
  return { stored, wanted: restarted(stored, { job, key, folder, lane, member, phase: 'reading', upload }) };
}

async function decide(ports: Ports, message: Message): Promise<Decision> {
  if (message.kind === 'upload') return decideUpload(ports, message);
  if (message.kind === 'member') return decideMember(ports, message);
  const stored = await loadState(ports.store, message.job);
  return { stored, wanted: stored.state?.turn === message.turn ? stored.state : undefined };
}

/** A sweep looks for finished jobs less and less often, until its deadline draws near. */
function pauseSeconds({ phase, upload, progress }: JobState, now: number): number {
  if (phase !== 'sweeping' || !progress.waiting) return 0;
  const nearest = Math.min(now - upload.startedAt, Math.abs((progress.waiting.deadline ?? Infinity) - now));
  return Math.min(LONGEST_POLL_SECONDS, Math.max(1, Math.round(nearest / 20_000)));
}

async function announce({ queues, now }: Ports, state: JobState): Promise<void> {
  const { job, turn, lane, phase } = state;
  if (phase === 'done') return;
  const message: TurnMessage = { kind: 'turn', job, turn, token: randomUUID() };
  await queues.send(`${lane}-${STEP_OF[phase]}`, [message], pauseSeconds(state, now()));
}

/** Whoever ended the last turn may have died before announcing the next. Any other stale message just ends. */
async function repair(ports: Ports, message: Message, state?: JobState): Promise<void> {
  if (message.kind === 'upload' && !message.settled) {
    // A twin delivery may have seen the key otherwise, and may yet claim the job and die. Look again after that.
    await ports.queues.send('upload-intake', [{ ...message, settled: true }], LONGEST_DEFERRAL_SECONDS);
  }
  if (!state || attemptsOf(state, ports.host) > 0) return;
  if (message.kind !== 'turn' || message.token === state.endedBy) await announce(ports, state);
}

/** As long again as the lease has been held, so that waiting out a dead holder takes few messages. */
function deferralSeconds({ lease }: JobState, { kind }: Message, now: number): number {
  const seconds = lease ? Math.ceil(Math.min(now - lease.since, lease.until - now) / 1000) : 0;
  const longest = kind === 'turn' ? LONGEST_DEFERRAL_SECONDS : LONGEST_NOTICE_DEFERRAL_SECONDS;
  return Math.min(longest, Math.max(SHORTEST_DEFERRAL_SECONDS, seconds));
}

/** The holder may yet die, so the message cannot be dropped. A copy waits without using up its retries. */
async function defer(ports: Ports, message: Message, state: JobState): Promise<void> {
  const { job, key, lane, phase } = state;
  if (phase === 'done') return;
  await ports.queues.send(
    `${lane}-${STEP_OF[phase]}`,
    [message],
    deferralSeconds(state, message, ports.now()),
  );
  ports.observe({ type: 'deferred', job, key });
}

/** Runs `work` if the message is due. When this resolves the message may be deleted; if it throws, not. */
export async function deliver(ports: Ports, message: Message, work: Work): Promise<void> {
  if (message.kind === 'upload' && !isUpload(message.key)) return;
  const { stored, wanted } = await decide(ports, message);
  if (!wanted) return repair(ports, message, stored.state);
  const turn = await Turn.claim(ports, stored, wanted);
  if (!turn) return defer(ports, message, wanted);
  try {
    const change = await (turn.state.attempts > MOST_ATTEMPTS ? giveUp : work)(turn);
    if (change) await turn.finish(change, message.kind === 'turn' ? message.token : undefined);
    else await turn.release();
  } catch (error) {
    await turn.fail(error);
    throw error;
  }
  await announce(ports, turn.state);
}

/**
 * A dead letter counts as one more failed attempt, and goes back to its step. So a job that was only
 * throttled goes on, and one that keeps failing is given up.
 */
export function deliverDeadLetter(ports: Ports, message: Message): Promise<void> {
  return deliver(ports, message, async (turn) => void turn.observe({ type: 'dead-letter' }));
}
