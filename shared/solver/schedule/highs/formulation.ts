// A schedule as an integer program, in steps, ticks and units. docs/method/highs.md sets it out.
import { homeOf } from '../costs.ts';
import type { Mode, Model, Plan } from '../model.ts';
import { addCranes } from '../terminal/highs/cranes.ts';
import { Service } from '../terminal/highs/service.ts';
import type { Start } from '../terminal/highs/starts.ts';
import { addTimetable } from '../terminal/highs/timetable.ts';
import { ProgramBuilder, placeColumn, type Term, type Way, waitColumn } from './builder.ts';
import { type Choice, mirroredPair } from './choices.ts';

export interface Limits {
  /** The last tick at which each vessel may berth. The sooner, the smaller and tighter the program. */
  readonly latest: ArrayLike<number>;
  readonly choices?: readonly Choice[];
  /** At a terminal, if they are few: each vessel's starts. They get a binary each. */
  readonly starts?: readonly (readonly Start[])[];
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

/** True if vessels on two quays are kept apart by `left`, as on one, and it asks no more of them. */
function isOneLine({ quays, fixedCranes }: Model): boolean {
  return quays.every(
    (quay) =>
      !quay.exclusive &&
      quays.every(
        (other) => other === quay || (!fixedCranes && (other.to <= quay.from || quay.to <= other.from)),
      ),
  );
}

export class Formulation extends ProgramBuilder {
  readonly model: Model;
  /** By vessel: the tick that its wait column counts from. With a pro forma, that may be before its waiting counts. */
  readonly origin: Int32Array;
  /** By vessel at a terminal, and otherwise none. */
  readonly services: Service[] = [];
  /** By vessel: those that it may lie beside, in rising order. */
  readonly neighbours: number[][];
  /** The vessels, and then the points. */
  readonly hubs: Hub[];
  /** By vessel: the distance column of its heaviest anchor, and the start at which that is 0. */
  readonly wishes: { readonly distance: number; readonly start: number }[] = [];
  readonly #left = new Map<number, number | undefined>();
  readonly #before = new Map<number, number | undefined>();

  constructor(model: Model, { latest, choices = [], leastWaiting = 0, starts }: Limits) {
    super();
    const { n, arrival, earliest, ranges, priority, waitCost, stayCost, isTerminal } = model;
    const origin = isTerminal ? arrival.map((tick, i) => Math.min(tick, earliest[i])) : arrival;
    this.model = model;
    this.origin = origin;
    this.neighbours = ranges.map(() => []);
    this.hubs = ranges.map((_, vessel) => ({ vessel, spokes: [] }));
    for (let i = 0; i < n; i++) {
      this.column(`x_${i + 1}`, 'whole', 0, ranges[i][0]?.[0] ?? 0, ranges[i].at(-1)?.[1] ?? -1);
      // The extra stay is the departure's column less this one.
      const price = (origin[i] === arrival[i] ? waitCost : 0) - stayCost;
      this.column(`w_${i + 1}`, 'whole', price * priority[i], earliest[i] - origin[i], latest[i] - origin[i]);
    }
    for (let i = 0; i < n && isTerminal; i++) this.services.push(new Service(this, i, latest[i]));
    for (let i = 0; i < n; i++) this.#addRules(i);
    for (const { from, to } of model.lags) {
      const { terms, least } = this.#later(from, to, model.stay[from] - model.stay[to], this.#leaves(to));
      this.row('connect', terms, least);
    }
    this.#addPairs(choices);
    if (starts) addTimetable(this, starts);
    // A timetable counts the cranes itself, but does not number them.
    if (isTerminal && (!starts || model.fixedCranes)) addCranes(this);
    this.#addDistances();
    for (let i = 0; i < n; i++) this.#addChange(i);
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

  /** The plan whose places and times are those of `point`, each rounded down after adding `fraction`. */
  planAt(point: Float64Array, fraction: number): Plan {
    const { origin, services, model } = this;
    return {
      ...(model.isTerminal && { mode: Int32Array.from(services, (service) => service.modeAt(point)) }),
      x: origin.map((_, i) => Math.floor(point[placeColumn(i)] + fraction)),
      t: origin.map((tick, i) => tick + Math.floor(point[waitColumn(i)] + fraction)),
    };
  }

  /** The column that says how much later a vessel leaves than with no wait and its shortest stay. */
  #leaves(vessel: number): number {
    return this.services[vessel]?.leaves ?? waitColumn(vessel);
  }

