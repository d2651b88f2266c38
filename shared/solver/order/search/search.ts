import type { Ending } from '../../method.ts';
import type { OpenMethod } from '../workspace.ts';
import { Walk, type WalkState } from './walk.ts';

/** The search gives up after this many kicks per n² without a better plan. */
const PATIENCE = 10;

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
        if (walk.kicks - improvedAt > PATIENCE * model.n ** 2) return 'heuristic';
        const before = standing.excess;
        walk.stride();
        if (standing.excess < before) improvedAt = walk.kicks;
      } while (!(await budget.spent()));
      return undefined;
    },
    save: () => ({ walk: walk.save(), improvedAt }),
    statistics: () => ({ iterations: walk.kicks }),
  };
};
