import type { GridQuay } from './grid.ts';

/** One quay's prices, in whole quanta, as running sums. Ticks beyond its last row are free. */
export class Sheet {
  readonly quay: GridQuay;
  /** The ticks of a row, and the steps of a column. */
  readonly height: number;
  readonly width: number;
  readonly rows: number;
  /** The steps that have a price. A separate berth has one, which every vessel fills. */
  readonly extent: number;
  readonly columns: number;
  /** By row: the price of one tick of all that is left of each line between columns, and last of one crane. */
  readonly #rates: Float64Array;
  /** The same for all the ticks before the row. */
  readonly #sums: Float64Array;

  /** `reserve` is told the bytes before they are taken. */
  constructor(
    quay: GridQuay,
    mesh: Pick<Sheet, 'height' | 'width' | 'rows'>,
    reserve: (bytes: number) => void,
  ) {
    this.quay = quay;
    this.height = mesh.height;
    this.width = mesh.width;
    this.rows = mesh.rows;
    this.extent = quay.oneAtATime ? 1 : Math.max(1, quay.length);
    this.columns = Math.ceil(this.extent / this.width);
    const size = (this.rows + 1) * (this.columns + 2);
    reserve(2 * size * Float64Array.BYTES_PER_ELEMENT);
    this.#rates = new Float64Array(size);
    this.#sums = new Float64Array(size);
  }

  /** The price of a step in each column, and last of a crane. */
  setRow(row: number, prices: readonly number[]): void {
    const { columns, width } = this;
    const rates = this.#rates.subarray(row * (columns + 2));
    for (let c = 0; c < columns; c++) rates[c + 1] = rates[c] + width * prices[c];
    rates[columns + 1] = prices[columns];
  }

  /** Call it once all rows are set. No price of a berth and its cranes is above what it returns. */
  sum(): number {
    const stride = this.columns + 2;
    const sums = this.#sums;
    for (let at = stride; at < sums.length; at++)
      sums[at] = sums[at - stride] + this.height * this.#rates[at - stride];
    return sums[sums.length - 2] + Math.max(1, this.quay.cranes) * sums[sums.length - 1];
  }

  #before(tick: number, line: number): number {
    const row = Math.min(this.rows, Math.floor(tick / this.height));
    const at = row * (this.columns + 2) + line;
    return this.#sums[at] + (tick - row * this.height) * this.#rates[at];
  }

  craneBetween(since: number, until: number): number {
    return this.#before(until, this.columns + 1) - this.#before(since, this.columns + 1);
  }

  /** Fills in the price, between two ticks, of all that is left of each line. */
  profile(since: number, until: number, lines: Float64Array): void {
    for (let line = 0; line <= this.columns; line++)
      lines[line] = this.#before(until, line) - this.#before(since, line);
  }

  /** The same for a point, which is in steps from the quay's start. */
  leftOf(lines: Float64Array, point: number): number {
    const line = Math.floor(point / this.width);
    const rest = point - line * this.width;
    return rest === 0 ? lines[line] : lines[line] + rest * ((lines[line + 1] - lines[line]) / this.width);
  }

  /** The price of all the quay, and of all the cranes that are in use or could be. */
  supply(): number {
    const { cranes, outages } = this.quay;
    const end = this.rows * this.height;
    const lines = new Float64Array(this.columns + 1);
    this.profile(0, end, lines);
    const changes = outages.flatMap(({ since, until }) => [since, until]).filter((tick) => tick > 0);
    const moments = [0, ...changes.sort((a, b) => a - b), end].map((tick) => Math.min(tick, end));
    return moments.slice(1).reduce(
      (sum, next, k) => {
        const out = outages.filter(({ since, until }) => since <= moments[k] && moments[k] < until);
        const left = out.reduce((count, outage) => count - outage.cranes, cranes);
        return sum + Math.max(0, left) * this.craneBetween(moments[k], next);
      },
      this.leftOf(lines, this.extent),
    );
  }
}
