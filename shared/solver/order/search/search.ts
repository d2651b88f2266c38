import type { Ending } from '../../method.ts';
import type { OpenMethod } from '../workspace.ts';
import { SEARCH } from './parameters.ts';
import { Walk, type WalkState } from './walk.ts';

interface SearchState {
  readonly walk: WalkState;
  readonly improvedAt: number;
}

export const openSearch: OpenMethod<SearchState> = ({ model, standing, seed }, saved) => {
  const walk = new Walk(model, standing, seed, saved?.walk);
  let improvedAt = saved?.improvedAt ?? 0;
  return {
    async advance(budget): Promise<Ending | undefined> {
      do {
        if (standing.closed) return 'closed';
        if (walk.kicks - improvedAt > SEARCH.patience * model.n ** 2) return 'heuristic';
        const before = standing.excess;
        walk.stride();
        budget.clock.charge(Math.min(SEARCH.charges.stride, SEARCH.charges.vesselOfStride * model.n));
        if (standing.excess < before) improvedAt = walk.kicks;
      } while (!(await budget.spent()));
      return undefined;
    },
    save: () => ({ walk: walk.save(), improvedAt }),
    statistics: () => ({ iterations: walk.kicks }),
  };
};
