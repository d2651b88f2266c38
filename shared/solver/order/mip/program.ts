import type { Highs, Model as HighsModel } from 'highs';
import { addRows, type Row } from '../../highs/rows.ts';
import { allowedGap, boundFromTree, requireOptimal } from '../../highs/verdicts.ts';
import { boundFromDuals, type DualBound, LARGEST_SCALED_COST, safetyMargin } from './bounds.ts';

/** The plan is nearly always optimal already and our cuts are stronger, so HiGHS's own only cost time. */
const TREE_OPTIONS = {
  solver: 'choose',
  presolve: 'on',
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
  mip_pool_soft_limit: 1,
  mip_pscost_minreliable: 0,
};

export interface Relaxed {
  readonly point: Float64Array;
  readonly bound: DualBound;
}

/** What branch and bound reports while it runs, and once more at its end. */
export interface TreeWatcher {
  onPoint(point: Float64Array): void;
  onBound(bound: number, nodes: number): void;
}

/**
 * One persistent HiGHS model that minimises whole costs over columns between 0 and 1. It has a solution and no
 * limit is set, so every run must end as optimal. Call `dispose()`.
 */
export class Program {
  readonly #highs: Highs;
  readonly #model: HighsModel;
  readonly #costs: readonly number[];
  readonly #largestCost: number;
  /** HiGHS's objective divided by ours. */
  readonly #scale: number;
  #rows: readonly Row[] = [];

  constructor(highs: Highs, costs: readonly number[], seed: number) {
    this.#highs = highs;
    this.#costs = costs;
    this.#largestCost = costs.reduce((most, cost) => Math.max(most, cost), 1);
    this.#scale = LARGEST_SCALED_COST / this.#largestCost;
    this.#model = highs.createModel();
    this.#model.options.set({ output_flag: false, random_seed: Math.abs(seed) % 2 ** 31 });
    this.#model.addVars(new Float64Array(costs.length), new Float64Array(costs.length).fill(1));
    const scaled = costs.map((cost) => cost * this.#scale);
    this.#model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, scaled);
  }

  add(rows: readonly Row[]): void {
    addRows(this.#model, this.#costs.length, rows);
    this.#rows = this.#rows.concat(rows);
  }

  remove(rows: ReadonlySet<Row>): void {
    this.#model.deleteRows({ kind: 'mask', mask: this.#rows.map((row) => rows.has(row)) });
    this.#rows = this.#rows.filter((row) => !rows.has(row));
  }

  /**
   * Solves the linear relaxation by interior point, which is far faster here than a warm dual simplex and gives
   * central points whose cuts are deeper. Going on to a vertex is slow, but gives duals to full precision.
   */
  relax(where: 'interior' | 'vertex'): Relaxed {
    const { modelStatus } = this.#highs.constants;
    const crossover = where === 'vertex' ? 'on' : 'choose';
    this.#model.options.set({ solver: 'ipm', presolve: 'off', run_crossover: crossover });
    requireOptimal(modelStatus, this.#model.run().modelStatus);
    const { colValue, rowDual } = this.#model.getSolution();
    const duals = rowDual.map((dual) => dual / this.#scale);
    return { point: colValue, bound: boundFromDuals(this.#costs, this.#rows, duals) };
  }

  /** Solves the program with every column 0 or 1, starting from a known solution. Gives the best point. */
  branch(start: readonly number[], watcher: TreeWatcher): Float64Array {
    const model = this.#model;
    const { callbackType, modelStatus, variableType } = this.#highs.constants;
    const scale = this.#scale;
    const excess = start.reduce((sum, value, column) => sum + value * this.#costs[column], 0);
    const margin = safetyMargin(this.#largestCost, excess);
    const report = (dual: number, primal: number, nodes: unknown): void =>
      watcher.onBound(boundFromTree(dual / scale, primal / scale, margin), Math.max(0, Number(nodes)));

    model.changeColsIntegrality(
      { kind: 'range', from: 0, to: start.length - 1 },
      new Int32Array(start.length).fill(variableType.integer),
    );
    model.options.set({ ...TREE_OPTIONS, mip_rel_gap: 0, mip_abs_gap: allowedGap(margin) * scale });
    model.setSolution({ colValue: start });
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]({ data }): undefined {
        if (data.mip_solution) watcher.onPoint(data.mip_solution);
      },
      [callbackType.mipInterrupt]({ data }): undefined {
        report(data.mip_dual_bound ?? 0, data.mip_primal_bound ?? 0, data.mip_node_count ?? 0);
      },
    });
    requireOptimal(modelStatus, status);
    const point = model.getSolution().colValue;
    watcher.onPoint(point);
    report(
      Number(model.info.get('mip_dual_bound')),
      model.getObjectiveValue(),
      model.info.get('mip_node_count'),
    );
    return point;
  }

  dispose(): void {
    this.#model.dispose();
  }
}
