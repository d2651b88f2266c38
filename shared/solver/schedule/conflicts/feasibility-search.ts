// The method for a schedule with no plan yet: it finds one, or proves that there is none.

import type { Statistics } from '../../../problem/result.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { requireVersion } from '../../snapshot.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { Builder, type BuilderState } from './builder.ts';
import { irreducibleConflict } from './deletion-filter.ts';
import { FEASIBILITY } from './parameters.ts';
import { TerminalBuilder, type TerminalBuilderState } from './terminal/builder.ts';
import { faultsOf } from './words.ts';

const VERSION = 1;

interface FeasibilitySearchState {
  readonly version: number;
  /** Of the kind that the model takes. */
  readonly builder?: BuilderState | TerminalBuilderState;
}

class FeasibilitySearch implements Method<FeasibilitySearchState> {
  readonly #workspace: Workspace;
  readonly #saved: FeasibilitySearchState['builder'];
  #builder: Builder | TerminalBuilder | undefined;

  constructor(workspace: Workspace, saved?: FeasibilitySearchState) {
    this.#workspace = workspace;
    requireVersion(saved, VERSION, 'feasibility search');
    this.#saved = saved?.builder;
  }

  /** Ends as `heuristic` once there is a plan, and as `answered` once there is a conflict. */
  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing } = this.#workspace;
    if (standing.conflict) return 'answered';
    if (standing.best) return 'heuristic';
    this.#builder ??= model.isTerminal
      ? new TerminalBuilder(model, 'all', this.#saved as TerminalBuilderState)
      : new Builder(model, 'all', this.#saved as BuilderState);
    const builder = this.#builder;
    while (!builder.done) {
      const { work } = builder;
      builder.step();
      budget.clock.charge(FEASIBILITY.charges.pair * (builder.work - work + 1));
      if (!builder.done && (await budget.spent())) return undefined;
    }
    if (builder.suspects) {
      standing.conflict = faultsOf(
        irreducibleConflict(model.schedule, builder.suspects, FEASIBILITY.filterWork),
      );
      return 'answered';
    }
    standing.offer(builder.plan);
    return standing.best ? 'heuristic' : 'failed';
  }

  save(): FeasibilitySearchState {
    const builder = this.#builder?.save() ?? this.#saved;
    return { version: VERSION, ...(builder && { builder }) };
  }

  statistics(): Statistics {
    return {};
  }
}

export const openFeasibilitySearch: OpenMethod<FeasibilitySearchState> = (workspace, saved) =>
  new FeasibilitySearch(workspace, saved);
