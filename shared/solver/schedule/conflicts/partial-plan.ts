// A plan that some of the vessels are in so far, and the puzzles of getting one more in.
import { type Block, common, type Model, nextOpening, type Plan, type Range } from '../model.ts';
import type { Box, Lag, Puzzle } from './packing.ts';
import type { Windows } from './windows.ts';

const ABSENT = -1;

export class PartialPlan implements Plan {
  readonly x: Int32Array;
  readonly t: Int32Array;
  readonly #model: Model;
  readonly #windows: Windows;

  constructor(model: Model, windows: Windows, saved?: { x: readonly number[]; t: readonly number[] }) {
    this.#model = model;
    this.#windows = windows;
    this.x = saved ? Int32Array.from(saved.x) : new Int32Array(model.n);
    this.t = saved ? Int32Array.from(saved.t) : new Int32Array(model.n).fill(ABSENT);
  }

  /** Puts a vessel at the first place and time that moves no other. Also says how many boxes it looked at. */
  insert(vessel: number): { inserted: boolean; work: number } {
    const { hold, windows } = this.#model;
    const [first, last] = this.#timesAmong(vessel, [vessel]);
    const taken = this.#takenDuring(first, last + hold[vessel], [vessel]).sort((a, b) => b.since - a.since);
    let present: Block[] = [];
    let work = taken.length;
    for (let t = nextOpening(windows[vessel], first); t <= last; ) {
      while (taken.length > 0 && taken[taken.length - 1].since < t + hold[vessel])
        present.push(...taken.splice(-1));
      present = present.filter(({ until }) => until > t).sort((a, b) => a.from - b.from);
      work += 4 * present.length;
      const x = this.#firstGap(vessel, present);
      if (x !== undefined) {
        this.x[vessel] = x;
        this.t[vessel] = t;
        return { inserted: true, work };
      }
      t = nextOpening(windows[vessel], Math.min(...present.map(({ until }) => until)));
    }
    return { inserted: false, work };
  }

  /** The vessel, and then all that are in the plan, from those most in its way to those least. */
  around(vessel: number): number[] {
    const { hold, length, ranges } = this.#model;
    const { earliest, latest, givers, receivers } = this.#windows;
    const connected = new Set([vessel]);
    for (const i of connected) {
      for (const j of [...givers[i], ...receivers[i]]) if (this.t[j] !== ABSENT) connected.add(j);
    }
    const since = earliest[vessel];
    const until = latest[vessel] + hold[vessel];
    const distances = Float64Array.from(this.t, (t, i) => {
      const apart = Math.max(since, t) - Math.min(until, t + hold[i]);
      const inReach = ranges[vessel].some(
        ([first, last]) => first < this.x[i] + length[i] && this.x[i] < last + length[vessel],
      );
      return apart - (inReach || connected.has(i) ? hold[vessel] : 0);
    });
    const placed = [...this.t.keys()].filter((i) => this.t[i] !== ABSENT);
    return [vessel, ...placed.sort((a, b) => distances[a] - distances[b])];
  }

  /** The group with the quay to itself. If that is impossible, so is the schedule. */
  alone(group: readonly number[]): Puzzle {
    const { earliest, latest } = this.#windows;
    const start = Math.max(...group.map((i) => earliest[i]));
    // With everything as early as it can be, each vessel waits for a window, a block or one that came before.
    const { blocks, windows } = this.#model;
    const openings = [
      ...blocks.map(({ until }) => until),
      ...group.map((i) => windows[i][windows[i].length - 1][0]),
    ];
    const end = Math.max(start, ...openings) + this.#holdOf(group);
    const times = group.map((i): Range => [earliest[i], Math.min(latest[i], end)]);
    return this.#puzzle(group, times, () => blocks);
  }

  /** The group among the other vessels, which stay where they are. */
  amongOthers(group: readonly number[]): Puzzle {
    const start = Math.max(...group.map((i) => Math.max(this.t[i], this.#timesAmong(i, group)[0])));
    const end = start + 2 * this.#holdOf(group);
    const times = group.map((i): Range => {
      const [first, last] = this.#timesAmong(i, group);
      return [first, Math.min(last, end)];
    });
    return this.#puzzle(group, times, (since, until) => this.#takenDuring(since, until, group));
  }

  #holdOf(group: readonly number[]): number {
    return group.reduce((sum, i) => sum + this.#model.hold[i], 0);
  }

  #puzzle(
    group: readonly number[],
    times: readonly Range[],
    takenDuring: (since: number, until: number) => readonly Block[],
  ): Puzzle {
    const { length, hold, stay, ranges, windows } = this.#model;
    const { givers, receivers } = this.#windows;
    const boxes = group.map(
      (i, at): Box => ({
        length: length[i],
        hold: hold[i],
        places: ranges[i],
        times: common(windows[i], [times[at]]),
      }),
    );
    const lags: Lag[] = [];
    const lastOfKind = new Map<string, number>();
    for (const [to, i] of group.entries()) {
      for (const giver of givers[i]) {
        if (group.includes(giver)) lags.push({ from: group.indexOf(giver), to, gap: stay[giver] - stay[i] });
      }
      if (givers[i].length + receivers[i].length > 0) continue;
      // Equal boxes can change places, so they may as well start in order.
      const kind = JSON.stringify(boxes[to]);
      const twin = lastOfKind.get(kind);
      if (twin !== undefined) lags.push({ from: twin, to, gap: 0 });
      lastOfKind.set(kind, to);
    }
    const obstacles = takenDuring(
      Math.min(...times.map(([first]) => first)),
      Math.max(...boxes.map((box, at) => times[at][1] + box.hold)),
    ).map(
      ({ from, to, since, until }): Box => ({
        length: to - from,
        hold: until - since,
        places: [[from, from]],
        times: [[since, since]],
      }),
    );
    return { boxes, obstacles, lags };
  }

  /** A vessel's window, narrowed by its connections with those in the plan that are not to move. */
  #timesAmong(vessel: number, moving: readonly number[]): Range {
    const { stay } = this.#model;
    const { earliest, latest, givers, receivers } = this.#windows;
    const toLeaveWith = (partners: readonly number[]): number[] =>
      partners
        .filter((i) => this.t[i] !== ABSENT && !moving.includes(i))
        .map((i) => this.t[i] + stay[i] - stay[vessel]);
    return [
      Math.max(earliest[vessel], ...toLeaveWith(givers[vessel])),
      Math.min(latest[vessel], ...toLeaveWith(receivers[vessel])),
    ];
  }

  #takenDuring(since: number, until: number, moving: readonly number[]): Block[] {
    const { n, length, hold } = this.#model;
    const { x, t } = this;
    const taken = this.#model.blocks.filter((block) => block.since < until && since < block.until);
    for (let i = 0; i < n; i++) {
      if (t[i] === ABSENT || t[i] >= until || t[i] + hold[i] <= since || moving.includes(i)) continue;
      taken.push({ quay: 0, from: x[i], to: x[i] + length[i], since: t[i], until: t[i] + hold[i] });
    }
    return taken;
  }

  #firstGap(vessel: number, present: readonly Block[]): number | undefined {
    const { length, ranges } = this.#model;
    for (const [first, last] of ranges[vessel]) {
      let x = first;
      for (const { from, to } of present) if (from < x + length[vessel] && x < to) x = to;
      if (x <= last) return x;
    }
    return undefined;
  }
}
