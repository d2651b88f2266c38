import { InputError } from '../../problem/errors.ts';
import { METHODS, type MethodName } from '../../problem/options.ts';
import { NEEDS_NODE } from '../method.ts';
import { cutsFit, leastBytesFor } from './cuts/footprint.ts';
import { CUTS_MOST_VESSELS } from './cuts/layout.ts';
import { dpFits } from './dp/footprint.ts';
import { LOAD_METHOD, type Stage } from './methods.ts';
import type { Model } from './model.ts';
import { motherOf } from './star/shape.ts';
import type { Workspace } from './workspace.ts';

/** Up to here the DP ends before the cuts have warmed up. */
const DP_FIRST_UP_TO = 19;

/** @throws InputError for a method of schedules, or one that cannot keep the model's rules. */
export function methodFor(asked: string, { rules }: Model): MethodName {
  const method = METHODS.find((name) => name === asked);
  if (!method) {
    const cause = `${asked} solves schedules, and this is an order; use ${METHODS.join(', ')}`;
    throw new InputError({ place: 'method', cause });
  }
  if (rules && (method === 'highs' || method === 'paper')) {
    const cause = `${method} cannot keep rules; use auto, cuts, dp, search or greedy`;
    throw new InputError({ place: 'method', cause });
  }
  if (method !== 'auto' && !LOAD_METHOD[method])
    throw new InputError({ place: 'method', cause: `${method} ${NEEDS_NODE}; use auto` });
  return method;
}

/** Why the cuts cannot take a model, if they cannot. */
function obstacleToCuts({ n, rules }: Model, memoryBytes: number): string | undefined {
  // The quay's start counts as a vessel.
  const anchors = rules ? 1 : 0;
  if (n + anchors > CUTS_MOST_VESSELS) {
    return `, which take at most ${CUTS_MOST_VESSELS - anchors}${rules ? ' with rules' : ''}`;
  }
  if (cutsFit(n + anchors, memoryBytes)) return undefined;
  return ` in this memory (they need ${Math.ceil((leastBytesFor(n + anchors) - memoryBytes) / 2 ** 20)} MiB more)`;
}

/** The methods that a request goes through. Each hands over to the next when it stalls. */
export function routeOf(
  method: MethodName,
  { model, memoryBytes, warn }: Pick<Workspace, 'model' | 'memoryBytes' | 'warn'>,
): Stage[] {
  if ((method === 'auto' || method === 'dp') && motherOf(model) !== undefined) return ['star'];
  if (method !== 'auto' && method !== 'cuts') return [method];
  const dp = method === 'auto' && dpFits(model, memoryBytes);
  if (dp && model.n <= DP_FIRST_UP_TO) return ['dp'];
  if (!LOAD_METHOD.cuts) return [dp ? 'dp' : 'search'];
  const obstacle = obstacleToCuts(model, memoryBytes);
  if (obstacle === undefined) return dp ? ['cuts', 'dp'] : ['cuts'];
  warn(`${model.n} vessels are too many for the cuts${obstacle}, so the bound is a simple, weaker one.`);
  return ['search'];
}
