// The four kinds of `error.json`.
import { ConflictError, type InputError, NoPlanError } from '../problem/errors.ts';
import type { StopReason } from '../problem/result.ts';
import type { JobError } from './status.ts';

export function inputError(error: InputError): JobError {
  const { message, faults } = error;
  return { version: 1, kind: error instanceof ConflictError ? 'conflict' : 'input', message, faults };
}

export function noPlanError(reason: StopReason): JobError {
  return { version: 1, kind: 'no-plan', message: new NoPlanError(reason).message, faults: [], reason };
}

export function faultError(message: string): JobError {
  return { version: 1, kind: 'fault', message, faults: [] };
}

export function withWarnings(error: JobError, warnings: readonly string[]): JobError {
  return warnings.length > 0 ? { ...error, warnings } : error;
}
