// A thread that helps with whatever batch is posted, until it is ended.
import { workerData } from 'node:worker_threads';
import { changesSoon, FAILED, offeredBy, participantAt, type Seat, TICKET } from './protocol.ts';

const seat: Seat = workerData;
const { words } = seat;
const { help } = participantAt(seat);
try {
  for (;;) {
    const seen = Atomics.load(words, TICKET);
    if (offeredBy(seen) > 0) help();
    else if (!changesSoon(words, TICKET, seen)) Atomics.wait(words, TICKET, seen);
  }
} finally {
  // The calling thread may be waiting for this one, and so cannot hear of its end by an event.
  Atomics.store(words, FAILED, 1);
}
