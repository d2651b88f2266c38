import * as z from 'zod/mini';
import { LOCKS } from '../../problem/options.ts';
import { MOST_BOLLARDS } from '../../problem/schedule/places.ts';
import { MOVEMENTS } from '../../problem/schedule/schedule.ts';
import { amountSchema, lengthSchema, listOf, numberFrom } from '../json/schema.ts';
import { LIMITS } from '../limits.ts';
import {
  cranesSchema,
  flowCountingSchema,
  heightSchema,
  readOptionsShape,
  solveOptionsShape,
} from '../options.ts';
import { CALLS, type CallKind, SETTINGS, type SettingField } from './fields.ts';
import { SCHEDULE_LIMITS } from './limits.ts';
import { fieldsOf, type ItemKind, type ListName, mostItemsOf } from './list-fields.ts';

const { stayDays, priority, calls } = SCHEDULE_LIMITS;

export const timeSchema = z.union(
  [z.number(), z.string().check(z.maxLength(100))],
  'a number of hours, or a date such as "2026-03-02T06:00"',
);

const nameSchema = z.string().check(z.maxLength(LIMITS.nameLength));
const staySchema = numberFrom(1e-3, 24 * stayDays, `a number of hours above 0 (up to ${stayDays} days)`);
const hoursSchema = numberFrom(0, 24 * stayDays, `a number of hours from 0 (up to ${stayDays} days)`);
const flagSchema = z.boolean('true or false');

export const modeStaySchema = numberFrom(
  1 / 60,
  24 * stayDays,
  `a number of hours from a minute to ${stayDays} days`,
);

function staysBy(key: RegExp, expected: string): z.ZodMiniType {
  const isSound = (stays: object): boolean =>
    Object.keys(stays).length > 0 && Object.keys(stays).every((name) => key.test(name));
  return z.record(z.string(), modeStaySchema, expected).check(z.refine(isSound, expected));
}

export const OF_KIND: Record<CallKind, z.ZodMiniType> = {
  text: z.string(),
  length: lengthSchema,
  sections: lengthSchema,
  time: timeSchema,
  stay: staySchema,
  priority: numberFrom(1e-3, priority, `a number from 0.001 to ${priority}`),
  depth: lengthSchema,
  range: z.tuple([amountSchema, amountSchema], 'two points along the quay, such as [0, 400]'),
  point: amountSchema,
  name: nameSchema,
  names: z.array(nameSchema, 'a list of names').check(z.minLength(1), z.maxLength(SCHEDULE_LIMITS.quays)),
  amount: amountSchema,
  rate: lengthSchema,
  hours: hoursSchema,
  cranes: z.union(
    [cranesSchema, z.tuple([cranesSchema, cranesSchema])],
    `a whole number of cranes up to ${LIMITS.cranes}, or the fewest and the most, such as [2, 4]`,
  ),
  hoursAt: staysBy(/./, 'hours for each quay, such as { "North": 20 }'),
  hoursWith: staysBy(/^[1-9]\d{0,2}$/, 'hours for each number of cranes, such as { "2": 25, "3": 17 }'),
  tidal: z.enum(MOVEMENTS),
  draught: lengthSchema,
  window: z.strictObject({ from: timeSchema, until: timeSchema }),
};

const OF_ITEM_KIND: Record<ItemKind, z.ZodMiniType> = {
  text: z.string(),
  name: nameSchema,
  length: lengthSchema,
  point: amountSchema,
  depth: amountSchema,
  height: heightSchema,
  time: timeSchema,
  cranes: cranesSchema,
  number: amountSchema,
  flag: flagSchema,
  bollards: z.union(
    [lengthSchema, z.array(amountSchema).check(z.minLength(1), z.maxLength(MOST_BOLLARDS))],
    'their spacing, or a list of their points',
  ),
};

export function shapeOf(list: ListName): Record<string, z.ZodMiniType> {
  return Object.fromEntries(
    fieldsOf(list).map(([field, { kind, required }]) => [
      field,
      required ? OF_ITEM_KIND[kind] : z.optional(OF_ITEM_KIND[kind]),
    ]),
  );
}

const listSchema = (list: ListName, item: z.ZodMiniType): z.ZodMiniType =>
  z.optional(z.array(item).check(z.maxLength(mostItemsOf(list))));

const { quay: _, ...berthShape } = shapeOf('berths');

/** For the lists at the top of a file. Berths and bollards stand in their quay. */
export const ITEM_SCHEMAS = {
  yard: z.strictObject(shapeOf('yard')),
  depths: z.strictObject(shapeOf('depths')),
  closures: z.strictObject(shapeOf('closures')),
  quays: z.strictObject({ ...shapeOf('quays'), berths: listSchema('berths', z.strictObject(berthShape)) }),
  craneOutages: z.strictObject(shapeOf('craneOutages')),
  tideWindows: z.strictObject(shapeOf('tideWindows')),
  tides: z.strictObject(shapeOf('tides')),
};
export const JSON_LISTS = Object.keys(ITEM_SCHEMAS) as (keyof typeof ITEM_SCHEMAS)[];

export const callSchema = z.strictObject({
  ...Object.fromEntries(CALLS.map(([field, { kind }]) => [field, z.optional(OF_KIND[kind])])),
  arrival: timeSchema,
  otherColumns: z.optional(z.record(z.string(), z.string())),
});

export const flowSchema = z.strictObject({
  from: z.string(),
  to: z.string(),
  containers: amountSchema,
  connect: z.optional(flagSchema),
});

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
  version: z.optional(z.literal([1, 2])),
  problem: readOptionsShape.problem,
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  lengthUnit: z.optional(z.string().check(z.regex(/^[A-Za-z]{1,20}$/, 'a unit such as "m" or "ft"'))),
  ...optionalSettings,
  positionStep: z.optional(lengthSchema),
  changeover: z.optional(hoursSchema),
  fixedCranes: z.optional(flagSchema),
  windowTolerance: z.optional(hoursSchema),
  offWindow: z.optional(numberFrom(1e-3, 1, 'a factor from 0.001 to 1')),
  flowCounting: z.optional(flowCountingSchema),
  cancelled: z.optional(listOf(z.string(), calls)),
  released: z.optional(listOf(z.strictObject({ vessel: z.string(), reason: z.string() }), calls)),
  locks: z.optional(listOf(z.strictObject({ vessel: z.string(), lock: z.enum(LOCKS) }), calls)),
  options: z.optional(
    z.strictObject({ ...solveOptionsShape, ...optionalSettings, flows, problem: readOptionsShape.problem }),
  ),
  vessels: z.array(z.unknown()),
  flows: items,
  ...Object.fromEntries(JSON_LISTS.map((list) => [list, items])),
});

/** The whole file in one schema, for publishing. */
export function scheduleSchema(): z.ZodMiniType {
  const either = (...fields: string[]): object[] => fields.map((field) => ({ required: [field] }));
  const call = z
    .extend(callSchema, { within: z.optional(z.union([OF_KIND.range, nameSchema])) })
    .register(z.globalRegistry, {
      allOf: [
        { oneOf: either('length', 'sections') },
        { anyOf: either('hours', 'departure', 'moves', 'hoursWith', 'hoursAt') },
      ],
    });
  return z.extend(settingsSchema, {
    problem: z.optional(z.literal('schedule')),
    vessels: z.array(call).check(z.minLength(1), z.maxLength(calls)),
    flows: z.optional(z.union([z.array(flowSchema), z.array(z.array(amountSchema))])),
    ...Object.fromEntries(JSON_LISTS.map((list) => [list, listSchema(list, ITEM_SCHEMAS[list])])),
  });
}
