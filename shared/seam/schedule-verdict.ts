// The checker's verdict, with what it cannot know: how a stored result came to differ from today's reading.
import { verifySchedule } from '../checker/schedule/verify.ts';
import type { CheckLimits, Verdict } from '../checker/verdict.ts';
import { minutesOf, timeOf, timeZoneData } from '../problem/schedule/clock.ts';
import type { ScheduleClaim } from '../problem/schedule/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { onFormerSteps } from '../problem/schedule/step.ts';
import { withoutAgreedTimes } from '../problem/schedule/terminal.ts';

/** The sentence for a result whose times have other offsets than this runtime gives their zone. */
function zoneDataCause({ clock }: Schedule, claim: ScheduleClaim): string | undefined {
  if (clock.kind === 'hours' || clock.timeZone === undefined || claim.timeZoneData === timeZoneData())
    return undefined;
  const differs = (time: unknown): time is string =>
    typeof time === 'string' &&
    /^\d{4}-\d\d-\d\dT\d\d:\d\d[+-]\d\d:\d\d$/.test(time) &&
    Number.isFinite(minutesOf(time)) &&
    timeOf(clock, minutesOf(time)) !== time;
  const time = claim.berths
    .flatMap(({ arrival, berthing, departure }) => [arrival, berthing, departure])
    .find(differs);
  if (time === undefined) return undefined;
  const [theirs, ours] = [claim.timeZoneData, timeZoneData()].map(
    (version) => version ?? 'of unknown version',
  );
  return `the result was made with time-zone data ${theirs}, and the data here (${ours}) has another offset for ${clock.timeZone} at ${time}; verify it with the Node that made it`;
}

/** How an earlier release read the file, if that differs, and why its proof says nothing of today's reading. */
function formerReading(schedule: Schedule, { version }: ScheduleClaim): [Schedule, string] | undefined {
  const plain = version === 1 && withoutAgreedTimes(schedule);
  if (plain)
    return [
      plain,
      "the cost and the proof leave out the file's due times and windows; solve again for a plan that counts them",
    ];
  const former = onFormerSteps(schedule);
  return (
    former && [
      former,
      `the proof is for starts in steps of ${former.positionStep}, and the rules name edges between those; solve again for a proof that covers them`,
    ]
  );
}

export async function scheduleVerdict(
  schedule: Schedule,
  claim: ScheduleClaim,
  certificate?: Uint8Array,
  limits?: CheckLimits,
): Promise<Verdict> {
  const verdict = await verifySchedule(schedule, claim, certificate, limits);
  if (verdict.valid) return verdict;
  const cause = zoneDataCause(schedule, claim);
  if (cause) {
    const first = verdict.checks.find(({ outcome }) => outcome === 'failed');
    const checks = verdict.checks.map((check) =>
      check === first ? { ...check, detail: `${cause}. As read here, ${check.detail}` } : check,
    );
    return { ...verdict, checks };
  }
  const [former, detail] = formerReading(schedule, claim) ?? [];
  const formerVerdict = former && (await verifySchedule(former, claim, certificate, limits));
  if (!detail || !formerVerdict?.valid) return verdict;
  const checks = formerVerdict.checks.map((check) =>
    check.subject === 'bound' || check.subject === 'status'
      ? { ...check, outcome: 'unchecked' as const, detail }
      : check,
  );
  return { valid: true, boundConfirmed: false, checks };
}