  /** b's column, as a tick, is at least `gap` ticks after that of a's departure. */
  #later(a: number, b: number, gap: number, column = waitColumn(b)): Way {
    const least = this.origin[a] + gap - this.origin[b];
    return {
      name: `before_${a + 1}_${b + 1}`,
      terms: [
        [column, 1],
        [this.#leaves(a), -1],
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
    const { modes, windows, blocks, length, hold } = this.model;
    const { origin } = this;
    const x = placeColumn(i);
    const w = waitColumn(i);
    const quays = new Map(modes[i].map(({ quay, ranges }): [number, Mode['ranges']] => [quay, ranges]));
    const off = (name: string, quay: number): Way[] =>
      quays.size > 1 ? [{ name: `${name}_elsewhere`, terms: this.services[i].on(quay, -1), least: 0 }] : [];
    let holes = 0;
    for (const [quay, ranges] of quays) {
      for (let hole = 1; hole < ranges.length; hole++) {
        const name = `shallow_${i + 1}_${++holes}`;
        this.either('depth', [
          { name: `${name}_left`, terms: [[x, -1]], least: -ranges[hole - 1][1] },
          { name: `${name}_right`, terms: [[x, 1]], least: ranges[hole][0] },
          ...off(name, quay),
        ]);
      }
    }
    for (let gap = 1; gap < windows[i].length; gap++) {
      this.either('window', [
        { name: `gap_${i + 1}_${gap}_before`, terms: [[w, -1]], least: origin[i] - windows[i][gap - 1][1] },
        { name: `gap_${i + 1}_${gap}_after`, terms: [[w, 1]], least: windows[i][gap][0] - origin[i] },
      ]);
    }
    for (const [at, { quay, from, to, since, until }] of blocks.entries()) {
      if (!quays.has(quay)) continue;
      const name = `closure_${i + 1}_${at + 1}`;
      this.either('closure', [
        { name: `${name}_left`, terms: [[x, -1]], least: length[i] - from },
        { name: `${name}_right`, terms: [[x, 1]], least: to },
        { name: `${name}_before`, terms: [[this.#leaves(i), -1]], least: origin[i] + hold[i] - since },
        { name: `${name}_after`, terms: [[w, 1]], least: until - origin[i] },
        ...off(name, quay),
      ]);
    }
  }

  #addPairs(choices: readonly Choice[]): void {
    const { n, earliest, hold } = this.model;
    const clear = hold.map((ticks, i) => this.origin[i] + ticks + this.columns[this.#leaves(i)].bounds[1]);
    const isLine = isOneLine(this.model);
    const chosen = new Map(choices.map(([a, b, way]) => [a * n + b, way]));
    const mirrored = mirroredPair(this.model);
    for (let a = 0; a < n; a++) {
      for (let b = a + 1; b < n; b++) {
        const apart = clear[a] <= earliest[b] || clear[b] <= earliest[a];
        if (apart && !chosen.has(a * n + b)) continue;
        const isOpen = (way: number): boolean =>
          way === (chosen.get(a * n + b) ?? way) && !(way === 1 && a === mirrored?.[0] && b === mirrored[1]);
        this.#addPair(a, b, isOpen, isLine);
      }
    }
  }

  #addPair(a: number, b: number, isOpen: (way: number) => boolean, isLine: boolean): void {
    const { n, hold, earliest, isTerminal } = this.model;
    const ways = [
      this.#leftOf(a, b),
      this.#leftOf(b, a),
      this.#later(a, b, hold[a]),
      this.#later(b, a, hold[b]),
    ].map((way, at) => (isOpen(at) ? way : { ...way, least: Infinity }));
    const binaries = isTerminal ? this.#apartAtTerminal(a, b, ways, isLine) : this.either('apart', ways);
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
        earliest[second] - this.origin[second],
      );
    }
    if (!this.mayMeet(a, b)) return;
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
  }

  /** Even a way that is certain gets its binary, since the rows for cranes and separate berths need it. */
  #apartAtTerminal(a: number, b: number, ways: readonly Way[], isLine: boolean): (number | undefined)[] {
    const [first, second] = [this.services[a], this.services[b]];
    const shared = first.quays.filter((quay) => second.quays.includes(quay));
    if (shared.length === 0) return [];
    if (isLine) return this.oneOf('apart', ways);
    const binaries = this.oneOf('apart', [
      ...ways,
      { name: `elsewhere_${a + 1}_${b + 1}`, terms: [], least: 0 },
    ]);
    for (const quay of shared) {
      const barred = this.model.quays[quay].exclusive ? [0, 1, 4] : [4];
      const terms = barred.map((way): Term => [binaries[way], -1]);
      this.row('same_quay', [...terms, ...first.on(quay, -1), ...second.on(quay, -1)], -2);
    }
    return binaries;
  }

  /** A binary that pays the fixed charge. Unless it is 1, the vessel lies at home. */
  #addChange(i: number): void {
    const home = homeOf(this.model, i);
    if (!home) return;
    const x = placeColumn(i);
    const [first, last] = this.columns[x].bounds;
    const moved = this.column(`moved_${i + 1}`, 'binary', home.units, 0, 1);
    const keep = (term: Term, most: number, least: number): void =>
      this.row('change', [term, [moved, Math.max(0, most)]], least);
    keep([x, 1], home.x - first, home.x);
    keep([x, -1], last - home.x, -home.x);
    const elsewhere = this.services[i]?.sum(({ quay }) => (quay === home.quay ? 0 : -1));
    if (elsewhere?.length) this.row('change', [...elsewhere, [moved, 1]], 0);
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
      const heaviest = Math.max(...pulls.map(({ weight }) => weight));
      for (const [index, { at, weight }] of pulls.entries()) {
        const start = (at - (fine * length[vessel]) / 2) / fine;
        const distance = this.distance(
          `y_${vessel + 1}_${index + 1}`,
          weight * fine,
          [[placeColumn(vessel), 1]],
          start,
        );
        if (weight === heaviest) this.wishes[vessel] = { distance, start };
        const hub = points.get(at) ?? { spokes: [] };
        points.set(at, hub);
        hub.spokes.push({ vessel, distance });
      }
    }
    this.hubs.push(...points.values());
  }
}
