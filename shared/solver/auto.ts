import type { Result } from '../problem/result.ts';
import { cutsFit } from './cuts/footprint.ts';
import { dpFits } from './dp/footprint.ts';
import type { Workspace } from './method.ts';

/** Up to here the DP ends before the cuts have warmed up. */
const DP_FIRST_UP_TO = 20;

/** The methods that `auto` goes through. It leaves one for the next when that one stalls. */
export function autoRoute({ model, memoryBytes, warn }: Omit<Workspace, 'hasFallback'>): Result['method'][] {
  const dp = dpFits(model, memoryBytes);
  if (dp && model.n <= DP_FIRST_UP_TO) return ['dp'];
  if (cutsFit(model.n, memoryBytes)) return dp ? ['cuts', 'dp'] : ['cuts'];
  warn(`${model.n} vessels are too many for the cuts in this memory, so the bound is a simple, weaker one.`);
  return ['search'];
}
