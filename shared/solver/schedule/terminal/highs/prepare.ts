// What a thread does for a busy period before HiGHS sees it.
import { type Clock, countingClock } from '../../../clock.ts';
import type { Method } from '../../../method.ts';
import type { Model } from '../../model.ts';
import type { Standing } from '../../standing.ts';
import type { Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import { openTerminalLagrangian } from '../prices/lagrangian.ts';
import { openTerminalSearch } from '../search/search.ts';

const { searchMs, pricesMs, pricesBytes } = TERMINAL.highs;

function workspaceOf(model: Model, standing: Standing, seed: number): Workspace {
  return { model, standing, seed, threads: 1, gap: 0, memoryBytes: pricesBytes, warn(): void {} };
}

/** By counted work, which is then charged to `clock`. */
async function runUntil(
  method: Method,
  clock: Clock,
  isDone: (milliseconds: number) => boolean,
): Promise<void> {
  const own = countingClock();
  await method.advance({ clock: own, deadline: Infinity, spent: async () => isDone(own.now()) });
  await method.close?.();
  clock.charge(own.now());
}

/** It stops at the first cheaper plan, which is enough to join the period to a neighbour. */
export function probe(model: Model, standing: Standing, seed: number, clock: Clock): Promise<void> {
  const { units } = standing;
  const search = openTerminalSearch(workspaceOf(model, standing, seed));
  return runUntil(search, clock, (spent) => standing.units < units || spent > searchMs * model.n);
}

/** A period's own prices leave it far fewer starts than those of the whole terminal would. */
export function fitPrices(model: Model, standing: Standing, seed: number, clock: Clock): Promise<void> {
  const lagrangian = openTerminalLagrangian(workspaceOf(model, standing, seed));
  return runUntil(
    lagrangian,
    clock,
    (spent) => standing.closed || (standing.prices !== undefined && spent > pricesMs * model.n),
  );
}
