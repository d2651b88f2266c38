import * as z from 'zod/mini';
import {
  ALL_METHODS,
  FORMATS,
  type FormatName,
  GRAPH_FORMATS,
  LOCKS,
  type Options,
  PROBLEMS,
  TIDE_UNITS,
  YEAR_FIRST,
} from '../problem/options.ts';
import { Findings } from './findings.ts';
import {
  amountSchema,
  check,
  lengthSchema,
  listOf,
  numberFrom,
  validated,
  wholeNumberFrom,
} from './json/schema.ts';
import { LIMITS } from './limits.ts';
import { suggestion } from './names.ts';
import { isEncoding } from './text.ts';

const LONGEST_SECONDS = 1e9;

export const flowCountingSchema = z.enum(['directed', 'undirected']);

export const solveOptionsShape = {
  method: z.optional(
    z
      .enum([...ALL_METHODS, 'lagrangian'] as typeof ALL_METHODS)
      .check(z.overwrite((name) => ((name as string) === 'lagrangian' ? 'rents' : name))),
  ),
  timeLimit: z.optional(
    numberFrom(LIMITS.smallestNumber, LONGEST_SECONDS, 'a number of seconds above 0 (up to 1e+9)'),
  ),
  effort: z.optional(numberFrom(LIMITS.smallestNumber, LONGEST_SECONDS, 'a number above 0 (up to 1e+9)')),
  gap: z.optional(numberFrom(0, 1, 'a fraction from 0 to 1, such as 0.01 for 1%')),
  threads: z.optional(wholeNumberFrom(1, 256)),
  seed: z.optional(wholeNumberFrom(0, 2 ** 32 - 1)),
  memory: z.optional(wholeNumberFrom(256, 2 ** 20)),
};

const timeSchema = z.union([z.number(), z.string().check(z.maxLength(100))], 'a number of hours or a date');

export const cranesSchema = wholeNumberFrom(0, LIMITS.cranes);
export const heightSchema = numberFrom(-1e6, 1e6, 'a height of the tide');
const hoursSchema = numberFrom(0, 1000, 'a number of hours from 0 to 1000');
const tideUnitSchema = z.optional(z.enum(TIDE_UNITS));

export const planRowSchema = z.object({
  vessel: z.string(),
  start: z.number(),
  berthing: timeSchema,
  quay: z.optional(z.string()),
  cranes: z.optional(cranesSchema),
  firstCrane: z.optional(wholeNumberFrom(1, 1000)),
  id: z.optional(z.string()),
  lock: z.optional(z.enum(LOCKS)),
});
export const berthsSchema = listOf(planRowSchema, 10 * LIMITS.vessels);

const shortText = z.string().check(z.maxLength(LIMITS.nameLength));
const headingsSchema = z.union([shortText, z.array(shortText).check(z.maxLength(100))]);
const columnSchema = z.union(
  [headingsSchema, z.strictObject({ heading: headingsSchema, unit: z.optional(shortText) })],
  'a heading, a list of headings, or one with its unit, as in { "heading": "Eslora", "unit": "ft" }',
);
export const columnsReadSchema = z.optional(z.record(z.string(), z.array(z.string())));

const fleetVesselSchema = z.strictObject({
  name: shortText,
  length: z.optional(lengthSchema),
  draught: z.optional(lengthSchema),
  lengthUnit: z.optional(shortText),
  depthUnit: z.optional(shortText),
});

/** What says how a list of calls is read. A terminal file has these too. */
const listOptionsShape = {
  columns: z.optional(
    z.record(z.string(), columnSchema, 'a heading for each field, as in { "name": "Buque" }'),
  ),
  fleet: z.optional(listOf(fleetVesselSchema, LIMITS.csvLines)),
  encoding: z.optional(
    shortText.check(
      z.refine(isEncoding, 'an encoding such as utf-8, gbk, shift_jis, euc-kr or windows-1251'),
    ),
  ),
};

