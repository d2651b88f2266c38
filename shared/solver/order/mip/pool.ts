import { type Row, slackOf } from '../../highs/rows.ts';
import type { Cut } from '../cut.ts';
import { MIP } from './parameters.ts';
import type { Program } from './program.ts';
import { cutRow } from './rows.ts';
import { VIOLATED } from './separation.ts';
import type { PooledCut } from './task.ts';

/** The cuts that are rows of the program. */
export class Pool {
  readonly #n: number;
  readonly #program: Program;
  readonly #cuts = new Map<Row, PooledCut>();

  constructor(n: number, program: Program, saved: readonly PooledCut[]) {
    this.#n = n;
    this.#program = program;
    this.#insert(saved);
  }

  add(cuts: readonly Cut[]): void {
    this.#insert(cuts.map((cut) => ({ cut, idleRounds: 0 })));
  }

  /** Ages the cuts that have slack at `point`, and drops the old ones. */
  age(point: Float64Array): void {
    const dropped = new Set<Row>();
    for (const [row, { cut, idleRounds: before }] of this.#cuts) {
      const idleRounds = slackOf(row, point) > VIOLATED ? before + 1 : 0;
      if (idleRounds < MIP.mostIdleRounds) {
        this.#cuts.set(row, { cut, idleRounds });
      } else {
        this.#cuts.delete(row);
        dropped.add(row);
      }
    }
    this.#program.remove(dropped);
  }

  save(): PooledCut[] {
    return [...this.#cuts.values()];
  }

  #insert(entries: readonly PooledCut[]): void {
    const rows = entries.map(({ cut }) => cutRow(this.#n, cut));
    for (const [at, row] of rows.entries()) this.#cuts.set(row, entries[at]);
    this.#program.add(rows);
  }
}
