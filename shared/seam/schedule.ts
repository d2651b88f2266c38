import { defined } from '../formats/schedule/written.ts';
import { InputError } from '../problem/errors.ts';
import { SCHEDULE_METHODS } from '../problem/options.ts';
import { SCHEDULE_PROOF_KINDS, type ScheduleClaim, type ScheduleResult } from '../problem/schedule/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { versionOf } from '../problem/schedule/terminal.ts';
import type { Problem } from './problem.ts';

export const SCHEDULE: Problem<Schedule, ScheduleResult, ScheduleClaim> = {
  methods: SCHEDULE_METHODS,
  async screen(schedule, options) {
    const { modelOf } = await import('../solver/schedule/compile.ts');
    const { screen } = await import('../solver/schedule/screen.ts');
    await screen(modelOf(schedule), options);
  },
  isLight: ({ calls }) => calls.length <= 12,
  versionOf,
  identity: (schedule) => [schedule],
  async open(schedule, options, context) {
    const { ScheduleRun } = await import('../solver/schedule/run.ts');
    const { initialPlan } = context;
    const hints =
      initialPlan === undefined
        ? undefined
        : (await import('./in-code.ts')).initialBerths(schedule, initialPlan);
    return ScheduleRun.open(schedule, options, { ...context, initialPlan: hints });
  },

  async claimOf(value, place) {
    const { validated } = await import('../formats/json/schema.ts');
    const { scheduleClaimSchema } = await import('../formats/schedule/result-json.ts');
    return validated(scheduleClaimSchema, value, place);
  },
  async verify(schedule, claim, certificate, limits) {
    const { scheduleVerdict } = await import('./schedule-verdict.ts');
    return scheduleVerdict(schedule, claim, certificate, limits);
  },
  async salvage(schedule, result) {
    const { placementsOf, schedulePlanOf } = await import('../problem/schedule/plan.ts');
    const { conflictsOf } = await import('./schedule-evaluation.ts');
    const plan = placementsOf(schedule, result.berths);
    const [conflict] = conflictsOf(schedule, plan);
    if (conflict) throw new Error(`the plan is impossible: ${conflict.message}`);
    return { ...result, ...schedulePlanOf(schedule, plan) };
  },
  async withoutBound(_, { certifiedBound: _dropped, ...result }) {
    const proof = { kind: 'simple', description: SCHEDULE_PROOF_KINDS.simple } as const;
    return { ...result, lowerBound: 0, waitingBound: 0, proof };
  },

  complete: (result, readOptions) => ({ ...result, readOptions }),
  asPrevious: ({ berths }) =>
    berths.map(({ vessel, start, berthing, quay, cranes, firstCrane }) =>
      defined({ vessel, start, berthing, quay, cranes, firstCrane }),
    ),
  async planCsv(schedule, result) {
    const { schedulePlanCsv } = await import('../formats/schedule/plan-csv.ts');
    return schedulePlanCsv(schedule, result);
  },
  async reportHtml(schedule, result, title) {
    const { scheduleReportHtml } = await import('../report/schedule/report.ts');
    return scheduleReportHtml(schedule, result, title);
  },
  async answerText(result, context) {
    const { scheduleAnswerText } = await import('../report/schedule/terminal.ts');
    return scheduleAnswerText(result, context);
  },

  async evaluate(schedule, proposal, readOptions) {
    if (!('planFile' in proposal)) {
      throw new InputError({ place: '--order', cause: 'this file is a schedule; give its plan with --plan' });
    }
    const { placementsFor, readPlan } = await import('../formats/schedule/read-plan.ts');
    const { planWarnings } = await import('../formats/schedule/plan-doubts.ts');
    const { scheduleEvaluationOf } = await import('./schedule-evaluation.ts');
    const { scheduleEvaluationText } = await import('../report/schedule/terminal.ts');
    const rows = await readPlan(proposal.planFile, readOptions);
    const evaluation = scheduleEvaluationOf(schedule, placementsFor(schedule, rows, readOptions));
    const warnings = planWarnings(schedule, rows, readOptions);
    return {
      evaluation,
      text: scheduleEvaluationText(schedule, evaluation),
      valid: evaluation.valid,
      warnings,
    };
  },
  async modelLines(schedule, request) {
    const { scheduleModelLines } = await import('../solver/schedule/highs/export.ts');
    return scheduleModelLines(schedule, request);
  },
};
