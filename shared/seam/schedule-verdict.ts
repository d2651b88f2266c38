// The checker's verdict, with what it cannot know: how a stored result came to differ from today's reading.
import { verifySchedule } from '../checker/schedule/verify.ts';
import { type CheckLimits, failed, unchecked, type Verdict, verdictOf } from '../checker/verdict.ts';
import { formerReadings } from '../formats/schedule/former.ts';
import { minutesOf, timeOf, timeZoneData } from '../problem/schedule/clock.ts';
import { type ScheduleBerth, type SchedulePlan, schedulePlanOf } from '../problem/schedule/plan.ts';
import type { ScheduleClaim } from '../problem/schedule/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { onFormerSteps } from '../problem/schedule/step.ts';
import { withoutAgreedTimes } from '../problem/schedule/terminal.ts';
import { Settled } from './schedule-facts.ts';

const FACT_FIELDS = ['quay', 'start', 'end', 'berthing', 'departure', 'waiting', 'cranes'] as const;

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
  const beforeFacts = version === 1 && formerReadings.get(schedule)?.();
  if (beforeFacts)
    return [
      beforeFacts,
      'the plan and the proof are for the file as it was read before actual times, ETBs and cancellations counted; solve again for a plan that counts them',
    ];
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

/** A fact that breaks a rule must be in the plan as it is. The checker then gets its stand-in. */
async function verifyWithFacts(
  schedule: Schedule,
  claim: ScheduleClaim,
  certificate?: Uint8Array,
  limits?: CheckLimits,
): Promise<Verdict> {
  const settled = new Settled(schedule);
  const facts = [...settled.replaced.keys()].map((index) => schedule.calls[index].name);
  if (facts.length === 0) return verifySchedule(schedule, claim, certificate, limits);
  const anywhere = schedule.calls.map(({ arrival }) => ({ start: 0, berthing: arrival }));
  const ofFacts = ({ berths }: SchedulePlan): ScheduleBerth[] =>
    berths.filter(({ vessel }) => facts.includes(vessel));
  const standIns = ofFacts(schedulePlanOf(settled.schedule, settled.inner(anywhere)));
  const moved = ofFacts(settled.describe(anywhere)).find((fact) => {
    const [claimed, ...more] = claim.berths.filter(({ vessel }) => vessel === fact.vessel);
    return more.length > 0 || FACT_FIELDS.some((field) => claimed?.[field] !== fact[field]);
  });
  if (moved) {
    const skipped = unchecked('there is no valid plan');
    const { vessel, start, berthing, departure } = moved;
    const plan = failed(
      `${JSON.stringify(vessel)} should be as the list has it, at ${start} from ${berthing} until ${departure}`,
    );
    return verdictOf({ plan, cost: skipped, bound: skipped, status: skipped });
  }
  const berths = [...standIns, ...claim.berths.filter(({ vessel }) => !facts.includes(vessel))];
  const order = claim.order && [
    ...standIns.map(({ vessel }) => vessel),
    ...claim.order.filter((name) => !facts.includes(name)),
  ];
  return verifySchedule(settled.schedule, { ...claim, berths, order }, certificate, limits);
}

export async function scheduleVerdict(
  schedule: Schedule,
  claim: ScheduleClaim,
  certificate?: Uint8Array,
  limits?: CheckLimits,
): Promise<Verdict> {
  const verdict = await verifyWithFacts(schedule, claim, certificate, limits);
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
