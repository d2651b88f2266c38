import type { Highs, Model as HighsModel } from 'highs';
import { addRows, type Row } from '../../highs/rows.ts';
import { allowedGap, boundFromTree, requireOptimal } from '../../highs/verdicts.ts';
import type { BoundedColumn } from './builder.ts';

/** The plan is nearly always optimal already, so HiGHS's own heuristics only cost time. */
const TREE_OPTIONS = {
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pool_soft_limit: 1,
  mip_pscost_minreliable: 2,
};
/** Wider columns are measured in larger units, so that centimetres are as well scaled as metres. */
const WIDEST_COLUMN = 2048;
/** The objective's largest coefficient as HiGHS sees it. It is irrational, so that HiGHS rounds no bound up itself. */
const LARGEST_SCALED_COST = 2 ** 20 * Math.SQRT2;
/** HiGHS's default, and one for when a solution has used that tolerance to seem cheaper than it is. */
const FEASIBILITY = { usual: 1e-6, strict: 1e-8 };
const DUAL_TOLERANCE = 1e-7;
const ROUNDING_SHARE = 1e-10;

export interface Relaxed {
  readonly point: Float64Array;
  /** With the margin taken off. */
  readonly bound: number;
}

export interface TreeWatcher {
  onPoint(point: Float64Array): void;
  goesOn(bound: number, nodes: number): boolean;
}

/** One HiGHS model, used to look for solutions that cost less than `ceiling`. Call `dispose()`. */
export class Program {
  readonly #highs: Highs;
  readonly #model: HighsModel;
  readonly #columns: readonly BoundedColumn[];
  readonly #ceiling: number;
  /** By column: our value divided by HiGHS's, a power of two. */
  readonly #units: readonly number[];
  /** HiGHS's objective divided by ours. */
  readonly #scale: number;
  /** How far a bound is assumed to be off: the dual tolerance over the whole width of every column, and rounding. */
  readonly #margin: number;

  constructor(highs: Highs, columns: readonly BoundedColumn[], ceiling: number, seed: number) {
    const units = columns.map(
      ({ bounds }) => 2 ** Math.max(0, Math.ceil(Math.log2(bounds[1] / WIDEST_COLUMN))),
    );
    const costs = columns.map(({ cost }, at) => cost * units[at]);
    const [lower, upper] = [0, 1].map((end) => columns.map(({ bounds }, at) => bounds[end] / units[at]));
    const width = upper.reduce((sum, value, at) => sum + value - lower[at], 0);
    this.#highs = highs;
    this.#columns = columns;
    this.#ceiling = ceiling;
    this.#units = units;
    this.#scale = LARGEST_SCALED_COST / Math.max(1, ...costs);
    this.#margin = (DUAL_TOLERANCE * width + FEASIBILITY.usual) / this.#scale + ROUNDING_SHARE * ceiling;
    this.#model = highs.createModel();
    this.#model.options.set({ output_flag: false, presolve: 'off', random_seed: Math.abs(seed) % 2 ** 31 });
    this.#model.addVars(lower, upper);
    this.#model.changeColsCost(
      { kind: 'range', from: 0, to: costs.length - 1 },
      costs.map((cost) => cost * this.#scale),
    );
  }

  /** False if the margin is too wide to tell one unit from the next. */
  get canClose(): boolean {
    return this.#margin < 1;
  }

  add(rows: readonly Row[]): void {
    const units = this.#units;
    const scaled = rows.map(({ columns, values, sense, rhs }) => {
      const unit = columns.reduce((most, column) => Math.max(most, units[column]), 1);
      return {
        columns,
        values: values.map((value, at) => (value * units[columns[at]]) / unit),
        sense,
        rhs: rhs / unit,
      };
    });
    addRows(this.#model, units.length, scaled);
  }

  /** Removes those of the last rows added that the last relaxation did not rest on, and gives the others. */
  dropIdle(last: readonly Row[]): Row[] {
    const { rowDual } = this.#model.getSolution();
    const first = rowDual.length - last.length;
    const mask = Array.from(rowDual, (dual, at) => at >= first && dual === 0);
    this.#model.deleteRows({ kind: 'mask', mask });
    return last.filter((_, at) => !mask[first + at]);
  }

  /** Solves the linear relaxation, if it has a solution. `free` is a column whose cost is left out. */
  relax(free?: number): Relaxed | undefined {
    const model = this.#model;
    const { modelStatus } = this.#highs.constants;
    if (free !== undefined) model.changeColCost(free, 0);
    const status = model.run().modelStatus;
    const relaxed = status === modelStatus.infeasible ? undefined : this.#relaxed(status);
    if (free !== undefined)
      model.changeColCost(free, this.#columns[free].cost * this.#units[free] * this.#scale);
    return relaxed;
  }

  /** Branches on the binaries. No solution costs less than the bound that it gives, which is at most the ceiling. */
  branch(
    watcher: TreeWatcher,
    care: keyof typeof FEASIBILITY,
    presolve: 'on' | 'off',
  ): { bound: number; finished: boolean } {
    const model = this.#model;
    const { callbackType, modelStatus, variableType } = this.#highs.constants;
    const scale = this.#scale;
    const margin = this.#margin;
    const ceiling = this.#ceiling;
    const boundOf = (dual: number, primal: number): number =>
      boundFromTree(dual / scale, Math.min(ceiling, primal / scale), margin);
    const onPoint = (point: Float64Array): void => watcher.onPoint(this.#unscaled(point));
    // With the binaries fixed, some best solution has whole places and times by itself.
    const kinds = this.#columns.map(({ kind }) =>
      kind === 'binary' ? variableType.integer : variableType.continuous,
    );
    model.changeColsIntegrality({ kind: 'range', from: 0, to: kinds.length - 1 }, kinds);
    model.options.set({
      ...TREE_OPTIONS,
      presolve,
      mip_feasibility_tolerance: FEASIBILITY[care],
      mip_abs_gap: allowedGap(margin) * scale,
      objective_bound: (ceiling - allowedGap(margin)) * scale,
    });
    model.clearSolver();
    let bound = 0;
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]({ data }): undefined {
        if (data.mip_solution) onPoint(data.mip_solution);
      },
      [callbackType.mipInterrupt](event): undefined {
        const { mip_dual_bound = 0, mip_primal_bound = Infinity, mip_node_count = 0 } = event.data;
        bound = Math.max(bound, boundOf(mip_dual_bound, mip_primal_bound));
        if (!watcher.goesOn(bound, Math.max(0, Number(mip_node_count)))) event.interrupt();
      },
    });
    if (status === modelStatus.interrupted) return { bound, finished: false };
    // Every column is bounded, so each of these says that nothing lies below the ceiling.
    const empty: number[] = [
      modelStatus.infeasible,
      modelStatus.unboundedOrInfeasible,
      modelStatus.objectiveBound,
    ];
    if (empty.includes(status)) return { bound: boundOf(Infinity, Infinity), finished: true };
    requireOptimal(modelStatus, status);
    onPoint(model.getSolution().colValue);
    const cost = model.getObjectiveValue();
    return { bound: boundOf(cost, cost), finished: true };
  }

  dispose(): void {
    this.#model.dispose();
  }

  #relaxed(status: number): Relaxed {
    requireOptimal(this.#highs.constants.modelStatus, status);
    const bound = this.#model.getObjectiveValue() / this.#scale - this.#margin;
    return { point: this.#unscaled(this.#model.getSolution().colValue), bound };
  }

  #unscaled(point: Float64Array): Float64Array {
    return point.map((value, at) => value * this.#units[at]);
  }
}
