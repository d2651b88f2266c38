// A thread that helps with whatever phase is posted, until it is ended.
import { workerData } from 'node:worker_threads';
import { awaitChange, FAILED, helperAt, offeredBy, type Post, TICKET } from './tasks.ts';

const post: Post = workerData;
const words = new Int32Array(post.memory.buffer);
const help = helperAt(post);
try {
  for (;;) {
    const seen = Atomics.load(words, TICKET);
    if (offeredBy(seen) > 0) help();
    else awaitChange(words, TICKET, seen, Infinity);
  }
} finally {
  Atomics.store(words, FAILED, 1);
}
