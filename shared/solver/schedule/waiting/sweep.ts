// One search through a spell, layer by layer: layer d holds the states in which d jobs have started.
//
// It goes forward with the quay as a capacity; back over the same states, to learn how much waiting each has left
// (the guide); and forward again with the quay as a line. A layer keeps its `width` best states, and the least
// rank that any layer drops caps the bound.
import { BLOCK_BYTES, type Engine, MOST_INPUTS, type Task } from './engine.ts';
import type { Spell } from './jobs.ts';
import { type Berths, berthsOf } from './path.ts';

export interface Aim {
  readonly width: number;
  /** A scout goes on to a plan after its bound is capped. Otherwise states above the cap are dropped too. */
  readonly scout: boolean;
  /** States carry their moves, so that the best one gives a plan. */
  readonly paths: boolean;
}

export interface Finding {
  /** No plan of the spell waits less. */
  readonly bound: number;
  /** The quay as a capacity shows this much. */
  readonly capacityBound: number;
  /** The capacity can show no more. */
  readonly capacitySolved: boolean;
  /** The waiting of the best plan that it found below the ceiling. */
  readonly waiting: number;
  readonly berths?: Berths;
  /** Memory ran out. */
  readonly full?: boolean;
}

/** `Block` is an address in the kernel, or a block's content in a checkpoint. */
interface Progress<Block> {
  stage: 'FORWARD' | 'BACK' | 'LINE';
  /** The new layer is complete, and is being rid of the states that were beaten or dropped. */
  packing: boolean;
  /** Of the layer that is read. */
  depth: number;
  /** Only plans that wait less are looked for. */
  ceiling: number;
  /** The new layer keeps the ranks below this. */
  limit: number;
  /** The least bound of any state that was dropped for lack of width. */
  cap: number;
  capacityBound: number;
  capacitySolved: boolean;
  todo: Block[];
  output: Block[];
  /** The capacity's layers, and then the guide's. Undefined once they are evicted. */
  layers: Block[][] | undefined;
}

export type SavedSweep = Progress<Uint8Array>;

const BATCH_MS = 4;
/** The blocks in a layer from which threads pay. */
const CROWD = 48;
const SAMPLED_BLOCKS = 96;
const SMALLEST_STATE = 48;

function converted<From, To>(progress: Progress<From>, convert: (block: From) => To): Progress<To> {
  const { todo, output, layers } = progress;
  return {
    ...progress,
    todo: todo.map(convert),
    output: output.map(convert),
    layers: layers?.map((layer) => layer.map(convert)),
  };
}

export class Sweep {
  readonly #engine: Engine;
  readonly #spell: Spell;
  readonly #aim: Aim;
  readonly #buckets: number;
  readonly #tables: number | undefined;
  readonly #at: Progress<number>;
  #full = false;
  #batch = 1;
  /** The size of the output, in blocks, at which it is next trimmed. */
  #trimAt = 0;

