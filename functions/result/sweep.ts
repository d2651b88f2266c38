import { timeLimitOf } from '../../shared/jobs/allowance.ts';
import { requireJson, writeJson } from '../../shared/jobs/documents.ts';
import { writeStatus } from '../../shared/jobs/folder.ts';
import { memberPathOf, rowsPrefix } from '../../shared/jobs/keys.ts';
import type { MemberNotice } from '../../shared/jobs/messages.ts';
import type { FanOut } from '../../shared/jobs/state.ts';
import { countsOf, type Ledger } from '../../shared/jobs/sweep/ledger.ts';
import { ROWS_PER_TURN, takeRows } from '../../shared/jobs/sweep/rows.ts';
import type { Change, Turn } from '../../shared/jobs/turn.ts';
import { publishSummary } from './summary.ts';

const NOTICES_PER_TURN = 500;
const HOUR_MS = 3_600_000;
/** As long as a queue keeps a message. */
const LONGEST_WAIT_MS = 14 * 24 * HOUR_MS;

function noticeFor({ state, ports }: Turn, ledger: Ledger, row: number): MemberNotice {
  const { job: sweep, run = 0, folder, lane } = state;
  const { instance, variant, known } = ledger.entries[row];
  const { name, options } = ledger.variants[variant];
  return {
    kind: 'member',
    key: instance,
    folder: folder + memberPathOf(folder, name, instance),
    lane,
    member: {
      sweep,
      run,
      row,
      options: known?.clearance ? { ...options, clearance: known.clearance } : options,
      mostSeconds: timeLimitOf(options, ports.settings) + ledger.spareSeconds,
      hurry: ledger.hurry,
      replan:
        ledger.replanNight === undefined
          ? undefined
          : { night: ledger.replanNight, variant: name, now: ledger.now },
    },
  };
}

/** Asks for the next jobs. */
async function fanOut(turn: Turn, ledger: Ledger): Promise<FanOut> {
  const { queues, host, now } = turn.ports;
  const { lane, progress } = turn.state;
  const before = progress.sent?.era === host.era ? progress.sent : { count: 0, era: host.era, since: now() };
  const from = before.count;
  const entries = ledger.entries.slice(from, from + NOTICES_PER_TURN);
  const notices = entries.flatMap(({ outcome }, index) =>
    outcome ? [] : noticeFor(turn, ledger, from + index),
  );
  await queues.send(`${lane}-intake`, notices);
  return { ...before, count: from + entries.length };
}

/** When to stop waiting for a job that is stuck, and make it a row that says so. */
function lastHope({ deadline }: Ledger, { since }: FanOut): number {
  return deadline === undefined ? since + LONGEST_WAIT_MS : Math.max(deadline, since) + HOUR_MS;
}

/** One turn of a sweep: enters the rows that have come, asks for more jobs, and ends it once all are in. */
export async function advanceSweep(turn: Turn): Promise<Change> {
  const { store, now } = turn.ports;
  const { job, run = 0, progress } = turn.state;
  const { input = '' } = progress;
  const ledger = await requireJson<Ledger>(store, input);
  const taken = await takeRows(store, rowsPrefix(job, run), (rows) => {
    for (const { row, outcome } of rows) ledger.entries[row].outcome ??= outcome;
    return writeJson(store, input, ledger);
  });
  const counts = countsOf(ledger);
  if (counts.finished === counts.total) return publishSummary(turn, ledger);

  const sent = await fanOut(turn, ledger);
  const idle = sent.count === counts.total && taken < ROWS_PER_TURN;
  if (idle && now() > lastHope(ledger, sent)) return publishSummary(turn, ledger);
  await writeStatus(turn, { state: 'running', counts });
  const waiting = idle ? { deadline: ledger.deadline } : undefined;
  return { phase: 'sweeping', progress: { ...progress, sent, waiting } };
}
