import { ConflictError, InputError } from '../../problem/errors.ts';
import {
  DEFAULT_OPTIONS,
  SCHEDULE_METHODS,
  type ScheduleMethodName,
  type SolveOptions,
} from '../../problem/options.ts';
import type { Model } from './model.ts';
import { NEVER } from './model.ts';

/** Without these, every vessel can wait until there is room. */
function mayConflict({ windows, leaving, ranges, lags }: Model): boolean {
  const hasEnd = [...windows, ...leaving].some((own) => own[own.length - 1][1] < NEVER);
  return lags.length > 0 || hasEnd || ranges.some(({ length }) => length === 0);
}

/**
 * Decides what needs no solving, and gives the method that was asked for.
 * @throws ConflictError for rules that plainly cannot be kept; InputError for a method of orders.
 */
export async function screen(
  model: Model,
  { method: asked = DEFAULT_OPTIONS.method }: SolveOptions,
): Promise<ScheduleMethodName> {
  const method = SCHEDULE_METHODS.find((name) => name === asked);
  if (!method) {
    const cause = `${asked} solves orders, and this is a schedule; use ${SCHEDULE_METHODS.join(', ')}`;
    throw new InputError({ place: 'method', cause });
  }
  const conflict = mayConflict(model) && (await import('./conflicts/plain.ts')).plainConflict(model);
  if (conflict) throw new ConflictError(conflict);
  return method;
}
