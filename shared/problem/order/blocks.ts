import { type Constraints, placesIn } from './rules.ts';

/** One of the two directions in which a block can lie. */
export interface Way {
  readonly vessels: readonly number[];
  /** The place of its first vessel, if a pin decides it. */
  readonly start?: number;
}

/** Vessels that `together` rules chain side by side. Most blocks are one vessel. */
export interface Block {
  readonly size: number;
  /** The directions that the rules within the block allow. */
  ways: Way[];
  /** The blocks that a rule puts before it, and after it. */
  readonly earlier: Block[];
  readonly later: Block[];
  /** It lies within the places from `from` up to, but without, `to`. */
  from: number;
  to: number;
}

export interface Blocks {
  /** Every block comes after those that must lie before it. */
  readonly all: readonly Block[];
  /** By place: the pinned block that covers it whichever way it lies. */
  readonly owners: readonly (Block | undefined)[];
}

/** Undefined if a vessel needs three neighbours, or a chain closes on itself. */
function chainsOf({ n, together }: Constraints): number[][] | undefined {
  const neighbours = Array.from({ length: n }, (): number[] => []);
  for (const [a, b] of together) {
    if (neighbours[a].includes(b)) continue;
    if (Math.max(neighbours[a].push(b), neighbours[b].push(a)) > 2) return undefined;
  }
  const chains: number[][] = [];
  const chained = new Set<number>();
  for (let end = 0; end < n; end++) {
    if (chained.has(end) || neighbours[end].length === 2) continue;
    const chain: number[] = [];
    for (let next: number | undefined = end; next !== undefined; ) {
      chain.push(next);
      chained.add(next);
      next = neighbours[next].find((vessel) => !chained.has(vessel));
    }
    chains.push(chain);
  }
  return chained.size === n ? chains : undefined;
}

/** Leaves out the blocks on or behind a circle of `before` rules. */
function inRuleOrder(blocks: readonly Block[]): Block[] {
  const waiting = new Map(blocks.map((block) => [block, block.earlier.length]));
  const sorted = blocks.filter(({ earlier }) => earlier.length === 0);
  for (const block of sorted) {
    for (const next of block.later) {
      const left = (waiting.get(next) as number) - 1;
      waiting.set(next, left);
      if (left === 0) sorted.push(next);
    }
  }
  return sorted;
}

/** True if the block can start at `start`, as far as the pins alone tell. */
export function fitsAt(block: Block, start: number, owners: Blocks['owners']): boolean {
  for (let place = start; place < start + block.size; place++) {
    if ((owners[place] ?? block) !== block) return false;
  }
  return block.ways.some((way) => (way.start ?? start) === start);
}

/** Narrows each block's places by the pins and by the blocks before and after it. False if one has none left. */
function narrow({ all, owners }: Blocks): boolean {
  for (const block of all) {
    for (const { from, size } of block.earlier) block.from = Math.max(block.from, from + size);
    while (block.from < block.to && !fitsAt(block, block.from, owners)) block.from++;
  }
  for (const block of all.toReversed()) {
    for (const { to, size } of block.later) block.to = Math.min(block.to, to - size);
    while (block.from < block.to && !fitsAt(block, block.to - block.size, owners)) block.to--;
  }
  return all.every(({ from, to, size }) => from + size <= to);
}

/** Undefined if the rules contradict each other in a way that shows without a search. */
export function blocksOf(constraints: Constraints): Blocks | undefined {
  const { n, before, pins } = constraints;
  const chains = chainsOf(constraints);
  if (!chains) return undefined;
  const blockOf: Block[] = Array(n);
  const blocks = chains.map((chain) => {
    const ways = (chain.length > 1 ? [chain, chain.toReversed()] : [chain]).map((vessels) => ({ vessels }));
    const block: Block = { size: chain.length, ways, earlier: [], later: [], from: 0, to: n };
    for (const vessel of chain) blockOf[vessel] = block;
    return block;
  });
  const along = placesIn(chains.flat());
  const offsetIn = ({ vessels }: Way, vessel: number): number => Math.abs(along[vessel] - along[vessels[0]]);
  for (const [a, b] of before) {
    const first = blockOf[a];
    const second = blockOf[b];
    if (first === second) {
      first.ways = first.ways.filter((way) => offsetIn(way, a) < offsetIn(way, b));
    } else {
      first.later.push(second);
      second.earlier.push(first);
    }
  }
  for (const [vessel, place] of pins) {
    const block = blockOf[vessel];
    block.ways = block.ways.flatMap((way) => {
      const start = place - offsetIn(way, vessel);
      return (way.start ?? start) === start && start >= 0 && start + block.size <= n
        ? [{ ...way, start }]
        : [];
    });
  }
  const all = inRuleOrder(blocks);
  if (all.length < blocks.length || all.some(({ ways }) => ways.length === 0)) return undefined;

  const owners: (Block | undefined)[] = Array(n).fill(undefined);
  for (const block of all) {
    const starts = block.ways.flatMap(({ start }) => start ?? []);
    if (starts.length === 0) continue;
    block.from = Math.min(...starts);
    block.to = Math.max(...starts) + block.size;
    owners.fill(block, block.to - block.size, block.from + block.size);
  }
  return narrow({ all, owners }) ? { all, owners } : undefined;
}
