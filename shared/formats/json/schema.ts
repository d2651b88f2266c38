import * as z from 'zod/mini';
import { Findings, type Place, quoted } from '../findings.ts';
import { LIMITS } from '../limits.ts';
import { suggestion } from '../names.ts';

// A schema's message says what is expected, and `check` words the fault around it.

const { smallestNumber, largestNumber } = LIMITS;
const LARGEST = largestNumber.toExponential();

export function numberFrom(least: number, most: number, expected: string): z.ZodMiniNumber<number> {
  const params = { error: expected, abort: true };
  return z.number(params).check(z.gte(least, params), z.lte(most, params));
}

export function wholeNumberFrom(least: number, most: number): z.ZodMiniNumberFormat {
  const params = { error: `a whole number from ${least} to ${most}`, abort: true };
  return z.int(params).check(z.gte(least, params), z.lte(most, params));
}

export const lengthSchema = numberFrom(
  smallestNumber,
  largestNumber,
  `a number above 0 (from ${smallestNumber} to ${LARGEST})`,
);

export const amountSchema = numberFrom(
  0,
  largestNumber,
  `a number that is not negative (up to ${LARGEST})`,
).check(z.refine((value) => value === 0 || value >= smallestNumber, `0 or at least ${smallestNumber}`));

/** The length is checked before the items: zod overflows the stack on some 100,000 faults. */
export function listOf<Item extends z.ZodMiniType>(
  item: Item,
  most: number,
): z.ZodMiniType<z.output<Item>[]> {
  return z.pipe(z.array(z.any()).check(z.maxLength(most)), z.array(item));
}

function expectation(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_value') return issue.values.map(String).join(' or ');
  if (issue.code === 'unrecognized_keys') {
    return Object.keys((issue.inst as z.ZodMiniObject).def.shape).join(', ');
  }
  if (issue.code === 'too_small')
    return `at least ${issue.minimum}${issue.origin === 'string' ? ' character' : ''}`;
  if (issue.code === 'too_big')
    return `at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}`;
  if (issue.code !== 'invalid_type') return 'another value';
  const kinds: Record<string, string> = { object: 'an object', array: 'a list', string: 'text in quotes' };
  return kinds[issue.expected] ?? `a ${issue.expected}`;
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Extends a JSON path, which is empty at the top of a file. */
function pathFrom(root: string, keys: readonly PropertyKey[]): string {
  const steps = keys.map((key) => {
    if (typeof key !== 'string') return `[${String(key)}]`;
    return /^[\w$-]{1,60}$/.test(key) ? `.${key}` : `[${quoted(key)}]`;
  });
  return (root + steps.join('')).replace(/^\./, '') || 'file';
}

const PARSE_CONTEXT = { error: expectation, reportInput: true };

/** The value if it fits the schema. If not, its faults go to `findings`. */
export function check<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  place: Place,
  findings: Findings,
): T | undefined {
  const result = schema.safeParse(value, PARSE_CONTEXT);
  if (result.success) return result.data;
  for (const issue of result.error.issues) {
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) {
        const cause = `unknown field${suggestion(key, issue.message.split(', '))}`;
        findings.fault(pathFrom(place(), [...issue.path, key]), cause);
      }
    } else {
      const cause =
        issue.input === undefined
          ? `is missing; expected ${issue.message}`
          : `expected ${issue.message}, found ${shown(issue.input)}`;
      findings.fault(pathFrom(place(), issue.path), cause);
    }
  }
  return undefined;
}

/**
 * The value, typed. `place` is its JSON path: `''` for a whole file.
 * @throws InputError with a path for each fault.
 */
export function validated<T>(schema: z.ZodMiniType<T>, value: unknown, place: string): T {
  const findings = new Findings();
  const data = check(schema, value, () => place, findings);
  findings.settle();
  return data as T;
}
