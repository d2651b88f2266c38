import { orderKeepingRules } from '../../../problem/order/contradiction.ts';
import type { Instance } from '../../../problem/order/instance.ts';
import type { Model } from '../model.ts';
import { lineFor } from '../search/ruled-line.ts';
import type { Standing } from '../standing.ts';
import { greedyOrder } from './greedy.ts';

/**
 * Offers some order that keeps the rules, and the greedy order from either end, mended to keep them.
 * @throws InputError if no order keeps them.
 */
export function offerFirstOrders(instance: Instance, model: Model, standing: Standing): void {
  standing.offer(orderKeepingRules(instance));
  const line = lineFor(model, standing.order);
  const greedy = greedyOrder(model);
  for (const order of [greedy, greedy.toReversed()]) if (line.adopt(order)) standing.offer(line.order);
}
