// The columns and rows of one vessel at a terminal: its mode, its departure, and what its time costs.
import type { ProgramBuilder, Term, Way } from '../../highs/builder.ts';
import { placeColumn, waitColumn } from '../../highs/builder.ts';
import { type Mode, type Model, NEVER, nextOpening, type Range } from '../../model.ts';

/** Ticks at which a vessel may leave, and the longest that it waits for them after its work. */
type Tide = readonly [...Range, idle: number];

/** What a terminal's rows need of the formulation that they are added to. */
export interface TerminalProgram extends ProgramBuilder {
  readonly model: Model;
  readonly origin: Int32Array;
  readonly services: readonly Service[];
  readonly neighbours: readonly (readonly number[])[];
  left(a: number, b: number): number | undefined;
  before(a: number, b: number): number | undefined;
}

export class Service {
  /** By mode, its binary. */
  readonly binaries: readonly number[];
  /** Columns: how much later its work ends, and it leaves, than with no wait and its shortest stay. */
  readonly ends: number;
  readonly leaves: number;
  /** Columns, where it can have them: its waiting if that is not its wait column, and its lateness. */
  readonly waits?: number;
  readonly late?: number;
  readonly #program: TerminalProgram;
  readonly #vessel: number;
  readonly #modes: readonly Mode[];

  constructor(program: TerminalProgram, i: number, latest: number) {
    const { modes, stay, shortest, leaving, earliest, arrival, due, priority, waitCost, stayCost, lateCost } =
      program.model;
    const name = i + 1;
    const price = stayCost * priority[i];
    const prompt = program.origin[i] + stay[i];
    const firstEnd = earliest[i] + stay[i];
    const lastEnd = latest + Math.max(...modes[i].map((mode) => mode.stay));
    const first = nextOpening(leaving[i], firstEnd);
    const last = Math.min(nextOpening(leaving[i], lastEnd), leaving[i][leaving[i].length - 1][1]);
    this.#program = program;
    this.#vessel = i;
    this.#modes = modes[i];
    this.binaries = modes[i].map((_, k) =>
      program.column(`mode_${name}_${k + 1}`, 'binary', price * (stay[i] - shortest[i]), 0, 1),
    );
    this.leaves = program.column(`leaves_${name}`, 'whole', price, first - prompt, last - prompt);
    const tides = this.#tidesBetween(first, last);
    const isTidal = tides.length > 1 || first > firstEnd;
    this.ends = isTidal
      ? program.column(`ends_${name}`, 'whole', 0, firstEnd - prompt, Math.min(lastEnd, last) - prompt)
      : this.leaves;
    this.#addModes();
    if (isTidal) this.#addTides(tides, prompt);
    const early = arrival[i] - program.origin[i];
    if (early > 0) this.waits = this.#excess('waits', waitCost * priority[i], waitColumn(i), early);
    if (due[i] < NEVER)
      this.late = this.#excess('late', lateCost * priority[i], this.leaves, due[i] - prompt);
  }

  /** The value that the chosen mode has. */
  sum(valueIn: (mode: Mode) => number): Way['terms'] {
    return this.#modes
      .map((mode, k) => [this.binaries[k], valueIn(mode)] as const)
      .filter(([, v]) => v !== 0);
  }

  /** `value` if it lies on that quay, and otherwise 0. */
  on(quay: number, value: number): Way['terms'] {
    return this.sum((mode) => (mode.quay === quay ? value : 0));
  }

  get quays(): number[] {
    return [...new Set(this.#modes.map(({ quay }) => quay))];
  }

  modeAt(point: Float64Array): number {
    return this.binaries.findLastIndex((binary, k) => k === 0 || point[binary] > 0.5);
  }

  #addModes(): void {
    const program = this.#program;
    const i = this.#vessel;
    const x = placeColumn(i);
    const longer = this.sum(({ stay }) => program.model.stay[i] - stay);
    program.row(
      'mode',
      this.sum(() => 1),
      1,
      '=',
    );
    program.row('stay', [[this.ends, 1], [waitColumn(i), -1], ...longer], 0, '=');
    if (this.quays.length === 1) return;
    program.row('quay', [[x, 1], ...this.sum(({ ranges }) => -ranges[0][0])], 0);
    program.row('quay', [[x, -1], ...this.sum(({ ranges }) => ranges[ranges.length - 1][1])], 0);
  }

  /** Only a receiver could gain by staying on after a tide has opened, so for it the opening tick stands apart. */
  #tidesBetween(first: number, last: number): Tide[] {
    const { leaving, lags } = this.#program.model;
    const windows = leaving[this.#vessel];
    const isReceiver = lags.some(({ to }) => to === this.#vessel);
    return windows
      .flatMap(([opens, closes], k): Tide[] => {
        const idle = Math.max(0, opens - (windows[k - 1]?.[1] ?? -1) - 1);
        return isReceiver && idle > 0
          ? [
              [opens, opens, idle],
              [opens + 1, closes, 0],
            ]
          : [[opens, closes, idle]];
      })
      .map(([opens, closes, idle]): Tide => [Math.max(opens, first), Math.min(closes, last), idle])
      .filter(([opens, closes]) => opens <= closes);
  }

  #addTides(tides: readonly Tide[], prompt: number): void {
    const program = this.#program;
    const { ends, leaves } = this;
    const binaries = tides.map((_, k) =>
      program.column(`tide_${this.#vessel + 1}_${k + 1}`, 'binary', 0, 0, 1),
    );
    const sum = (valueIn: (tide: Tide) => number): Term[] =>
      tides.map((tide, k) => [binaries[k], valueIn(tide)]);
    if (tides.length > 0)
      program.row(
        'tide_choice',
        sum(() => 1),
        1,
        '=',
      );
    program.row('tide', [[leaves, 1], ...sum(([opens]) => prompt - opens)], 0);
    program.row('tide', [[leaves, -1], ...sum(([, closes]) => closes - prompt)], 0);
    program.row(
      'idle',
      [
        [leaves, 1],
        [ends, -1],
      ],
      0,
    );
    program.row('idle', [[leaves, -1], [ends, 1], ...sum(([, , idle]) => idle)], 0);
  }

  /** A column for the ticks by which another exceeds `free`, if it can. */
  #excess(name: string, price: number, column: number, free: number): number | undefined {
    const program = this.#program;
    const most = program.columns[column].bounds[1] - free;
    if (most <= 0) return undefined;
    const excess = program.column(`${name}_${this.#vessel + 1}`, 'real', price, 0, most);
    program.row(
      name,
      [
        [excess, 1],
        [column, -1],
      ],
      -free,
    );
    return excess;
  }
}
