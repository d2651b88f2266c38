import { workerData } from 'node:worker_threads';

const { module, memory, own } = workerData;
const { exports } = new WebAssembly.Instance(module, { env: { memory }, layout: { own } });
try {
  (exports.serve as () => void)();
} finally {
  // The host may be waiting for this thread, and so cannot hear of its end by an event.
  Atomics.store(new Int32Array(memory.buffer), 0, 1);
}
