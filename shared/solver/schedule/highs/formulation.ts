// A schedule as an integer program, in steps, ticks and units. docs/method/highs.md sets it out.
import type { Model } from '../model.ts';
import { ProgramBuilder, type Term, type Way } from './builder.ts';
import { type Choice, mirroredPair } from './choices.ts';

export interface Limits {
  /** The last tick at which each vessel may berth. The sooner, the smaller and tighter the program. */
  readonly latest: ArrayLike<number>;
  readonly choices?: readonly Choice[];
  /** No plan waits less. */
  readonly leastWaiting?: number;
}

/** A distance column, from some centre to this vessel. */
export interface Spoke {
  readonly vessel: number;
  readonly distance: number;
}

/** What several distances are measured from: a vessel, or else a point of the quay. */
export interface Hub {
  readonly vessel?: number;
  readonly spokes: Spoke[];
}

export const placeColumn = (vessel: number): number => 2 * vessel;
export const waitColumn = (vessel: number): number => 2 * vessel + 1;

export class Formulation extends ProgramBuilder {
  readonly model: Model;
  /** By vessel: those that it may lie beside, in rising order. */
  readonly neighbours: number[][];
  /** The vessels, and then the points. */
  readonly hubs: Hub[];
  readonly #left = new Map<number, number | undefined>();
  readonly #before = new Map<number, number | undefined>();

  constructor(model: Model, { latest, choices = [], leastWaiting = 0 }: Limits) {
    super();
    const { n, arrival, earliest, ranges, priority, waitCost } = model;
    this.model = model;
    this.neighbours = ranges.map(() => []);
    this.hubs = ranges.map((_, vessel) => ({ vessel, spokes: [] }));
    for (let i = 0; i < n; i++) {
      this.column(`x_${i + 1}`, 'whole', 0, ranges[i][0]?.[0] ?? 0, ranges[i].at(-1)?.[1] ?? -1);
      this.column(
        `w_${i + 1}`,
        'whole',
        waitCost * priority[i],
        earliest[i] - arrival[i],
        latest[i] - arrival[i],
      );
    }
    for (let i = 0; i < n; i++) this.#addRules(i);
    for (const { from, to } of model.lags) {
      const { terms, least } = this.#later(from, to, model.stay[from] - model.stay[to]);
      this.row('connect', terms, least);
    }
    this.#addPairs(latest, choices);
    this.#addDistances();
    if (leastWaiting > 0) {
      this.row(
        'waiting',
        Array.from(priority, (value, i): Term => [waitColumn(i), value]),
        leastWaiting,
      );
    }
  }

  /** The binary that says that a lies left of b, if it can. */
  left(a: number, b: number): number | undefined {
    return this.#left.get(a * this.model.n + b);
  }

  /** The binary that says that a has left its place when b berths. */
  before(a: number, b: number): number | undefined {
    return this.#before.get(a * this.model.n + b);
  }

  mayMeet(a: number, b: number): boolean {
    return (this.left(a, b) ?? this.left(b, a)) !== undefined;
  }

  /** `value` if the two lie side by side, and otherwise 0. */
  beside(a: number, b: number, value: number): Term[] {
    return [
      [this.left(a, b), value],
      [this.left(b, a), value],
    ];
  }

