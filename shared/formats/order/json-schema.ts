import * as z from 'zod/mini';
import { METHODS } from '../../problem/options.ts';
import { amountSchema, lengthSchema } from '../json/schema.ts';
import { LIMITS } from '../limits.ts';
import { readOptionsShape, solveOptionsShape } from '../options.ts';

const unitSchema = z.string().check(z.regex(/^[A-Za-z]{1,20}$/, 'a unit such as "m" or "ft"'));

export const vesselSchema = z.strictObject({
  name: z.optional(z.string()),
  sections: z.optional(lengthSchema),
  length: z.optional(lengthSchema),
});

export const flowSchema = z.strictObject({ from: z.string(), to: z.string(), containers: amountSchema });

export const matrixRowSchema = z.array(amountSchema);

const pairSchema = z.array(z.string()).check(z.length(2, 'the names of two vessels'));

export const RULE_SCHEMAS = {
  before: z.strictObject({ before: pairSchema }),
  together: z.strictObject({ together: pairSchema }),
  berth: z.strictObject({ vessel: z.string(), berth: z.int('a whole number') }),
};

const { flows, sectionLength, clearance } = readOptionsShape;
const method = z.optional(z.enum(METHODS));

/** The fields of an instance file, without `problem` and `rules`. The lists are checked item by item. */
export const settingsSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.optional(z.literal(1)),
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  lengthUnit: z.optional(unitSchema),
  sectionLength,
  quayLength: z.optional(lengthSchema),
  options: z.optional(z.strictObject({ ...solveOptionsShape, method, flows, sectionLength, clearance })),
  vessels: z.array(z.unknown()),
  flows: z.array(z.unknown()),
});

/** The whole file in one schema, for publishing. */
export function instanceSchema(): z.ZodMiniType {
  const { name } = vesselSchema.shape;
  const vessel = z.union([
    z.strictObject({ name, sections: lengthSchema }),
    z.strictObject({ name, length: lengthSchema }),
  ]);
  return z.extend(settingsSchema, {
    problem: z.optional(z.literal('order')),
    rules: z.optional(z.array(z.union(Object.values(RULE_SCHEMAS))).check(z.maxLength(LIMITS.rules))),
    vessels: z.array(vessel).check(z.minLength(1), z.maxLength(LIMITS.vessels)),
    flows: z.union([z.array(flowSchema), z.array(matrixRowSchema)]),
  });
}
