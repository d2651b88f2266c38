// The cells that have a price. Their sides are powers of two, so that a share of one is an exact double.
import type { Model } from '../../model.ts';
import { TERMINAL } from '../parameters.ts';

const TUNING = TERMINAL.prices;
const MOST_CELLS = 2e6;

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

/** The finest that takes no more than about that work in a round. */
export function meshFor(model: Model, horizon: number, work: number): Mesh {
  const usual = usualOf(model);
  const hasColumns = model.quays.some(({ exclusive }) => !exclusive);
  let ticks = powerBelow(usual.stay / TUNING.rowsPerStay);
  let width = powerBelow(usual.length / TUNING.columnsPerLength);
  for (;;) {
    const widths = model.quays.map(({ exclusive }) => (exclusive ? 1 : width));
    const mesh = { ticks, rows: Math.ceil(horizon / ticks), widths };
    const columns = columnsOf(model, mesh);
    const cells = mesh.rows * columns.reduce((sum, count) => sum + count + 1, 0);
    const spots = model.modes
      .flat()
      .reduce((sum, { quay }) => sum + 2 + Math.min(2, width) * columns[quay], 0);
    const choices = (spots * Math.min(2, ticks) * usual.stay) / ticks;
    const [rowsEach, columnsEach] = [usual.stay / ticks, hasColumns ? usual.length / width : 0];
    const isCoarsest = rowsEach < 6 && columnsEach < 4;
    if (cells <= MOST_CELLS && (choices + cells <= work || isCoarsest)) return mesh;
    if (columnsEach > rowsEach / 2 && (columnsEach >= 4 || mesh.rows < Math.max(...columns))) width *= 2;
    else ticks *= 2;
  }
}
