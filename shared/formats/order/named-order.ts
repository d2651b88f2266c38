import type { Instance } from '../../problem/order/instance.ts';
import { Findings, quoted, quotedList } from '../findings.ts';
import { Roster } from '../names.ts';

/**
 * The vessels' indices, for a list of their names.
 * @throws InputError unless the list names each vessel once.
 */
export function parseOrder(instance: Instance, names: readonly string[]): number[] {
  const findings = new Findings();
  const roster = new Roster(findings);
  for (const { name } of instance.vessels) roster.add(name, 'vessels');

  const order = new Set<number>();
  for (const [position, name] of names.entries()) {
    const place = (): string => `order, position ${position + 1}`;
    const index = roster.require(name, place);
    if (index === undefined) continue;
    if (order.has(index)) findings.fault(place(), `vessel ${quoted(name)} is repeated`);
    order.add(index);
  }
  const missing = roster.names.filter((_, index) => !order.has(index));
  if (missing.length > 0) findings.fault('order', `is missing ${quotedList(missing)}`);
  findings.settle();
  return [...order];
}
