import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { Instance } from '../../problem/order/instance.ts';
import type { Berth } from '../../problem/order/plan.ts';

/** All that two vessels exchange, in both directions. */
export interface Flow {
  readonly left: Berth;
  readonly right: Berth;
  readonly containers: number;
  /** Between the centres. */
  readonly distance: number;
  readonly cost: number;
}

export interface Traffic {
  /** Pairs of vessels that exchange anything. */
  readonly pairs: number;
  readonly containers: number;
  /** Containers loaded and unloaded at each berth. */
  readonly handled: readonly number[];
  readonly heaviest: readonly Flow[];
  readonly costliest: readonly Flow[];
}

const MOST_HEAVIEST = 120;
const MOST_COSTLIEST = 10;

/** Keeps the `size` greatest flows, greatest first, without sorting the millions that there may be. */
function rank(top: Flow[], size: number, flow: Flow, by: 'containers' | 'cost'): void {
  const outranks = (other: Flow): boolean => (flow[by] - other[by] || flow.cost - other.cost) > 0;
  if (top.length === size && !outranks(top[size - 1])) return;
  top.splice(top.findLastIndex((other) => !outranks(other)) + 1, 0, flow);
  if (top.length > size) top.pop();
}

/** Drops the noise that binary arithmetic leaves in sums of decimals. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** Binary arithmetic is good enough to rank flows, but those that are shown must add up. */
function exactly(flow: Flow): Flow {
  const { left, right } = flow;
  const containers = tidy(flow.containers);
  const distance = exactSum([right.start, right.end, -left.start, -left.end]) / 2;
  return { left, right, containers, distance, cost: exactProduct(containers, distance) };
}

export function trafficOf({ vessels, flows }: Instance, berths: readonly Berth[]): Traffic {
  const indexOf = new Map(vessels.map(({ name }, index) => [name, index]));
  const order = berths.map(({ vessel }) => indexOf.get(vessel) as number);
  const handled = berths.map(() => 0);
  const heaviest: Flow[] = [];
  const costliest: Flow[] = [];
  let pairs = 0;
  for (const [a, left] of berths.entries()) {
    for (let b = a + 1; b < berths.length; b++) {
      const containers = flows[order[a]][order[b]] + flows[order[b]][order[a]];
      if (containers === 0) continue;
      const right = berths[b];
      const distance = (right.start + right.end - left.start - left.end) / 2;
      const flow = { left, right, containers, distance, cost: containers * distance };
      rank(heaviest, MOST_HEAVIEST, flow, 'containers');
      rank(costliest, MOST_COSTLIEST, flow, 'cost');
      handled[a] += containers;
      handled[b] += containers;
      pairs++;
    }
  }
  return {
    pairs,
    containers: tidy(handled.reduce((sum, count) => sum + count, 0) / 2),
    handled: handled.map(tidy),
    heaviest: heaviest.map(exactly),
    costliest: costliest.map(exactly),
  };
}
