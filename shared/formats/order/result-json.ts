import * as z from 'zod/mini';
import { METHODS } from '../../problem/options.ts';
import { PROOF_KINDS } from '../../problem/order/result.ts';
import { RESULT_VERSION, STOP_REASONS } from '../../problem/result.ts';
import { effortShape, figure, keysOf, LONGEST_LIST } from '../json/result-fields.ts';
import { listOf } from '../json/schema.ts';
import { flowCountingSchema, readOptionsShape } from '../options.ts';

/** Only the shape: whether the figures are right is for the checker. Later releases may add fields. */
export const resultSchema = z.looseObject({
  version: z.literal(RESULT_VERSION),
  status: z.enum(['optimal', 'feasible']),
  reason: z.optional(z.enum(keysOf(STOP_REASONS))),
  cost: z.number(),
  lowerBound: z.number(),
  gap: z.number(),
  constant: z.number(),
  order: listOf(z.string(), LONGEST_LIST),
  berths: listOf(
    z.looseObject({ vessel: z.string(), start: z.number(), end: z.number(), bow: figure, stern: figure }),
    LONGEST_LIST,
  ),
  inputOrderCost: z.number(),
  lengthUnit: z.optional(z.string()),
  flowCounting: flowCountingSchema,
  method: z.enum(METHODS.filter((method) => method !== 'auto')),
  proof: z.looseObject({
    kind: z.enum(keysOf(PROOF_KINDS)),
    description: z.string(),
    checked: z.optional(z.boolean()),
  }),
  ...effortShape,
  warnings: listOf(z.string(), LONGEST_LIST),
  readOptions: z.optional(z.looseObject(readOptionsShape)),
  lambdaCost: z.optional(z.looseObject({ gigabyteSeconds: z.number(), estimatedUsd: z.number() })),
});

const { version, status, cost, lowerBound, gap, constant, order, berths, ...extras } = resultSchema.shape;

export const claimSchema = z.looseObject({
  version,
  status,
  cost,
  lowerBound,
  gap,
  constant,
  order,
  berths,
  method: z.optional(z.string()),
  inputOrderCost: z.optional(extras.inputOrderCost),
  lengthUnit: extras.lengthUnit,
  proof: z.optional(extras.proof),
  readOptions: extras.readOptions,
});
