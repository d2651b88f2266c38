// The cells that have a price. Their sides are powers of two, so that a share of one is an exact double.
import { departureIn } from '../../costs.ts';
import type { Model, Plan } from '../../model.ts';
import { TERMINAL } from '../parameters.ts';

const TUNING = TERMINAL.prices;
/** With all their copies, for the fit, the beam and a checkpoint. */
const CELL_BYTES = 150;
const ROW_BYTES = 400;

export interface Mesh {
  /** The ticks of a row, and the rows from tick 0. Later ticks are free. */
  readonly ticks: number;
  readonly rows: number;
  /** By quay, the steps of a column. A separate berth is one column of one step, which every vessel fills. */
  readonly widths: readonly number[];
}

const powerBelow = (value: number): number => 2 ** Math.max(0, Math.floor(Math.log2(value)));
const meanOf = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((a, b) => a + b, 0) / values.length;

/** The steps of a quay that have a price. */
export const extentOf = ({ from, to, exclusive }: Model['quays'][0]): number =>
  exclusive ? 1 : Math.max(1, to - from);

export const columnsOf = ({ quays }: Model, { widths }: Mesh): number[] =>
  quays.map((quay, q) => Math.ceil(extentOf(quay) / widths[q]));

/** What a usual vessel takes. */
export function usualOf({ modes, length }: Model): Record<'stay' | 'length' | 'cranes', number> {
  const mean = (field: 'stay' | 'cranes'): number =>
    meanOf(modes.map((own) => meanOf(own.map((mode) => mode[field]))));
  return { stay: mean('stay'), length: meanOf(length), cranes: Math.max(1, mean('cranes')) };
}

/** The finest that takes no more than about that work in a round. It reaches a little beyond the plan. */
export function meshFor(model: Model, plan: Plan, work: number, memoryBytes: number): Mesh {
  const usual = usualOf(model);
  const horizon =
    Math.max(...plan.t.map((_, i) => departureIn(model, plan, i))) + model.changeover + usual.stay;
  const span = usual.stay + meanOf(plan.t.map((t, i) => t - model.earliest[i]));
  const hasColumns = model.quays.some(({ exclusive }) => !exclusive);
  let ticks = powerBelow(usual.stay / TUNING.rowsPerStay);
  let width = powerBelow(usual.length / TUNING.columnsPerLength);
  for (;;) {
    const widths = model.quays.map(({ exclusive }) => (exclusive ? 1 : width));
    const mesh = { ticks, rows: Math.ceil(horizon / ticks), widths };
    const columns = columnsOf(model, mesh);
    const cells = mesh.rows * columns.reduce((sum, count) => sum + count + 3, 0);
    const times = (Math.min(2, ticks) * span) / ticks;
    const modes = model.modes.flat();
    const spots = modes.reduce((sum, { quay }) => sum + 8 + Math.min(2, width) * columns[quay], 0);
    const fits = CELL_BYTES * cells + ROW_BYTES * modes.length * times <= memoryBytes;
    const rowsEach = usual.stay / ticks;
    const columnsEach = hasColumns ? usual.length / width : 0;
    const isCoarsest = rowsEach < 6 && columnsEach < 4;
    if (fits ? spots * times + cells <= work || isCoarsest : cells <= 8 * columns.length) return mesh;
    if (columnsEach > rowsEach / 2 && (columnsEach >= 4 || mesh.rows < Math.max(...columns))) width *= 2;
    else ticks *= 2;
  }
}
