import { once } from 'node:events';
import { availableParallelism, totalmem } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { hasAddresses } from './addresses.ts';
import type { Platform, Thread } from './platform.ts';
import { workerUrl } from './worker-url.ts';

const GIB = 2 ** 30;
/** What a thread reserves for its code and its heap, with a margin. */
const ADDRESSES_PER_THREAD = GIB;
const LARGEST_INFLATED = 2 ** 31 - 1;

/** Most runs need none of the modules that are loaded this way, and they would be a tenth of a small run's time. */
const { getBuiltinModule: builtIn } = process;

export const platform: Platform = {
  yield: setImmediate,

  /** One that finds no addresses, as under `ulimit -v`, would abort the process. */
  threads(wanted = availableParallelism()) {
    let fitting = wanted;
    while (fitting > 1 && !hasAddresses(fitting * ADDRESSES_PER_THREAD)) fitting--;
    return fitting;
  },
  spawn<Task, Outcome>(folder: string): Thread<Task, Outcome> {
    const halted = new Int32Array(new SharedArrayBuffer(4));
    const { Worker } = builtIn('node:worker_threads');
    // The caller's own flags, such as --input-type, would keep a thread from starting.
    const worker = new Worker(workerUrl(folder), { workerData: halted, execArgv: [] });
    return {
      async perform(task) {
        Atomics.store(halted, 0, 0);
        worker.postMessage(task);
        return (await once(worker, 'message'))[0];
      },
      halt: () => void Atomics.store(halted, 0, 1),
      end: () => worker.terminate(),
    };
  },

  /** Half of the machine or its container, or up to 2 GiB of a small one. */
  defaultMemoryBytes() {
    const all = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    return Math.max(all / 2, Math.min(all, 2 * GIB));
  },
  heldBytes: () => process.memoryUsage.rss(),
  /** V8 lets hundreds of MiB of garbage pile up if the machine has room. */
  keepHeapWithin(bytes) {
    if (bytes < GIB)
      builtIn('node:v8').setFlagsFromString('--heap-growing-percent=20 --semi-space-growth-factor=1');
  },
  /** Node offers a collection only behind this flag. The second waits for the first's sweep. */
  collectGarbage() {
    builtIn('node:v8').setFlagsFromString('--expose-gc');
    builtIn('node:vm').runInNewContext('gc(); gc();');
  },

  sha256: (parts) =>
    parts.reduce((hash, part) => hash.update(part), builtIn('node:crypto').createHash('sha256')).digest(),
  crc32: (bytes) => builtIn('node:zlib').crc32(bytes),

  deflate: (bytes) => builtIn('node:zlib').deflateRawSync(bytes, { level: 1, chunkSize: 2 ** 20 }),
  inflate: (bytes) =>
    builtIn('node:zlib').inflateRawSync(bytes, { maxOutputLength: LARGEST_INFLATED, chunkSize: 2 ** 20 }),
  gzip(pieces) {
    const { createGzip, constants } = builtIn('node:zlib');
    // Random digits hardly repeat, so looking for repeats would double the time and save little.
    const gzip = createGzip({ strategy: constants.Z_HUFFMAN_ONLY, chunkSize: 2 ** 22 });
    const text = builtIn('node:stream').Readable.from(pieces, { highWaterMark: 2 });
    return builtIn('node:stream/consumers').buffer(text.compose(gzip));
  },
  gunzip: (bytes) =>
    builtIn('node:zlib')
      .createGunzip({ chunkSize: 2 ** 16 })
      .end(bytes),
};
