// One search through a busy period, layer by layer: layer d holds the states in which d jobs have started.
//
// It goes forward with the quay as a capacity; back over the same states, to learn how much waiting each has left
// (the backward bound); and forward again with the quay as a line. A layer keeps its `width` best states, and the least
// rank that any layer drops caps the bound.

import { BLOCK_BYTES, type Engine, type Task } from './engine.ts';
import type { BusyPeriod } from './jobs.ts';
import { firstDropped, interleaved, Tables } from './layers.ts';
import { WAITING } from './parameters.ts';
import { type Berths, berthsOf } from './path.ts';

export interface Aim {
  readonly width: number;
  /** A primal pass goes on to a plan after its bound is capped. Otherwise states above the cap are dropped too. */
  readonly primal: boolean;
  /** States carry their moves, so that the best one gives a plan. */
  readonly paths: boolean;
  /** A cap from the start, which spares the early layers the states that a later one would drop. */
  readonly target?: number;
}

export interface Finding {
  /** No plan of the busy period waits less. */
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
interface Frontier<Block> {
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
  /** The capacity's layers, and then the backward bound's. Undefined once they are evicted. */
  layers: Block[][] | undefined;
}

export type SavedBeam = Frontier<Uint8Array>;

const BATCH_MS = 10;
const LARGEST_BATCH = 256;
const SMALLEST_STATE = 48;

function converted<From, To>(frontier: Frontier<From>, convert: (block: From) => To): Frontier<To> {
  const { todo, output, layers } = frontier;
  return {
    ...frontier,
    todo: todo.map(convert),
    output: output.map(convert),
    layers: layers?.map((layer) => layer.map(convert)),
  };
}

export class Beam {
  readonly #engine: Engine;
  readonly #busyPeriod: BusyPeriod;
  readonly #aim: Aim;
  readonly #tables: Tables;
  readonly #at: Frontier<number>;
  #full = false;
  #batch = 1;
  /** The size of the output, in blocks, at which it is next trimmed. */
  #trimAt = 0;

  /** The busy period must be loaded. */
  constructor(engine: Engine, busyPeriod: BusyPeriod, aim: Aim, saved?: SavedBeam) {
    this.#engine = engine;
    this.#busyPeriod = busyPeriod;
    this.#aim = aim;
    const { target = Infinity } = aim;
    engine.reset();
    this.#tables = new Tables(engine, aim.width);
    this.#at = saved
      ? converted(saved, (content) => this.#checked(engine.blockWith(content)))
      : {
          stage: 'FORWARD',
          packing: false,
          depth: 0,
          todo: [this.#root()],
          output: [],
          layers: busyPeriod.jobs.map(() => []),
          ceiling: Infinity,
          limit: target,
          cap: target,
          capacityBound: 0,
          capacitySolved: false,
        };
    this.#checked(this.#tables.address);
    if (this.#full) return;
    this.#openTables();
    if (this.#at.packing) this.#tables.open('LINK_TABLE', this.#at.todo, this.#at.todo.length);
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

  #openTables(): void {
    const { stage, packing, depth, todo, output, layers } = this.#at;
    this.#engine.closeBlocks();
    this.#trimAt = 0;
    if (packing) return;
    if (todo.length >= WAITING.crowd) this.#engine.spawn();
    const backwardBound = layers?.[depth + 1] ?? [];
    if (stage !== 'FORWARD') this.#tables.open('LINK_BACKWARD', backwardBound, backwardBound.length);
    if (stage !== 'BACK') this.#tables.open('LINK_TABLE', output, 4 * (todo.length + output.length));
  }

  /** Lowers the limit until about `width` states of the new layer are left. */
  #trim(width: number): void {
    const at = this.#at;
    const dropped = firstDropped(this.#engine, at.output, at.limit, width);
    this.#trimAt = 1.25 * at.output.length;
    if (dropped === undefined) return;
    at.cap = Math.min(at.cap, Math.floor(dropped));
    at.limit = Math.min(at.limit, this.#aim.primal ? dropped : at.cap);
  }

  #runBatch(): void {
    const at = this.#at;
    const task: Task = !at.packing ? at.stage : at.stage === 'LINE' ? 'PACK' : 'GATHER';
    const inputs = at.todo.slice(-(at.packing ? LARGEST_BATCH : this.#batch));
    const started = this.#engine.clock.now();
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
    const quick = this.#engine.clock.now() - started < BATCH_MS;
    const wanted = quick ? Math.max(this.#batch, 1.5 * inputs.length) : 0.5 * inputs.length;
    // A narrow layer is trimmed after every block or few, before it swells.
    this.#batch = Math.ceil(Math.min(wanted, LARGEST_BATCH, this.#aim.width / 256));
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
    const at = this.#at;
    const engine = this.#engine;
    const last = this.#busyPeriod.jobs.length;
    const { stage, output, layers } = at;
    if (stage !== 'BACK' && !at.packing) {
      this.#trim(this.#aim.width);
      Object.assign(at, { packing: true, todo: output, output: [] });
      return undefined;
    }
    if (output.length === 0) return this.#finding(Infinity);
    Object.assign(at, {
      packing: false,
      todo: interleaved(output),
      output: [],
      depth: at.depth + (stage === 'BACK' ? -1 : 1),
    });
    at.limit = this.#aim.primal ? at.ceiling : Math.min(at.ceiling, at.cap);
    if (stage === 'BACK' && layers) {
      layers[at.depth + 1] = output;
      if (at.depth >= 0) at.todo = layers.splice(at.depth, 1, [])[0];
      else Object.assign(at, { stage: 'LINE', depth: 0, todo: [this.#root()] });
    } else if (at.depth < last) {
      if (stage === 'LINE') engine.release(layers?.splice(at.depth, 1, [])[0] ?? []);
    } else {
      const waiting = engine.kernel.waitedIn(output[0]);
      if (stage === 'LINE') {
        const path = new Uint8Array(engine.buffer, engine.kernel.pathIn(output[0]), 4 * last);
        return this.#finding(waiting, this.#aim.paths ? berthsOf(this.#busyPeriod, path) : undefined);
      }
      if (!layers) return { ...this.#finding(waiting), full: true };
      at.stage = 'BACK';
      at.capacityBound = Math.min(at.cap, at.ceiling, waiting);
      at.capacitySolved = waiting < at.cap;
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
  save(mostBytes: number): SavedBeam | undefined {
    const { todo, output, layers = [] } = this.#at;
    const blocks = layers.reduce((sum, layer) => sum + layer.length, todo.length + output.length);
    if (this.#full || blocks * BLOCK_BYTES > mostBytes) return undefined;
    return converted(this.#at, (block) => this.#engine.contentOf(block).slice());
  }
}
