// A dispatching rule for long queues: whenever there is room, berth the waiting vessel that takes the least
// length × stay for its priority (Smith's rule on areas).
import { Chart } from '../chart/chart.ts';
import { Pulls } from '../chart/pulls.ts';
import { type Subproblem, subproblemOf, withSubproblem } from '../chart/subproblem.ts';
import type { Model, Plan } from '../model.ts';
import { NEVER } from '../model.ts';

/** In vessels and obstacles looked at: under a second. Only a chart that is dense with closures needs more. */
const MOST_WORK = 5e7;

/**
 * Where a vessel goes: as far left as it can; in the tightest gap, beside the neighbour that stays longer, which
 * keeps the quay from breaking up; or where its travel is least.
 */
type Placing = 'left' | 'tight' | 'cheap';

interface Obstacle {
  readonly from: number;
  readonly to: number;
  readonly since: number;
  readonly until: number;
}

class Dispatcher {
  readonly chart: Chart;
  readonly #placing: Placing;
  readonly #pulls: Pulls;
  readonly #quayEnd: Obstacle;
  /** What lies at the quay now, or may before a vessel that berths now has left. From left to right. */
  #obstacles: Obstacle[] = [];
  #work = 0;

  constructor(subproblem: Subproblem, placing: Placing) {
    this.chart = new Chart(subproblem);
    this.chart.absent.fill(1);
    this.#placing = placing;
    this.#pulls = new Pulls(this.chart);
    this.#quayEnd = { from: subproblem.quay, to: subproblem.quay, since: 0, until: NEVER };
  }

  /** False if it gave up. */
  run(priority: readonly number[]): boolean {
    const { chart } = this;
    const { length, hold, blocks } = chart.subproblem;
    const area = (i: number): number => (length[i] * hold[i]) / priority[i];
    const waiting = [...length.keys()].sort((a, b) => area(a) - area(b));
    const longest = hold.reduce((most, ticks) => Math.max(most, ticks), 0);
    for (let now = 0, b = 0; waiting.length > 0; ) {
      if (now >= NEVER || this.#work > MOST_WORK) return false;
      this.#obstacles = this.#obstacles.filter(({ until }) => until > now);
      for (; b < blocks.length && blocks[b + 2] < now + longest; b += 4) {
        if (blocks[b + 3] > now) this.#add(blocks[b], blocks[b + 1], blocks[b + 2], blocks[b + 3]);
      }
      let next = NEVER;
      let widest = this.#widestGap(now);
      let kept = 0;
      for (const i of waiting) {
        const ready = chart.openFrom(i, Math.max(now, chart.readyAt(i)));
        if (ready > now) next = Math.min(next, ready);
        if (ready <= now && length[i] <= widest && this.#berth(i, now)) widest = this.#widestGap(now);
        else waiting[kept++] = i;
      }
      waiting.length = kept;
      this.#work += kept;
      now = this.#obstacles.reduce((first, { until }) => Math.min(first, until), next);
    }
    return true;
  }

  #add(from: number, to: number, since: number, until: number): void {
    const before = this.#obstacles.findLastIndex((other) => other.from <= from);
    this.#obstacles.splice(before + 1, 0, { from, to, since, until });
  }

  #widestGap(now: number): number {
    let widest = 0;
    let free = 0;
    for (const { from, to, since } of this.#obstacles) {
      if (since > now) continue;
      widest = Math.max(widest, from - free);
      free = Math.max(free, to);
    }
    this.#work += this.#obstacles.length;
    return Math.max(widest, this.#quayEnd.from - free);
  }

  /** False if vessel i has no place now. */
  #berth(i: number, now: number): boolean {
    const { x, t, absent, subproblem } = this.chart;
    const { length, hold, ranges } = subproblem;
    const placing = this.#placing;
    let least = Infinity;
    let free = 0;
    let leftUntil = NEVER;
    for (let at = 0; at <= this.#obstacles.length; at++) {
      const { from, to, since, until } = this.#obstacles[at] ?? this.#quayEnd;
      if (since >= now + hold[i]) continue;
      for (let k = ranges.first[i]; k < ranges.first[i + 1] && from - free >= length[i]; k++, this.#work++) {
        const first = Math.max(free, ranges.keys[k]);
        const last = Math.min(from - length[i], ranges.values[k]);
        if (first > last) continue;
        if (placing === 'cheap' && least === Infinity) this.#pulls.gather(i);
        const cheapest = Math.max(first, Math.min(last, Math.round(this.#pulls.median)));
        const start =
          placing === 'cheap' ? cheapest : placing === 'tight' && until > leftUntil ? last : first;
        const price =
          placing === 'cheap' ? this.#pulls.travelAt(start) : placing === 'tight' ? from - free : start;
        if (price >= least) continue;
        least = price;
        x[i] = start;
      }
      if (to < free) continue;
      free = to;
      leftUntil = until;
    }
    this.#work += this.#obstacles.length;
    if (least === Infinity) return false;
    t[i] = now;
    absent[i] = 0;
    this.#add(x[i], x[i] + length[i], now, now + hold[i]);
    return true;
  }
}

/** Vessels with a fixed time stay where `base` has them. The plans may miss a deadline or a connection. */
export function dispatchedPlans(model: Model, base: Plan): Plan[] {
  const members = [...base.t.keys()].filter((i) => model.earliest[i] < model.latest[i]);
  const subproblem = subproblemOf(model, base, members);
  const placings: Placing[] = model.hasTravel ? ['left', 'tight', 'cheap'] : ['left', 'tight'];
  return placings.flatMap((placing) => {
    const dispatcher = new Dispatcher(subproblem, placing);
    const isDone = dispatcher.run(members.map((i) => model.priority[i]));
    return isDone ? withSubproblem(base, members, dispatcher.chart) : [];
  });
}
