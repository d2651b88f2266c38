import * as z from 'zod/mini';
import { FORMATS, METHODS, type Options } from '../problem/options.ts';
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

const LONGEST_SECONDS = 1e9;

export const flowCountingSchema = z.enum(['directed', 'undirected']);

export const solveOptionsShape = {
  method: z.optional(z.enum(METHODS)),
  timeLimit: z.optional(
    numberFrom(LIMITS.smallestNumber, LONGEST_SECONDS, 'a number of seconds above 0 (up to 1e+9)'),
  ),
  gap: z.optional(numberFrom(0, 1, 'a fraction from 0 to 1, such as 0.01 for 1%')),
  threads: z.optional(wholeNumberFrom(1, 256)),
  seed: z.optional(wholeNumberFrom(0, 2 ** 32 - 1)),
};

export const readOptionsShape = {
  format: z.optional(z.enum(FORMATS)),
  flows: z.optional(flowCountingSchema),
  sectionLength: z.optional(lengthSchema),
  clearance: z.optional(amountSchema),
  vessels: z.optional(wholeNumberFrom(1, LIMITS.vessels)),
  lengths: z.optional(listOf(lengthSchema, LIMITS.vessels)),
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
function numberOrWord(text: string): number | string {
  const word = text.trim().toLowerCase();
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(word) ? Number(word) : word;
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
      const value = name === 'lengths' ? text.split(',').map(numberOrWord) : numberOrWord(text);
      options[option.key] = check<unknown>(option.schema, value, () => placeOf(name), findings);
    } else findings.fault(placeOf(name), `unknown option${suggestion(name, [...known.keys()])}`);
  }
  findings.settle();
  return options;
}