  /** The spell must be loaded. */
  constructor(engine: Engine, spell: Spell, aim: Aim, saved?: SavedSweep) {
    [this.#engine, this.#spell, this.#aim] = [engine, spell, aim];
    engine.reset();
    this.#buckets = 2 ** Math.ceil(Math.log2(Math.max(4096, 2 * aim.width)));
    this.#tables = engine.allocate(8 * this.#buckets);
    this.#at = saved
      ? converted(saved, (content) => this.#checked(engine.blockWith(content)))
      : {
          ...{ stage: 'FORWARD', packing: false, depth: 0, todo: [this.#root()], output: [] },
          layers: spell.jobs.map(() => []),
          ...{ ceiling: Infinity, limit: Infinity, cap: Infinity, capacityBound: 0, capacitySolved: false },
        };
    this.#checked(this.#tables);
    if (this.#full) return;
    this.#openTables();
    if (this.#at.packing) this.#link(this.#at.todo, false, Infinity);
  }

  #checked(address: number | undefined): number {
    this.#full ||= address === undefined;
    return address ?? 0;
  }

  #root(): number {
    const block = this.#checked(this.#engine.takeBlock());
    if (!this.#full) this.#engine.kernel.setRoot(block);
    return block;
  }

  #link(blocks: readonly number[], guide: boolean, states: number): void {
    const buckets = Math.min(this.#buckets, 2 ** Math.ceil(Math.log2(1 + states)));
    this.#engine.kernel.setTable((this.#tables ?? 0) + (guide ? 4 * this.#buckets : 0), buckets, guide);
    for (let first = 0; first < blocks.length; first += MOST_INPUTS) {
      this.#engine.run(
        guide ? 'LINK_GUIDE' : 'LINK_TABLE',
        blocks.slice(first, first + MOST_INPUTS),
        [],
        Infinity,
      );
    }
  }

  #openTables(): void {
    const { stage, packing, depth, todo, output, layers } = this.#at;
    this.#engine.closeBlocks();
    this.#trimAt = 0;
    if (packing) return;
    if (todo.length >= CROWD) this.#engine.hire();
    const guide = layers?.[depth + 1] ?? [];
    if (stage !== 'FORWARD') this.#link(guide, true, 512 * guide.length);
    if (stage !== 'BACK') this.#link(output, false, 2048 * (todo.length + output.length));
  }

  /** Lowers the limit until about `width` states of the new layer are left. */
  #trim(width: number): void {
    const at = this.#at;
    const { kernel, buffer } = this.#engine;
    const stride = Math.ceil(at.output.length / SAMPLED_BLOCKS);
    const blocks = at.output.filter((_, index) => index % stride === 0);
    const sparse = Math.max(0, Math.ceil(Math.log2(blocks.length / 6)));
    const count = blocks.reduce((sum, block) => kernel.census(block, at.limit, sparse, sum), 0);
    const share = (width * blocks.length) / (count * at.output.length);
    this.#trimAt = 1.25 * at.output.length;
    if (!(share < 1)) return;
    const ranks = new Float64Array(buffer, kernel.SAMPLES.value, Math.ceil(count / 2 ** sparse))
      .slice()
      .sort();
    const dropped = ranks[Math.floor(share * ranks.length)];
    at.cap = Math.min(at.cap, Math.floor(dropped));
    // Even if all ranks are equal, a scout must keep some.
    at.limit = this.#aim.scout ? Math.min(at.limit, Math.max(dropped, ranks[0] + 1e-7)) : at.cap;
  }

  #runBatch(): void {
    const at = this.#at;
    const task: Task = !at.packing ? at.stage : at.stage === 'LINE' ? 'PACK' : 'GATHER';
    const inputs = at.todo.slice(-(at.packing ? 256 : this.#batch));
    const started = performance.now();
    if (!this.#engine.run(task, inputs, at.output, at.limit, this.#aim.paths ? 4 * (at.depth + 1) : 0)) {
      // The bound of the capacity needs no past layers.
      this.#full = at.stage !== 'FORWARD' || !at.layers;
      if (!this.#full) this.#engine.release(at.layers?.flat() ?? []);
      at.layers = undefined;
      return;
    }
    at.todo.length -= inputs.length;
    if (task === 'FORWARD' && at.layers) at.layers[at.depth].push(...inputs);
    else this.#engine.release(inputs);
    if (at.packing) return;
    const quick = performance.now() - started < BATCH_MS;
    if (!quick || inputs.length === this.#batch) this.#batch = Math.ceil(this.#batch * (quick ? 1.5 : 0.7));
    this.#batch = Math.min(this.#batch, 256, Math.ceil(this.#aim.width / 256));
    const crowded =
      at.output.length > Math.max(this.#trimAt, (this.#aim.width * SMALLEST_STATE) / BLOCK_BYTES);
    if (task !== 'BACK' && crowded && at.todo.length > 0) this.#trim(1.5 * this.#aim.width);
  }

  #finding(waiting: number, berths?: Berths): Finding {
    const { stage, cap, ceiling, capacityBound, capacitySolved } = this.#at;
    const bound = Math.min(cap, ceiling, waiting);
    if (stage === 'FORWARD') return { bound, capacityBound: bound, capacitySolved, waiting: Infinity };
    return { bound, capacityBound, capacitySolved, waiting, berths };
  }

  /** Moves on once a layer has been read. */
  #turn(): Finding | undefined {
    const [at, engine, last] = [this.#at, this.#engine, this.#spell.jobs.length];
    const { stage, output, layers } = at;
    if (stage !== 'BACK' && !at.packing) {
      this.#trim(this.#aim.width);
      Object.assign(at, { packing: true, todo: output, output: [] });
      return undefined;
    }
    if (output.length === 0) return this.#finding(Infinity);
    Object.assign(at, {
      packing: false,
      todo: output,
      output: [],
      depth: at.depth + (stage === 'BACK' ? -1 : 1),
    });
    at.limit = this.#aim.scout ? at.ceiling : Math.min(at.ceiling, at.cap);
    if (stage === 'BACK' && layers) {
      layers[at.depth + 1] = output;
      if (at.depth >= 0) at.todo = layers.splice(at.depth, 1, [])[0];
      else Object.assign(at, { stage: 'LINE', depth: 0, todo: [this.#root()] });
    } else if (at.depth === last) {
      const waiting = engine.kernel.waitedIn(output[0]);
      if (stage === 'LINE') {
        const path = new Uint8Array(engine.buffer, engine.kernel.pathIn(output[0]), 4 * last);
        return this.#finding(waiting, this.#aim.paths ? berthsOf(this.#spell, path) : undefined);
      }
      if (!layers) return { ...this.#finding(waiting), full: true };
      [at.stage, at.capacityBound, at.capacitySolved] = [
        'BACK',
        Math.min(at.cap, at.ceiling, waiting),
        waiting < at.cap,
      ];
    }
    return undefined;
  }

  /** Works for a few milliseconds, and gives the finding at the end. Some plan waits no more than `ceiling`. */
  step(ceiling: number): Finding | undefined {
    const at = this.#at;
    at.ceiling = Math.min(at.ceiling, ceiling);
    at.limit = Math.min(at.limit, at.ceiling);
    if (!this.#full && at.todo.length > 0) this.#runBatch();
    if (this.#full) return { ...this.#finding(Infinity), bound: at.capacityBound, full: true };
    if (at.todo.length > 0) return undefined;
    const finding = this.#turn();
    if (!finding && !this.#full) this.#openTables();
    return finding;
  }

  /** Gives nothing if that would take more than `mostBytes`. */
  save(mostBytes: number): SavedSweep | undefined {
    const { todo, output, layers = [] } = this.#at;
    const blocks = layers.reduce((sum, layer) => sum + layer.length, todo.length + output.length);
    if (this.#full || blocks * BLOCK_BYTES > mostBytes) return undefined;
    return converted(this.#at, (block) => this.#engine.contentOf(block).slice());
  }
}
