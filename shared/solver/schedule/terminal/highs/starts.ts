// The modes and ticks at which each vessel can berth in a plan that beats the best.
import { leastTimeCost, timeCost } from '../../costs.ts';
import { type Model, nextOpening } from '../../model.ts';
import { Choices } from '../prices/choices.ts';
import type { Prices } from '../prices/prices.ts';

/** Far more than the sums of prices can be off by, as a share of their size. */
const ROUNDING = 1e-9;

export interface Start {
  readonly mode: number;
  readonly t: number;
  readonly leaves: number;
}

/** A vessel that takes no cranes loses nothing by waiting for its tide at anchor, unless that costs more. */
function isDominated(model: Model, i: number, { mode, t, leaves }: Start): boolean {
  const { cranes, stay } = model.modes[i][mode];
  return (
    cranes === 0 &&
    t + stay < leaves &&
    model.windows[i].some(([first, last]) => first <= t && t < last) &&
    timeCost(model, i, t + 1, leaves) <= timeCost(model, i, t, leaves)
  );
}

/**
 * Reduced-cost fixing. A plan costs at least the prices' bound, plus what each vessel's priced choice costs beyond its
 * cheapest. So a start that by itself takes that sum to the ceiling is in no cheaper plan.
 */
export function startsBelow(model: Model, prices: Prices, ceiling: number, latest: Int32Array): Start[][] {
  const choices = new Choices(model, prices);
  const least = model.modes.map((_, i) => choices.sweep(i, 0));
  const [supply] = prices.remaining();
  const size = least.reduce((sum, cost) => sum + Math.abs(cost), ceiling + supply);
  const spare = least.reduce((rest, cost) => rest - cost, ceiling - 0.5 + supply + ROUNDING * size);
  return model.modes.map((modes, i) =>
    modes.flatMap(({ stay }, mode) => {
      const most = least[i] + spare;
      const travel = choices.leastTravel(i, mode);
      const starts: Start[] = [];
      for (let t = model.earliest[i]; t <= latest[i]; t = nextOpening(model.windows[i], t + 1)) {
        const start = { mode, t, leaves: choices.leaves(i, mode, t) };
        if (start.leaves < 0 || leastTimeCost(model, i, t, stay) + travel > most) break;
        if (!isDominated(model, i, start) && choices.row(i, mode, t, start.leaves) <= most)
          starts.push(start);
      }
      return starts;
    }),
  );
}
