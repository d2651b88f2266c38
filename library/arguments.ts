// Callers in plain JavaScript have no compiler to stop them, so every argument is checked like a file.
import * as z from 'zod/mini';
import { validated } from '../shared/formats/json/schema.ts';
import { columnsReadSchema, readOptionsShape, solveOptionsShape } from '../shared/formats/options.ts';
import type { ReadOptions, SolveOptions } from '../shared/problem/options.ts';
import type { BaseResult } from '../shared/problem/result.ts';
import { type AnyUpload, problemOf } from '../shared/seam/choose.ts';
import { instanceFrom } from '../shared/seam/in-code.ts';
import type { AnyInstance } from '../shared/seam/problem.ts';
import type { AnyControls } from './solving.ts';

const bytes = z.instanceof(Uint8Array, { error: 'a Uint8Array' });
const callback = z.custom<() => void>((value) => typeof value === 'function', 'a function');
const readOptionsSchema = z.strictObject(readOptionsShape);

const extrasSchema = z.object({
  options: z.optional(z.strictObject(solveOptionsShape)),
  readOptions: z.optional(readOptionsSchema),
  columns: columnsReadSchema,
  warnings: z.optional(z.array(z.string())),
});

const settingsSchema = z.strictObject({
  ...solveOptionsShape,
  signal: z.optional(z.instanceof(AbortSignal, { error: 'an AbortSignal' })),
  onProgress: z.optional(callback),
  onPlan: z.optional(callback),
  initialPlan: z.optional(z.unknown()),
  checkpoint: z.optional(bytes),
  onCheckpoint: z.optional(callback),
  certificate: z.optional(z.boolean()),
  without: z.optional(z.string()),
});

const sourceSchema = z.union(
  [
    z.string(),
    z.instanceof(URL).check(z.refine(({ protocol }) => protocol === 'file:', 'a file: URL')),
    bytes,
  ],
  'a path, a file: URL or a Uint8Array',
);

export function checkSource(source: unknown): string | URL | Uint8Array {
  return validated(sourceSchema, source, 'source');
}

export function checkReadOptions(options: unknown): ReadOptions {
  return validated(readOptionsSchema, options, 'options');
}

/** Separates the instance from what `readInstance` put beside it. */
export function checkUpload(value: unknown): Pick<AnyUpload, 'instance'> & Partial<AnyUpload> {
  const extras = validated(extrasSchema, value, 'instance');
  const fields = Object.entries(value as object).filter(([key]) => !Object.hasOwn(extrasSchema.shape, key));
  return { ...extras, instance: instanceFrom(Object.fromEntries(fields)) };
}

/** An option that is undefined is left out, so that it does not hide the file's own. */
export function checkSettings(settings: unknown): SolveOptions & AnyControls & { without?: string } {
  const entries = Object.entries(validated(settingsSchema, settings, 'options'));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function checkCertificate(certificate: unknown): Uint8Array | undefined {
  return validated(z.optional(bytes), certificate, 'certificate');
}

/** An instance, and a result that has the shape of one of its problem's. */
export async function checkWritten(
  value: unknown,
  result: BaseResult,
): Promise<{ instance: AnyInstance; result: BaseResult }> {
  const { instance } = checkUpload(value);
  const problem = problemOf(instance);
  return { instance: await problem.instanceOf(instance, await problem.claimOf(result, 'result')), result };
}
