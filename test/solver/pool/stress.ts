// Usage: node stress.ts BATCHES [THREADS]. Posts batches of every size, takes some back part of the way, and after
// each checks that every task was performed exactly once. Prints how many tasks the other threads performed.
import { KernelPool } from '../../../shared/solver/pool/pool.ts';
import { Random } from '../../../shared/solver/random.ts';
import { COUNTING_KERNEL, NOTE } from './counting-kernel.ts';

const [batches, threads = 2] = process.argv.slice(2).map(Number);
const pool = new KernelPool(COUNTING_KERNEL);
pool.spawn(threads);
const counts = new Int32Array(pool.memory.buffer, 0, 64);
const random = new Random(1);
let helped = 0;
// Until the other threads are up, batches show nothing and are not counted.
for (let batch = 0; batch < batches; batch += helped > 0 ? 1 : 0) {
  const tasks = 1 + random.below(64);
  helped += tasks;
  for (let span: readonly [number, number] | undefined = [0, tasks]; span; span = pool.join()) {
    pool.post(NOTE, span);
    for (let own = random.below(2 * tasks); own > 0 && pool.help(); own--) helped--;
  }
  const wrong = counts.findIndex((count, task) => count !== Number(task < tasks));
  if (wrong >= 0)
    throw new Error(`batch ${batch}: task ${wrong} of ${tasks} was performed ${counts[wrong]} times`);
  counts.fill(0);
}
await pool.close();
console.log(helped);
