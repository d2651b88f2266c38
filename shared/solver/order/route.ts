import { InputError } from '../../problem/errors.ts';
import { METHODS } from '../../problem/options.ts';
import type { Result } from '../../problem/order/result.ts';
import { cutsFit } from './cuts/footprint.ts';
import { dpFits } from './dp/footprint.ts';
import type { Workspace } from './workspace.ts';

/** Up to here the DP ends before the cuts have warmed up. */
const DP_FIRST_UP_TO = 19;

/**
 * The methods that a request goes through. Each hands over to the next when it stalls.
 * @throws InputError for a method of schedules.
 */
export function routeOf(
  asked: string,
  { model, memoryBytes, warn }: Omit<Workspace, 'hasFallback'>,
): Result['method'][] {
  const method = METHODS.find((name) => name === asked);
  if (!method) {
    const cause = `${asked} solves schedules, and this is an order; use ${METHODS.join(', ')}`;
    throw new InputError({ place: 'method', cause });
  }
  if (method !== 'auto' && method !== 'cuts') return [method];
  const dp = method === 'auto' && dpFits(model, memoryBytes);
  if (dp && model.n <= DP_FIRST_UP_TO) return ['dp'];
  if (cutsFit(model.n, memoryBytes)) return dp ? ['cuts', 'dp'] : ['cuts'];
  warn(`${model.n} vessels are too many for the cuts in this memory, so the bound is a simple, weaker one.`);
  return ['search'];
}
