import * as z from 'zod/mini';
import { amountSchema, lengthSchema, listOf, numberFrom } from '../json/schema.ts';
import { flowCountingSchema, readOptionsShape, solveOptionsShape } from '../options.ts';
import { CALLS, type CallKind, SETTINGS, type SettingField } from './fields.ts';
import { SCHEDULE_LIMITS } from './limits.ts';

const { stayDays, priority, calls } = SCHEDULE_LIMITS;

export const timeSchema = z.union(
  [z.number(), z.string().check(z.maxLength(100))],
  'a number of hours, or a date such as "2026-03-02T06:00"',
);

const OF_KIND: Record<CallKind, z.ZodMiniType> = {
  text: z.string(),
  length: lengthSchema,
  sections: lengthSchema,
  time: timeSchema,
  stay: numberFrom(1e-3, 24 * stayDays, `a number of hours above 0 (up to ${stayDays} days)`),
  priority: numberFrom(1e-3, priority, `a number from 0.001 to ${priority}`),
  depth: lengthSchema,
  range: z.tuple([amountSchema, amountSchema], 'two points along the quay, such as [0, 400]'),
  point: amountSchema,
};

export const callSchema = z.strictObject({
  ...Object.fromEntries(CALLS.map(([field, { kind }]) => [field, z.optional(OF_KIND[kind])])),
  arrival: timeSchema,
});

export const blockSchema = z.strictObject({ name: z.string(), at: amountSchema });

export const flowSchema = z.strictObject({
  from: z.string(),
  to: z.string(),
  containers: amountSchema,
  connect: z.optional(z.boolean('true or false')),
});

const stretch = { from: amountSchema, to: amountSchema };
export const depthSchema = z.strictObject({ ...stretch, depth: amountSchema });
export const closureSchema = z.strictObject({ ...stretch, since: timeSchema, until: timeSchema });

const { flows } = readOptionsShape;

/** The settings that are options too. They may stand at the top of a file or among its options. */
export const OPTION_SETTINGS = SETTINGS.map(([field]) => field).filter(
  (field): field is SettingField & keyof typeof readOptionsShape => field in readOptionsShape,
);
const optionalSettings = Object.fromEntries(
  OPTION_SETTINGS.map((field) => [field, readOptionsShape[field]]),
) as Pick<typeof readOptionsShape, (typeof OPTION_SETTINGS)[number]>;

const items = z.optional(z.array(z.unknown()));

/** Every field of a schedule's file. The lists are checked item by item. */
export const settingsSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.optional(z.literal(1)),
  problem: readOptionsShape.problem,
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  lengthUnit: z.optional(z.string().check(z.regex(/^[A-Za-z]{1,20}$/, 'a unit such as "m" or "ft"'))),
  ...optionalSettings,
  positionStep: z.optional(lengthSchema),
  changeover: z.optional(numberFrom(0, 24 * stayDays, `a number of hours from 0 (up to ${stayDays} days)`)),
  flowCounting: z.optional(flowCountingSchema),
  cancelled: z.optional(listOf(z.string(), calls)),
  options: z.optional(
    z.strictObject({ ...solveOptionsShape, ...optionalSettings, flows, problem: readOptionsShape.problem }),
  ),
  vessels: z.array(z.unknown()),
  yard: items,
  flows: items,
  depths: items,
  closures: items,
});

/** The whole file in one schema, for publishing. */
export function scheduleSchema(): z.ZodMiniType {
  const list = (item: z.ZodMiniType): z.ZodMiniType =>
    z.optional(z.array(item).check(z.maxLength(SCHEDULE_LIMITS.listItems)));
  const either = (...fields: string[]): object[] => fields.map((field) => ({ required: [field] }));
  const call = callSchema.clone().register(z.globalRegistry, {
    allOf: [{ oneOf: either('length', 'sections') }, { anyOf: either('hours', 'departure') }],
  });
  return z.extend(settingsSchema, {
    problem: z.optional(z.literal('schedule')),
    vessels: z.array(call).check(z.minLength(1), z.maxLength(calls)),
    yard: list(blockSchema),
    flows: z.optional(z.union([z.array(flowSchema), z.array(z.array(amountSchema))])),
    depths: list(depthSchema),
    closures: list(closureSchema),
  });
}
