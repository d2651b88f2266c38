import { formerReadings } from '../formats/schedule/former.ts';
import { defined } from '../formats/schedule/written.ts';
import { CheckpointError, InputError } from '../problem/errors.ts';
import { SCHEDULE_METHODS } from '../problem/options.ts';
import { SCHEDULE_PROOF_KINDS, type ScheduleClaim, type ScheduleResult } from '../problem/schedule/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { versionOf } from '../problem/schedule/terminal.ts';
import type { Problem } from './problem.ts';
import type { Settled } from './schedule-facts.ts';

const FORMER_CHECKPOINT =
  'The checkpoint is from before actual times, ETBs and cancellations counted, so the solve started afresh.';

const settle = async (schedule: Schedule): Promise<Settled> =>
  new (await import('./schedule-facts.ts')).Settled(schedule);

export const SCHEDULE: Problem<Schedule, ScheduleResult, ScheduleClaim> = {
  methods: SCHEDULE_METHODS,
  async screen(schedule, options) {
    const { modelOf } = await import('../solver/schedule/compile.ts');
    const { screen } = await import('../solver/schedule/screen.ts');
    await screen(modelOf((await settle(schedule)).schedule), options);
  },
  isLight: ({ calls }) => calls.length <= 12,
  versionOf,
  identity: (schedule) => [
    { ...schedule, calls: schedule.calls.map(({ id: _, otherColumns: __, ...call }) => call) },
  ],
  async open(schedule, options, context) {
    const { ScheduleRun } = await import('../solver/schedule/run.ts');
    const { initialPlan } = context;
    const hints =
      initialPlan === undefined
        ? undefined
        : (await import('./in-code.ts')).initialBerths(schedule, initialPlan);
    const settled = await settle(schedule);
    const released = (schedule.released ?? []).map(
      ({ vessel, reason }) => `${JSON.stringify(vessel)} was released from the freeze, since ${reason}.`,
    );
    const begin = (
      snapshot: Uint8Array | undefined,
      ...more: string[]
    ): ReturnType<typeof ScheduleRun.open> =>
      ScheduleRun.open(settled.schedule, options, {
        ...context,
        snapshot,
        initialPlan: hints && settled.inner(hints),
        shown: {
          describe: (plan) => settled.describe(plan),
          warnings: [...settled.warnings, ...released, ...more],
        },
      });
    try {
      return await begin(context.snapshot);
    } catch (error) {
      const former = error instanceof CheckpointError && formerReadings.get(schedule)?.();
      if (!former) throw error;
      // This throws in turn unless the checkpoint is that reading's.
      await (await ScheduleRun.open(former, options, { ...context, initialPlan: undefined })).close();
      return begin(undefined, FORMER_CHECKPOINT);
    }
  },

  async claimOf(value, place) {
    const { validated } = await import('../formats/json/schema.ts');
    const { scheduleClaimSchema } = await import('../formats/schedule/result-json.ts');
    return validated(scheduleClaimSchema, value, place);
  },
  async instanceOf(schedule, { without }) {
    if (!without) return schedule;
    const { withoutCall } = await import('../formats/schedule/questions.ts');
    return withoutCall(schedule, without.vessel).rest;
  },
  async verify(schedule, claim, certificate, limits) {
    const { scheduleVerdict } = await import('./schedule-verdict.ts');
    return scheduleVerdict(schedule, claim, certificate, limits);
  },
  async salvage(schedule, result) {
    const { placementsOf } = await import('../problem/schedule/plan.ts');
    const settled = await settle(schedule);
    const plan = placementsOf(schedule, result.berths);
    const [conflict] = settled.conflictsOf(plan);
    if (conflict) throw new Error(`the plan is impossible: ${conflict.message}`);
    return { ...result, ...settled.describe(plan) };
  },
  async withoutBound(_, { certifiedBound: _dropped, ...result }) {
    const proof = { kind: 'simple', description: SCHEDULE_PROOF_KINDS.simple } as const;
    return { ...result, lowerBound: 0, waitingBound: 0, proof };
  },

  complete: (result, readOptions) => ({ ...result, readOptions }),
  comparison: async (schedule) => (await import('./schedule-baseline.ts')).baselineFields(schedule),
  asPrevious: ({ berths }) =>
    berths.map(({ vessel, start, berthing, quay, cranes, firstCrane, id, lock }) =>
      defined({ vessel, start, berthing, quay, cranes, firstCrane, id, lock }),
    ),
  async planCsv(schedule, result) {
    const { schedulePlanCsv } = await import('../formats/schedule/plan-csv.ts');
    return schedulePlanCsv(schedule, result);
  },
  async reportHtml(schedule, result, title) {
    const { scheduleReportHtml } = await import('../report/schedule/report.ts');
    return scheduleReportHtml(schedule, result, title);
  },
  papers: {
    async planXlsx(schedule, result) {
      const { schedulePlanXlsx } = await import('../formats/schedule/plan-xlsx.ts');
      return schedulePlanXlsx(schedule, result);
    },
    async chartSvg(schedule, result, title) {
      const { chartSvg } = await import('../report/schedule/report.ts');
      return chartSvg(schedule, result, title);
    },
    async lineReportHtml(schedule, result, line) {
      const { lineReportHtml } = await import('../report/schedule/report.ts');
      const { withLines } = await import('../formats/schedule/lines.ts');
      return lineReportHtml(withLines(schedule), result, line);
    },
  },
  async answerText(result, context) {
    const { scheduleAnswerText } = await import('../report/schedule/terminal.ts');
    return scheduleAnswerText(result, context);
  },

  async evaluate(schedule, proposal, readOptions) {
    if (!('planFile' in proposal)) {
      throw new InputError({ place: '--order', cause: 'this file is a schedule; give its plan with --plan' });
    }
    const { matchedPlan, readPlan } = await import('../formats/schedule/read-plan.ts');
    const { planWarnings } = await import('../formats/schedule/plan-doubts.ts');
    const { matchedEvaluationOf } = await import('./schedule-evaluation.ts');
    const { scheduleEvaluationText } = await import('../report/schedule/terminal.ts');
    const rows = await readPlan(proposal.planFile, readOptions);
    const matched = matchedPlan(schedule, rows, readOptions);
    const evaluation = matchedEvaluationOf(matched);
    const warnings = [...planWarnings(schedule, rows, readOptions), ...(await settle(schedule)).warnings];
    return {
      evaluation,
      text: async () =>
        scheduleEvaluationText(matched.schedule, {
          ...evaluation,
          ...(evaluation.valid && (await SCHEDULE.comparison(matched.schedule))),
        }),
      valid: evaluation.valid,
      warnings,
    };
  },
  async modelLines(schedule, request) {
    const { scheduleModelLines } = await import('../solver/schedule/highs/export.ts');
    return scheduleModelLines((await settle(schedule)).schedule, request);
  },
};
