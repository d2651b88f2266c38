// Whether some boxes fit on the chart, decided exactly. Of two that may meet, one must be left of the other or
// before it. The search makes such a choice wherever two overlap, and learns a clause from each dead end.

import type { Range } from '../model.ts';
import { type Clause, Clauses } from './clauses.ts';
import { type Arc, type Cause, Network } from './network.ts';
import { FEASIBILITY } from './parameters.ts';

export interface Box {
  readonly length: number;
  readonly hold: number;
  readonly places: readonly Range[];
  readonly times: readonly Range[];
}

/** Box `to` starts at least `gap` ticks after box `from`. */
export type Lag = Omit<Arc, 'choice'>;

export interface Puzzle {
  readonly boxes: readonly Box[];
  /** Fixed boxes, which may overlap each other. */
  readonly obstacles: readonly Box[];
  readonly lags: readonly Lag[];
}

const placeNode = (box: number): number => 4 * box;
const timeNode = (box: number): number => 4 * box + 2;

/** Not all the choices behind these bounds can stand. */
function denial(...causes: (Cause | undefined)[]): Clause {
  const clause: Clause = [];
  for (let cause of causes) for (; cause; cause = cause.before) clause.push(2 * cause.choice + 1);
  return clause;
}

export class Packing {
  /** Counted in pairs looked at. */
  work = 0;
  /** What the dead ends have taught. A new search of the same puzzle can start from them. */
  lessons: Clause[];
  readonly #network: Network;
  readonly #clauses: Clauses;
  /** By choice. */
  readonly #arcs: Required<Arc>[] = [];
  /** The choices of each pair that may meet. */
  readonly #pairs: Required<Arc>[][] = [];
  /** By node: the choices that its rising may rule out. */
  readonly #threatened: Required<Arc>[][];
  /** The network's mark before each decision. */
  readonly #marks: number[] = [];
  #followed = 0;
  #deadEnds = 0;
  #impossible: boolean;

  constructor({ boxes, obstacles, lags }: Puzzle, lessons: readonly Clause[] = []) {
    const all = [...boxes, ...obstacles];
    const network = new Network(all.flatMap(({ places, times }) => [places, times]));
    this.#network = network;
    this.#threatened = network.least.map(() => []);
    this.#impossible = lags.some(
      ({ from, to, gap }) => network.add({ from: timeNode(from), to: timeNode(to), gap }) !== undefined,
    );
    for (let a = 0; a < boxes.length; a++) for (let b = a + 1; b < all.length; b++) this.#addPair(all, a, b);
    this.#clauses = new Clauses(this.#arcs.length);
    this.lessons = lessons.map((lesson) => [...lesson]);
    for (const clause of [
      ...this.#pairs.map((arcs) => arcs.map(({ choice }) => 2 * choice)),
      ...this.lessons,
    ]) {
      if (clause.length === 0) this.#impossible = true;
      else if (clause.length > 1) this.#clauses.watch(clause);
      else if (this.#clauses.isOpen(clause[0] >> 1)) this.#clauses.set(clause[0], clause);
    }
    this.work = 10 * this.#arcs.length + boxes.length * all.length;
  }

  /** Goes on for about this much more work. */
  search(work: number): 'packed' | 'impossible' | undefined {
    for (const end = this.work + work; !this.#impossible; ) {
      if (this.work >= end) return undefined;
      const broken = this.#propagate();
      if (broken) {
        this.#learn(broken);
        continue;
      }
      const arc = this.#nextChoice();
      if (!arc) return 'packed';
      this.#marks.push(this.#network.mark);
      this.#clauses.decide(2 * arc.choice);
    }
    return 'impossible';
  }