const periodEndSchema = z.optional(
  timeSchema.check(z.refine((time) => /^[^@]*\d[^@]*$/.test(String(time)), 'a number of hours or a date')),
);

export const readOptionsShape = {
  problem: z.optional(z.enum(PROBLEMS)),
  format: z.optional(z.enum([...FORMATS, ...GRAPH_FORMATS] as FormatName[])),
  flows: z.optional(flowCountingSchema),
  sectionLength: z.optional(lengthSchema),
  clearance: z.optional(amountSchema),
  vessels: z.optional(wholeNumberFrom(1, LIMITS.vessels)),
  lengths: z.optional(listOf(lengthSchema, LIMITS.vessels)),
  matrix: z.optional(z.enum(['first', 'second'])),
  quayLength: z.optional(lengthSchema),
  hourCost: z.optional(lengthSchema),
  timeZone: z.optional(z.string().check(z.maxLength(100))),
  dateOrder: z.optional(z.enum(['dmy', 'mdy', YEAR_FIRST])),
  now: z.optional(timeSchema),
  moveCost: z.optional(amountSchema),
  changeCost: z.optional(hoursSchema),
  freeze: z.optional(hoursSchema),
  previous: z.optional(berthsSchema),
  cranes: z.optional(wholeNumberFrom(1, LIMITS.cranes)),
  craneRate: z.optional(lengthSchema),
  setupHours: z.optional(hoursSchema),
  stayCost: z.optional(amountSchema),
  lateCost: z.optional(amountSchema),
  tides: z.optional(
    z.object({
      heights: listOf(z.object({ time: timeSchema, height: heightSchema }), LIMITS.tideHeights),
      unit: tideUnitSchema,
    }),
  ),
  tideUnit: tideUnitSchema,
  tideZone: z.optional(z.string().check(z.maxLength(100))),
  channelDepth: z.optional(amountSchema),
  underKeel: z.optional(amountSchema),
  /** The rest of a terminal is checked when a list is read with it. */
  terminal: z.optional(z.looseObject({ version: z.optional(z.literal(1)), ...listOptionsShape })),
  ...listOptionsShape,
  from: periodEndSchema,
  until: periodEndSchema,
  skipBadRows: z.optional(z.boolean('true or false')),
};

export const optionsSchema = z.strictObject({ ...solveOptionsShape, ...readOptionsShape });

/**
 * Options with camelCase names, as in JSON. Those that are undefined are left out.
 * @throws InputError
 */
export function parseOptions(value: unknown, place: string): Options {
  const entries = Object.entries(validated(optionsSchema, value, place));
  return Object.fromEntries(entries.filter(([, option]) => option !== undefined));
}

/** Anything but a plain number stays text, for the schema to refuse by name. */
function numberOrText(text: string): number | string {
  const word = text.trim();
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word) : word;
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function optionValue(name: string, text: string): unknown {
  if (name === 'lengths') return text.split(',').map(numberOrText);
  if (name.endsWith('-zone')) return text.trim();
  if (name === 'columns' || name === 'skip-bad-rows') return jsonOrText(text);
  return numberOrText(['now', 'from', 'until'].includes(name) ? text : text.toLowerCase());
}

/**
 * Options with kebab-case names and text values, as in flags and S3 metadata.
 * @throws InputError
 */
export function parseOptionTexts(texts: Record<string, string>, placeOf: (name: string) => string): Options {
  const known = new Map(
    Object.entries(optionsSchema.shape).map(([key, schema]) => [
      key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
      { key, schema },
    ]),
  );
  const findings = new Findings();
  const options: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(texts)) {
    const option = known.get(name);
    if (option) {
      options[option.key] = check<unknown>(
        option.schema,
        optionValue(name, text),
        () => placeOf(name),
        findings,
      );
    } else findings.fault(placeOf(name), `unknown option${suggestion(name, [...known.keys()])}`);
  }
  findings.settle();
  return options;
}
