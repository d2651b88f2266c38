// Some vessels of a plan, cut out to be planned again. The others stay as blocks in their way and as anchors.
import { type Home, homeOf } from '../costs.ts';
import type { Model, Plan } from '../model.ts';
import { NEVER } from '../model.ts';

/** A list for each vessel: that of i lies from `first[i]` up to `first[i + 1]`. */
export interface Lists {
  readonly first: Int32Array;
  readonly keys: Float64Array;
  readonly values: Float64Array;
}

/** Flat arrays, cheap to send to a thread. Vessels are numbered within the subproblem. Costs are in units. */
export interface Subproblem extends Plan {
  readonly quay: number;
  readonly length: Int32Array;
  readonly hold: Int32Array;
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  /** Of one tick. */
  readonly waitPrice: Float64Array;
  /** The first and the last start of each range. */
  readonly ranges: Lists;
  /** For each vessel, if any has several. */
  readonly windows?: Model['windows'];
  /** The start that the vessel is pulled to, and the price of a step away from it. */
  readonly anchors: Lists;
  readonly homes: readonly (Home | undefined)[];
  /** The partner, and the price of a step between their centres. */
  readonly links: Lists;
  /** A vessel that it may not leave before, and the ticks by which it must therefore berth later. */
  readonly givers: Lists;
  /** Four numbers each (from, to, since, until), by `since`. A vessel's hold may not meet one. */
  readonly blocks: Int32Array;
}

type Pair = readonly [number, number];

function listsOf(lists: readonly (readonly Pair[])[]): Lists {
  const first = new Int32Array(lists.length + 1);
  for (const [i, list] of lists.entries()) first[i + 1] = first[i] + list.length;
  const keys = new Float64Array(first[lists.length]);
  const values = new Float64Array(keys.length);
  let at = 0;
  for (const list of lists) {
    for (const pair of list) {
      keys[at] = pair[0];
      values[at++] = pair[1];
    }
  }
  return { first, keys, values };
}

/** True for a vessel whose rules leave it one place and one time. */
export function isPinned({ earliest, latest, ranges }: Model, i: number): boolean {
  return earliest[i] === latest[i] && ranges[i].length === 1 && ranges[i][0][0] === ranges[i][0][1];
}

function blocksOf(
  model: Model,
  { x, t }: Plan,
  inSubproblem: Int32Array,
  since: number,
  until: number,
): Int32Array {
  const { length, hold } = model;
  const blocks = model.blocks.map((block) => [block.from, block.to, block.since, block.until]);
  for (let j = 0; j < model.n; j++) {
    if (inSubproblem[j] < 0 && t[j] < until && t[j] + hold[j] > since)
      blocks.push([x[j], x[j] + length[j], t[j], t[j] + hold[j]]);
  }
  const near = blocks.filter((block) => block[2] < until && block[3] > since);
  return Int32Array.from(near.sort((a, b) => a[2] - b[2]).flat());
}

/** The `members` may berth from the first tick of `span` to its last, as far as their rules allow. */
export function subproblemOf(
  model: Model,
  plan: Plan,
  members: readonly number[],
  span: Pair = [0, NEVER],
): Subproblem {
  const { length, stay, fine } = model;
  const inSubproblem = new Int32Array(model.n).fill(-1);
  for (const [local, i] of members.entries()) inSubproblem[i] = local;
  const picked = (values: Int32Array): Int32Array => Int32Array.from(members, (i) => values[i]);
  const hold = picked(model.hold);
  const earliest = picked(model.earliest).map((tick) => Math.max(tick, span[0]));
  const latest = picked(model.latest).map((tick) => Math.min(tick, span[1]));

  const anchors = members.map((i) =>
    model.anchors[i].map(({ at, weight }): Pair => [at / fine - length[i] / 2, weight * fine]),
  );
  const links = members.map((): Pair[] => []);
  const tie = (i: number, j: number, price: number): void => {
    if (inSubproblem[i] < 0) return;
    if (inSubproblem[j] >= 0) links[inSubproblem[i]].push([inSubproblem[j], price]);
    else anchors[inSubproblem[i]].push([plan.x[j] + (length[j] - length[i]) / 2, price]);
  };
  for (const { a, b, weight } of model.links) {
    tie(a, b, weight * fine);
    tie(b, a, weight * fine);
  }
  const givers = members.map((): Pair[] => []);
  for (const { from: giver, to: receiver } of model.lags) {
    const from = inSubproblem[giver];
    const to = inSubproblem[receiver];
    const lag = stay[giver] - stay[receiver];
    if (from >= 0 && to >= 0) givers[to].push([from, lag]);
    else if (to >= 0) earliest[to] = Math.max(earliest[to], plan.t[giver] + lag);
    else if (from >= 0) latest[from] = Math.min(latest[from], plan.t[receiver] - lag);
  }
  return {
    quay: model.quay,
    x: picked(plan.x),
    t: picked(plan.t),
    length: picked(length),
    hold,
    earliest,
    latest,
    waitPrice: Float64Array.from(members, (i) => model.waitCost * model.priority[i]),
    ranges: listsOf(members.map((i) => model.ranges[i])),
    windows: model.features.includes('windows') ? members.map((i) => model.windows[i]) : undefined,
    anchors: listsOf(anchors.map((list) => list.sort((a, b) => a[0] - b[0]))),
    homes: members.map((i) => homeOf(model, i)),
    links: listsOf(links),
    givers: listsOf(givers),
    blocks: blocksOf(model, plan, inSubproblem, Math.min(...earliest), span[1] + Math.max(...hold)),
  };
}

/** A copy of `plan` with the members where a subproblem's plan has them. */
export function withSubproblem(plan: Plan, members: readonly number[], part: Plan): Plan {
  const x = plan.x.slice();
  const t = plan.t.slice();
  for (const [local, i] of members.entries()) {
    x[i] = part.x[local];
    t[i] = part.t[local];
  }
  return { x, t };
}