  /** Once packed. */
  placeOf(box: number): [x: number, t: number] {
    return [this.#network.least[placeNode(box)], this.#network.least[timeNode(box)]];
  }

  #addPair(boxes: readonly Box[], a: number, b: number): void {
    const { least } = this.#network;
    const ways = [
      { from: placeNode(a), to: placeNode(b), gap: boxes[a].length },
      { from: placeNode(b), to: placeNode(a), gap: boxes[b].length },
      { from: timeNode(a), to: timeNode(b), gap: boxes[a].hold },
      { from: timeNode(b), to: timeNode(a), gap: boxes[b].hold },
    ];
    if (ways.some(({ from, to, gap }) => gap - least[from ^ 1] <= least[to])) return;
    const arcs = ways
      .filter((way) => this.#network.slack(way) >= 0)
      .map(({ from, to, gap }, at) => ({ from, to, gap, choice: this.#arcs.length + at }));
    this.#arcs.push(...arcs);
    this.#pairs.push(arcs);
    for (const arc of arcs) for (const node of [arc.from, arc.to ^ 1]) this.#threatened[node].push(arc);
  }

  /** Gives a clause that is false, if the choices so far lead to one. */
  #propagate(): Clause | undefined {
    const network = this.#network;
    const clauses = this.#clauses;
    while (this.#followed < clauses.trail.length) {
      const literal = clauses.trail[this.#followed++];
      const broken = clauses.follow(literal);
      if (broken) return broken;
      if (literal & 1) continue;
      const crossed = network.add(this.#arcs[literal >> 1]);
      if (crossed !== undefined) return denial(network.causes[crossed], network.causes[crossed ^ 1]);
      for (const node of network.raised) {
        this.work += this.#threatened[node].length;
        for (const arc of this.#threatened[node]) {
          if (!clauses.isOpen(arc.choice) || network.slack(arc) >= 0) continue;
          const pushed = network.causes[arc.from];
          const held = network.causes[arc.to ^ 1];
          clauses.set(2 * arc.choice + 1, () => denial(pushed, held));
        }
      }
    }
    return undefined;
  }

  #learn(broken: Clause): void {
    this.work += FEASIBILITY.deadEndWork;
    const { lesson, depth } = this.#clauses.lessonOf(broken);
    this.lessons.push(lesson);
    this.#impossible = lesson.length === 0;
    if (this.#impossible) return;
    this.#backTo(depth);
    if (lesson.length > 1) this.#clauses.watch(lesson);
    this.#clauses.set(lesson[0], lesson);
    if (++this.#deadEnds % FEASIBILITY.deadEndsPerRestart === 0 && depth > 0) this.#restart();
  }

  #restart(): void {
    this.#backTo(0);
    const most = FEASIBILITY.mostLessons + this.#deadEnds / FEASIBILITY.deadEndsPerRestart;
    if (this.lessons.length < most) return;
    this.lessons.reverse().sort((a, b) => a.length - b.length);
    this.#clauses.forget(new Set(this.lessons.splice(most / 2)));
  }

  #backTo(depth: number): void {
    this.#clauses.backTo(depth);
    this.#network.undoTo(this.#marks.splice(depth)[0]);
    this.#followed = this.#clauses.trail.length;
  }

  /** Of the pairs that overlap, takes the one most often in dead ends, and parts it in the way that leaves most room. */
  #nextChoice(): Required<Arc> | undefined {
    const network = this.#network;
    const clauses = this.#clauses;
    this.work += this.#pairs.length + 1;
    let [worst, most]: [Required<Arc>[], number] = [[], -1];
    for (const arcs of this.#pairs) {
      let activity = 0;
      for (const arc of arcs) activity += network.holds(arc) ? -Infinity : clauses.activity[arc.choice];
      if (activity > most) {
        worst = arcs;
        most = activity;
      }
    }
    const room = (arc: Arc): number =>
      (network.slack(arc) + 1) / (1 - network.least[arc.to ^ 1] - network.least[arc.to]);
    return worst.filter(({ choice }) => clauses.isOpen(choice)).sort((a, b) => room(b) - room(a))[0];
  }
}
