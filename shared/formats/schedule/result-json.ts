import * as z from 'zod/mini';
import { LOCKS, SCHEDULE_METHODS } from '../../problem/options.ts';
import { STOP_REASONS } from '../../problem/result.ts';
import { SCHEDULE_PROOF_KINDS } from '../../problem/schedule/result.ts';
import { effortShape, figure, keysOf, LONGEST_LIST } from '../json/result-fields.ts';
import { listOf } from '../json/schema.ts';
import { columnsReadSchema, flowCountingSchema, readOptionsShape } from '../options.ts';
import { timeSchema } from './json-schema.ts';
import { SCHEDULE_LIMITS } from './limits.ts';

const berthSchema = z.looseObject({
  vessel: z.string(),
  quay: z.optional(z.string()),
  start: z.number(),
  end: z.number(),
  bow: figure,
  stern: figure,
  arrival: z.optional(timeSchema),
  berthing: timeSchema,
  departure: timeSchema,
  waiting: z.number(),
  cranes: figure,
  firstCrane: figure,
  bollards: z.optional(z.tuple([z.number(), z.number()])),
  berth: z.optional(z.string()),
  lock: z.optional(z.enum(LOCKS)),
  id: z.optional(z.string()),
  otherColumns: z.optional(z.record(z.string(), z.string())),
  onWindow: z.optional(z.boolean()),
  tideWait: figure,
});

const slotSchema = z.optional(
  z.looseObject({ quay: z.optional(z.string()), start: z.number(), berthing: z.optional(timeSchema) }),
);

const names = listOf(z.string(), LONGEST_LIST);

const proofSchema = z.looseObject({
  kind: z.enum(keysOf(SCHEDULE_PROOF_KINDS)),
  description: z.string(),
  checked: z.optional(z.boolean()),
});

/** All that the checker needs of a result. Only the shape: whether the figures are right is for the checker. */
export const scheduleClaimSchema = z.looseObject({
  version: z.literal([1, 2]),
  problem: z.literal('schedule'),
  status: z.enum(['optimal', 'feasible']),
  cost: z.number(),
  lowerBound: z.number(),
  gap: z.number(),
  travel: z.number(),
  waiting: z.number(),
  moving: figure,
  extraStay: figure,
  lateness: figure,
  waitingBound: figure,
  certifiedBound: figure,
  order: z.optional(names),
  berths: listOf(berthSchema, LONGEST_LIST),
  lengthUnit: z.optional(z.string()),
  timeZoneData: z.optional(z.string().check(z.maxLength(100))),
  issuedAt: z.optional(
    z.string().check(z.refine((time) => Date.parse(time) > 0, 'a time such as 2026-03-02T06:00:00Z')),
  ),
  proof: z.optional(proofSchema),
  readOptions: z.optional(z.looseObject(readOptionsShape)),
  without: z.optional(z.looseObject({ version: z.literal(1), vessel: z.string() })),
});

/** A schedule's `result.json`. Later releases may add fields. */
export const scheduleResultSchema = z.extend(scheduleClaimSchema, {
  waitingBound: z.number(),
  order: names,
  berths: listOf(z.extend(berthSchema, { arrival: timeSchema }), LONGEST_LIST),
  proof: proofSchema,
  reason: z.optional(z.enum(keysOf(STOP_REASONS))),
  quayLength: z.number(),
  hourCost: z.number(),
  stayCost: figure,
  lateCost: figure,
  quays: z.optional(listOf(z.looseObject({ name: z.string(), length: z.number() }), SCHEDULE_LIMITS.quays)),
  clock: z.union([
    z.looseObject({ kind: z.literal('hours') }),
    z.looseObject({ kind: z.literal('dates'), timeZone: z.optional(z.string()), offset: figure }),
  ]),
  positionStep: figure,
  firstComeCost: figure,
  baseline: z.optional(
    z.looseObject({
      kind: z.enum(['own', 'arrival']),
      ownPlanBreaksRule: z.optional(z.boolean()),
      hoursWaiting: z.number(),
      hoursAlongside: z.number(),
      onWindow: figure,
      travel: z.number(),
      cost: z.number(),
    }),
  ),
  missedConnections: listOf(
    z.looseObject({ from: z.string(), to: z.string(), containers: z.number(), hours: z.number() }),
    SCHEDULE_LIMITS.flows,
  ),
  changes: z.optional(
    listOf(
      z.looseObject({
        vessel: z.string(),
        change: z.enum(['changed', 'new', 'cancelled']),
        quay: z.optional(z.string()),
        moved: figure,
        later: figure,
        old: slotSchema,
        new: slotSchema,
        ownDelay: figure,
        ourDelay: figure,
        released: z.optional(z.string()),
      }),
      LONGEST_LIST,
    ),
  ),
  flowCounting: flowCountingSchema,
  method: z.enum(SCHEDULE_METHODS.filter((method) => method !== 'auto')),
  ...effortShape,
  warnings: names,
  columns: columnsReadSchema,
  lambdaCost: z.optional(z.looseObject({ gigabyteSeconds: z.number(), estimatedUsd: z.number() })),
});

/** What a comparison needs of a result or an evaluation. */
export const comparedSchema = z.pick(scheduleResultSchema, {
  problem: true,
  berths: true,
  cost: true,
  clock: true,
  lengthUnit: true,
});
