import type { Model } from '../../model.ts';
import { columnsOf, extentOf, type Mesh } from './mesh.ts';

/** One quay's prices. A row has one for each column, for a step and a tick, and last one for a crane and a tick. */
export interface Sheet {
  readonly from: number;
  readonly width: number;
  readonly columns: number;
  /** Where they start among all the values. */
  readonly offset: number;
  /** For each line between rows: the price of all before it and left of each column, a spare, and that of a crane. */
  readonly sums: Float64Array;
}

/** The multipliers of the relaxation: a price on quay and cranes, and on each link a tension that stands for it. */
export class Prices {
  readonly mesh: Mesh;
  readonly sheets: readonly Sheet[];
  readonly values: Float64Array;
  /** How much there is of what each price is for. */
  readonly supply: Float64Array;
  /** Where the tensions start among the values. */
  readonly cells: number;

  constructor(model: Model, mesh: Mesh) {
    const { rows, ticks, widths } = mesh;
    let offset = 0;
    this.mesh = mesh;
    this.sheets = columnsOf(model, mesh).map((columns, q) => {
      const sums = new Float64Array((rows + 2) * (columns + 3));
      offset += rows * (columns + 1);
      return {
        from: model.quays[q].from,
        width: widths[q],
        columns,
        offset: offset - rows * (columns + 1),
        sums,
      };
    });
    this.cells = offset;
    this.values = new Float64Array(offset + model.links.length);
    this.supply = new Float64Array(offset);
    for (const [q, { width, columns, offset }] of this.sheets.entries()) {
      const quay = model.quays[q];
      const craneCell = (row: number): number => offset + row * (columns + 1) + columns;
      for (let row = 0; row < rows; row++) {
        this.supply.fill(ticks * width, craneCell(row) - columns, craneCell(row));
        this.supply[craneCell(row) - 1] = ticks * (extentOf(quay) - (columns - 1) * width);
        this.supply[craneCell(row)] = ticks * quay.cranes;
      }
      for (const { since, until, cranes } of quay.outages) {
        for (let row = Math.max(0, Math.floor(since / ticks)); row < rows && row * ticks < until; row++)
          this.supply[craneCell(row)] -=
            cranes * (Math.min(until, (row + 1) * ticks) - Math.max(since, row * ticks));
      }
    }
  }

  /** Takes over the prices of any mesh. */
  adopt(other: Prices): this {
    const { rows, ticks } = this.mesh;
    for (const [q, { width, columns, offset }] of this.sheets.entries()) {
      const old = other.sheets[q];
      for (let row = 0; row < rows && row * ticks < other.mesh.rows * other.mesh.ticks; row++) {
        const start = old.offset + Math.floor((row * ticks) / other.mesh.ticks) * (old.columns + 1);
        for (let c = 0; c <= columns; c++) {
          const source = c === columns ? old.columns : Math.floor((c * width) / old.width);
          this.values[offset + row * (columns + 1) + c] = other.values[start + source];
        }
      }
    }
    this.values.set(other.values.subarray(other.cells), this.cells);
    return this;
  }

  /** Call it once the values have changed. */
  sum(): void {
    const { rows, ticks } = this.mesh;
    const { values } = this;
    for (const { width, columns, offset, sums } of this.sheets) {
      const stride = columns + 3;
      for (let row = 0, at = offset; row < rows; row++) {
        const line = (row + 1) * stride;
        for (let c = 1, run = 0; c <= columns; c++) {
          run += values[at++] * width * ticks;
          sums[line + c] = sums[line - stride + c] + run;
        }
        sums[line + columns + 2] = sums[line - 1] + values[at++] * ticks;
      }
    }
  }

  /** For each line between rows, the price of all the supply after it. */
  remaining(): Float64Array {
    const { rows } = this.mesh;
    const remaining = new Float64Array(rows + 1);
    for (let row = rows - 1; row >= 0; row--) {
      let total = remaining[row + 1];
      for (const { columns, offset } of this.sheets) {
        const first = offset + row * (columns + 1);
        for (let at = first; at <= first + columns; at++) total += this.values[at] * this.supply[at];
      }
      remaining[row] = total;
    }
    return remaining;
  }

  /** The price of one crane between two ticks. */
  craneRent({ sums, columns }: Sheet, since: number, until: number): number {
    return (
      this.#sumAt(sums, columns + 3, columns + 2, until) - this.#sumAt(sums, columns + 3, columns + 2, since)
    );
  }

  /** Fills `profile` with the price, between two ticks, of all that is left of each column. */
  profile({ sums, columns }: Sheet, since: number, until: number, profile: Float64Array): void {
    const top = this.lineAt(since);
    const bottom = this.lineAt(until);
    const stride = columns + 3;
    const a = (top | 0) * stride;
    const b = (bottom | 0) * stride;
    const f = top - (top | 0);
    const g = bottom - (bottom | 0);
    if (f === 0 && g === 0) for (let c = 0; c <= columns; c++) profile[c] = sums[b + c] - sums[a + c];
    else {
      for (let c = 0; c <= columns; c++) {
        const low = sums[b + c] + g * (sums[b + stride + c] - sums[b + c]);
        profile[c] = low - (sums[a + c] + f * (sums[a + stride + c] - sums[a + c]));
      }
    }
  }

  /** A tick in rows. */
  lineAt(tick: number): number {
    return Math.min(this.mesh.rows, tick / this.mesh.ticks);
  }

  /** The price between two ticks of all that is left of a point, which is in columns. */
  rentLeftOf({ sums, columns }: Sheet, point: number, since: number, until: number): number {
    const c = point | 0;
    const stride = columns + 3;
    const left = this.#sumAt(sums, stride, c, until) - this.#sumAt(sums, stride, c, since);
    if (point === c) return left;
    return (
      left +
      (point - c) * (this.#sumAt(sums, stride, c + 1, until) - this.#sumAt(sums, stride, c + 1, since) - left)
    );
  }

  #sumAt(sums: Float64Array, stride: number, column: number, tick: number): number {
    const line = this.lineAt(tick);
    const at = (line | 0) * stride + column;
    return sums[at] + (line - (line | 0)) * (sums[at + stride] - sums[at]);
  }
}

/** A profile's value at a point, which is in columns. */
export function along(profile: Float64Array, point: number): number {
  const c = point | 0;
  return profile[c] + (point - c) * (profile[c + 1] - profile[c]);
}