  /** b berths at least `gap` ticks after a. */
  #later(a: number, b: number, gap: number): Way {
    const { arrival } = this.model;
    const least = arrival[a] + gap - arrival[b];
    return {
      name: `before_${a + 1}_${b + 1}`,
      terms: [
        [waitColumn(b), 1],
        [waitColumn(a), -1],
      ],
      least,
    };
  }

  #leftOf(a: number, b: number): Way {
    const least = this.model.length[a];
    return {
      name: `left_${a + 1}_${b + 1}`,
      terms: [
        [placeColumn(b), 1],
        [placeColumn(a), -1],
      ],
      least,
    };
  }

  #addRules(i: number): void {
    const { ranges, windows, blocks, length, arrival, hold } = this.model;
    const x = placeColumn(i);
    const w = waitColumn(i);
    for (let hole = 1; hole < ranges[i].length; hole++) {
      this.either('depth', [
        { name: `shallow_${i + 1}_${hole}_left`, terms: [[x, -1]], least: -ranges[i][hole - 1][1] },
        { name: `shallow_${i + 1}_${hole}_right`, terms: [[x, 1]], least: ranges[i][hole][0] },
      ]);
    }
    for (let gap = 1; gap < windows[i].length; gap++) {
      this.either('window', [
        { name: `gap_${i + 1}_${gap}_before`, terms: [[w, -1]], least: arrival[i] - windows[i][gap - 1][1] },
        { name: `gap_${i + 1}_${gap}_after`, terms: [[w, 1]], least: windows[i][gap][0] - arrival[i] },
      ]);
    }
    for (const [at, { from, to, since, until }] of blocks.entries()) {
      const name = `closure_${i + 1}_${at + 1}`;
      this.either('closure', [
        { name: `${name}_left`, terms: [[x, -1]], least: length[i] - from },
        { name: `${name}_right`, terms: [[x, 1]], least: to },
        { name: `${name}_before`, terms: [[w, -1]], least: arrival[i] + hold[i] - since },
        { name: `${name}_after`, terms: [[w, 1]], least: until - arrival[i] },
      ]);
    }
  }

  #addPairs(latest: ArrayLike<number>, choices: readonly Choice[]): void {
    const { n, earliest, hold } = this.model;
    const chosen = new Map(choices.map(([a, b, way]) => [a * n + b, way]));
    const mirrored = mirroredPair(this.model);
    for (let a = 0; a < n; a++) {
      for (let b = a + 1; b < n; b++) {
        const apart = latest[a] + hold[a] <= earliest[b] || latest[b] + hold[b] <= earliest[a];
        if (apart && !chosen.has(a * n + b)) continue;
        const isOpen = (way: number): boolean =>
          way === (chosen.get(a * n + b) ?? way) && !(way === 1 && a === mirrored?.[0] && b === mirrored[1]);
        this.#addPair(a, b, isOpen);
      }
    }
  }

  #addPair(a: number, b: number, isOpen: (way: number) => boolean): void {
    const { n, hold, earliest, arrival } = this.model;
    const ways = [
      this.#leftOf(a, b),
      this.#leftOf(b, a),
      this.#later(a, b, hold[a]),
      this.#later(b, a, hold[b]),
    ];
    const binaries = this.either(
      'apart',
      ways.map((way, at) => (isOpen(at) ? way : { ...way, least: Infinity })),
    );
    for (const [side, [first, second]] of [
      [a, b],
      [b, a],
    ].entries()) {
      this.#left.set(first * n + second, binaries[side]);
      this.#before.set(first * n + second, binaries[2 + side]);
      // To come second costs the wait for the first's earliest departure, whatever the first's own wait is.
      const delay = earliest[first] + hold[first] - earliest[second];
      if (binaries[2 + side] === undefined || delay <= 0) continue;
      this.row(
        'delay',
        [
          [waitColumn(second), 1],
          [binaries[2 + side], -delay],
        ],
        earliest[second] - arrival[second],
      );
    }
    if (!this.mayMeet(a, b)) return;
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
  }

  #addDistances(): void {
    const { links, anchors, length, fine } = this.model;
    for (const { a, b, weight } of links) {
      const across = [
        [placeColumn(a), 1],
        [placeColumn(b), -1],
      ] as const;
      const distance = this.distance(
        `d_${a + 1}_${b + 1}`,
        weight * fine,
        across,
        (length[b] - length[a]) / 2,
      );
      this.hubs[a].spokes.push({ vessel: b, distance });
      this.hubs[b].spokes.push({ vessel: a, distance });
      if (this.mayMeet(a, b))
        this.row('abreast', [[distance, 1], ...this.beside(a, b, -(length[a] + length[b]) / 2)], 0);
    }
    const points = new Map<number, Hub>();
    for (const [vessel, pulls] of anchors.entries()) {
      for (const [index, { at, weight }] of pulls.entries()) {
        const start = (at - (fine * length[vessel]) / 2) / fine;
        const distance = this.distance(
          `y_${vessel + 1}_${index + 1}`,
          weight * fine,
          [[placeColumn(vessel), 1]],
          start,
        );
        const hub = points.get(at) ?? { spokes: [] };
        points.set(at, hub);
        hub.spokes.push({ vessel, distance });
      }
    }
    this.hubs.push(...points.values());
  }
}
