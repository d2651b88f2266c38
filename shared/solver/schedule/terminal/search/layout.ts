import { cranesToTheLeft } from '../../../../problem/schedule/cranes.ts';
import { anchorCost, type Home, homeOf, timeCost } from '../../costs.ts';
import { overdueOf, worksIn } from '../../feasible.ts';
import { type Block, NEVER, nextOpening, type Plan, type Primitives } from '../../model.ts';

interface Partner {
  readonly vessel: number;
  readonly weight: number;
}

const listsOf = <Item>(count: number): Item[][] => Array.from({ length: count }, () => []);

/** A plan that is being changed. No two vessels in it ever clash, but a deadline or a connection may be missed. */
export class Layout implements Plan {
  readonly model: Primitives;
  readonly n: number;
  /** All the lists that follow, so that one copy saves them. */
  readonly state: Int32Array;
  readonly mode: Int32Array;
  readonly x: Int32Array;
  readonly t: Int32Array;
  readonly cranes: Int32Array;
  /** With fixed cranes, how many stand to its left. */
  readonly crane: Int32Array;
  /** When its work ends, and when its place is free again. */
  readonly done: Int32Array;
  readonly clear: Int32Array;
  /** −1 while it is out of the plan. */
  readonly quay: Int32Array;
  /** By quay. The blocks are in order along it. */
  readonly moored: number[][];
  readonly blocks: Block[][];
  /** By vessel. */
  readonly homes: (Home | undefined)[];
  readonly partners: Partner[][];
  readonly givers: number[][];
  readonly receivers: number[][];
  /** These may not be pushed. */
  readonly pinned: Uint8Array;
  /** The price of a tick by which a rule is missed: more than that tick can save. */
  readonly fine: number;
  /** No vessel is put in before the first of these ticks, and none should stay beyond the second. */
  since = 0;
  until = NEVER;

  constructor(model: Primitives) {
    const { length, quays, links, lags, priority, waitCost, stayCost, lateCost, anchors } = model;
    const n = length.length;
    this.model = model;
    this.n = n;
    this.state = new Int32Array(8 * n);
    [this.mode, this.x, this.t, this.cranes, this.crane, this.done, this.clear, this.quay] = Array.from(
      { length: 8 },
      (_, k) => this.state.subarray(k * n, (k + 1) * n),
    );
    this.quay.fill(-1);
    this.pinned = new Uint8Array(n);
    this.moored = listsOf(quays.length);
    this.blocks = quays.map((_, quay) =>
      model.blocks.filter((block) => block.quay === quay).sort((a, b) => a.from + a.to - b.from - b.to),
    );
    this.homes = anchors.map((_, i) => homeOf(model, i));
    this.partners = listsOf(n);
    this.givers = listsOf(n);
    this.receivers = listsOf(n);
    for (const { a, b, weight } of links) {
      this.partners[a].push({ vessel: b, weight });
      this.partners[b].push({ vessel: a, weight });
    }
    for (const { from, to } of lags) {
      this.givers[to].push(from);
      this.receivers[from].push(to);
    }
    const pull = [...links, ...anchors.flat()].reduce((sum, { weight }) => sum + weight, 0);
    const rate = priority.reduce((sum, value) => sum + value, 0) * (waitCost + stayCost + lateCost);
    const changes = this.homes.reduce((sum, home) => sum + (home?.units ?? 0), 0);
    this.fine = 1 + changes + rate * Math.max(...model.shortest) + pull * model.fine * model.quay;
  }

  load(plan: Plan): void {
    if (this.model.fixedCranes) this.crane.set(cranesToTheLeft(worksIn(this.model, plan)));
    for (let i = 0; i < this.n; i++) this.put(i, plan.mode?.[i] ?? 0, plan.x[i], plan.t[i]);
  }

  get plan(): Required<Plan> {
    return { mode: this.mode.slice(), x: this.x.slice(), t: this.t.slice() };
  }

  restore(state: Int32Array): void {
    this.state.set(state);
    for (const list of this.moored) list.length = 0;
    for (let i = 0; i < this.n; i++) this.moored[this.quay[i]].push(i);
  }

  put(i: number, mode: number, x: number, t: number): void {
    const { modes, leaving, changeover } = this.model;
    const { quay, cranes, stay } = modes[i][mode];
    this.mode[i] = mode;
    this.x[i] = x;
    this.t[i] = t;
    this.cranes[i] = cranes;
    this.done[i] = t + stay;
    this.clear[i] = nextOpening(leaving[i], t + stay) + changeover;
    this.quay[i] = quay;
    this.moored[quay].push(i);
  }

  remove(i: number): void {
    const list = this.moored[this.quay[i]];
    list[list.indexOf(i)] = list[list.length - 1];
    list.pop();
    this.quay[i] = -1;
  }

  centre(i: number, x = this.x[i]): number {
    return this.model.fine * (x + this.model.length[i] / 2);
  }

  /** Of one vessel if it started at x, with those of its partners that are in the plan. */
  travelAt(i: number, x: number, quay?: number): number {
    const centre = this.centre(i, x);
    let travel = anchorCost(this.model, i, x, quay);
    for (const { vessel, weight } of this.partners[i])
      if (this.quay[vessel] >= 0) travel += weight * Math.abs(centre - this.centre(vessel));
    return travel;
  }

  /** Of one vessel's time, with the fines for its own deadlines. */
  timeCostAt(i: number, t: number, clear: number): number {
    const leaves = clear - this.model.changeover;
    const missed = overdueOf(this.model, i, t, leaves) + Math.max(0, clear - this.until);
    return timeCost(this.model, i, t, leaves) + this.fine * missed;
  }

  cost(): number {
    const { links, lags } = this.model;
    let cost = 0;
    for (let i = 0; i < this.n; i++) {
      if (this.pinned[i]) continue;
      cost += this.timeCostAt(i, this.t[i], this.clear[i]);
      cost += anchorCost(this.model, i, this.x[i], this.quay[i]);
    }
    for (const { a, b, weight } of links) cost += weight * Math.abs(this.centre(a) - this.centre(b));
    for (const { from, to } of lags) cost += this.fine * Math.max(0, this.clear[from] - this.clear[to]);
    return cost;
  }
}
