import { type Block, type Blocks, fitsAt } from './blocks.ts';
import type { Order } from './instance.ts';
import { placesIn } from './rules.ts';

/** The steps that a search may still take. A step is a look at one block. */
export interface Allowance {
  steps: number;
}

interface Item {
  readonly block: Block;
  readonly bit: bigint;
  /** Blocks of one kind can change places without breaking a rule. */
  readonly kind: number;
  later: readonly Item[];
  /** How many of the blocks that must lie before it are not moored yet; −1 once it is moored itself. */
  waiting: number;
  /** The most places that it may take now, if the more urgent blocks are still to fit. */
  room: number;
  /** Its place in the order wished for. */
  wish: number;
}

/**
 * Finds orders that keep the rules, by mooring block after block from the quay's start. It has to turn back only
 * where chains must be packed between pins, which is as hard as bin packing.
 */
export class Arranger {
  readonly #owners: Blocks['owners'];
  readonly #items: readonly Item[];
  /** The blocks that must end before the quay does, the most urgent first. */
  readonly #urgent: readonly Item[];
  readonly #overfull: boolean;
  /** Sets of blocks that cannot be the start of an order. */
  readonly #deadEnds = new Set<bigint>();

  constructor({ all, owners }: Blocks) {
    const indices = new Map(all.map((block, index) => [block, index]));
    const listed = (blocks: Block[]): number[] => blocks.map((block) => indices.get(block) as number);
    const kinds = new Map<string, number>();
    this.#owners = owners;
    this.#items = all.map((block, index) => {
      const { size, ways, earlier, later } = block;
      const traits = [size, ways[0].start ?? '', listed(earlier), listed(later)].join(' ');
      const kind = ways[0].start === undefined ? (kinds.get(traits) ?? index) : index;
      kinds.set(traits, kind);
      return { block, bit: 1n << BigInt(index), kind, later: [], waiting: 0, room: 0, wish: 0 };
    });
    for (const item of this.#items) item.later = listed(item.block.later).map((index) => this.#items[index]);
    const byEnd = this.#items.toSorted((a, b) => a.block.to - b.block.to);
    this.#urgent = byEnd.filter(({ block }) => block.to < owners.length);
    // Some stretch of the quay has fewer places than the blocks that must lie within it.
    this.#overfull = [...new Set(all.map(({ from }) => from))].some((from) => {
      let end = from;
      return byEnd.some(({ block }) => {
        if (block.from < from) return false;
        end += block.size;
        return end > block.to;
      });
    });
  }

  /**
   * An order that keeps the rules, and follows `wished` where it can. Undefined if there is none, or if the
   * allowance has fallen below 0.
   */
  arrange(allowance: Allowance, wished?: Order): number[] | undefined {
    if (this.#overfull) return undefined;
    const places = wished && placesIn(wished);
    for (const item of this.#items) {
      const { size, ways, earlier } = item.block;
      item.waiting = earlier.length;
      // Without a wish long blocks go first, which keeps the short ones for the gaps.
      item.wish = places ? ways[0].vessels.reduce((sum, vessel) => sum + places[vessel], 0) / size : -size;
    }
    const queue = this.#items.toSorted((a, b) => a.wish - b.wish);
    const moored: Block[] = [];
    const complete = this.#extend(queue, moored, 0, 0n, allowance);
    // What one search learns must not steer the next, or a resumed run would take another course.
    this.#deadEnds.clear();
    if (!complete) return undefined;
    const order: number[] = [];
    for (const { ways, size } of moored) {
      const open = ways.filter(({ start }) => (start ?? order.length) === order.length);
      const asWished = places && open.find(({ vessels }) => places[vessels[0]] < places[vessels[size - 1]]);
      order.push(...(asWished ?? open[0]).vessels);
    }
    return order;
  }

  #extend(
    queue: readonly Item[],
    moored: Block[],
    place: number,
    set: bigint,
    allowance: Allowance,
  ): boolean {
    if (moored.length === queue.length) return true;
    allowance.steps -= queue.length;
    if (this.#deadEnds.size > 0 && this.#deadEnds.has(set)) return false;
    const tried: number[] = [];
    let spare = this.#measureRoom(place);
    for (const item of queue) {
      if (item.waiting !== 0) continue;
      const { block } = item;
      if (block.size > (block.to < this.#owners.length ? item.room : spare)) continue;
      if (place < block.from || place + block.size > block.to || tried.includes(item.kind)) continue;
      if (!fitsAt(block, place, this.#owners)) continue;
      if (allowance.steps < 0) return false;
      tried.push(item.kind);
      item.waiting = -1;
      for (const next of item.later) next.waiting--;
      moored.push(block);
      if (this.#extend(queue, moored, place + block.size, set | item.bit, allowance)) return true;
      moored.pop();
      for (const next of item.later) next.waiting++;
      item.waiting = 0;
      spare = this.#measureRoom(place);
    }
    this.#deadEnds.add(set);
    return false;
  }

  /** Sets the room of each urgent block, and gives that of the others. */
  #measureRoom(place: number): number {
    let room = this.#owners.length;
    let end = place;
    for (const item of this.#urgent) {
      if (item.waiting < 0) continue;
      item.room = room;
      end += item.block.size;
      room = Math.min(room, item.block.to - end);
    }
    return room;
  }
}
