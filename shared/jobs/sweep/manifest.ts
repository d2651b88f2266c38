import * as z from 'zod/mini';
import { Findings, quoted } from '../../formats/findings.ts';
import { validated } from '../../formats/json/schema.ts';
import { parseJson } from '../../formats/json/syntax.ts';
import { optionsSchema } from '../../formats/options.ts';
import { decodeText } from '../../formats/text.ts';
import { isPlainPath, LONGEST_KEY_BYTES, OWN_PREFIXES } from '../keys.ts';
import type { Variant } from './ledger.ts';

export const MOST_MANIFEST_BYTES = 2 ** 20;
const MOST_VARIANTS = 100;
const LONGEST_VARIANT_NAME = 100;

const keySchema = z.string().check(z.minLength(1), z.maxLength(LONGEST_KEY_BYTES));

const manifestSchema = z.strictObject({
  version: z.optional(z.literal(1)),
  instances: keySchema,
  known: z.optional(keySchema),
  variants: z.optional(
    z
      .array(
        z.strictObject({
          name: z.string().check(z.minLength(1), z.maxLength(LONGEST_VARIANT_NAME)),
          options: z.optional(optionsSchema),
        }),
      )
      .check(z.minLength(1), z.maxLength(MOST_VARIANTS)),
  ),
  deadline: z.optional(z.iso.datetime({ offset: true, error: 'a time such as 2026-03-31T05:00:00Z' })),
  replan: z.optional(z.boolean()),
  now: z.optional(
    z
      .string()
      .check(
        z.regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d(Z|[+-]\d\d:\d\d)$/, 'a time such as 2026-03-31T03:00+02:00'),
      ),
  ),
});

export interface Manifest {
  readonly instances: string;
  readonly known?: string;
  readonly variants: readonly Variant[];
  readonly deadline?: number;
  readonly replan?: boolean;
  /** With `replan`, for the schedules that state none. */
  readonly now?: string;
  readonly warnings: readonly string[];
}

export function isOwnKey(key: string): boolean {
  return OWN_PREFIXES.some((prefix) => key.startsWith(prefix));
}

function checkKey(place: string, key: string, findings: Findings): void {
  if (!isPlainPath(key.replace(/\/$/, '')) || Buffer.byteLength(key) > LONGEST_KEY_BYTES) {
    findings.fault(
      place,
      `${quoted(key)} must be a path from the top of the bucket, with no empty, "." or ".." part`,
    );
  } else if (isOwnKey(key)) findings.fault(place, `${quoted(key)} is among the pipeline's own files`);
}

/** @throws InputError */
export function parseManifest(bytes: Uint8Array): Manifest {
  const findings = new Findings();
  const file = validated(manifestSchema, parseJson(decodeText(bytes, findings)), '');
  const { instances, known, variants = [{ name: 'default' }], deadline, replan, now } = file;
  checkKey('instances', instances, findings);
  if (known !== undefined) checkKey('known', known, findings);
  // Names become folders, and some disks do not tell letter cases apart.
  const names = variants.map(({ name }) => name.toLowerCase());
  for (const [index, { name }] of variants.entries()) {
    if (names.indexOf(names[index]) < index)
      findings.fault(`variants[${index}].name`, `${quoted(name)} is repeated`);
  }
  findings.settle();
  return {
    instances,
    known,
    variants: variants.map(({ name, options = {} }) => ({ name, options })),
    deadline: deadline === undefined ? undefined : Date.parse(deadline),
    replan,
    now,
    warnings: findings.warnings,
  };
}
