// The kernel of the cut rounds, in AssemblyScript. A phase is n tasks that share nothing; any thread may
// claim any of them, and the outcome does not depend on which does.

import { gatherBerth, sweepBerth } from './berths';
import { boundTriples, gatherPressure, restartTriples } from './bound';
import { separateCliques } from './cliques';
import { control, n, pivotAt } from './layout';
import { closePool, openPool, triangleCount } from './pool';
import { sweep } from './sweep';
import { separateTriangles } from './triangles';
import { projectTriples } from './triples';
import { fillView } from './view';

export const TRIPLES = 0;
export const SWEEP = 1;
export const SEPARATE = 2;
export const PRESSURE = 3;
export const BOUND = 4;
export const RESTART = 5;
export const SWEEP_TRIANGLES = 6;

/** Phases follow each other within microseconds, so a thread looks this often before it sleeps. */
const SPINS = 200000;

function separate(m: i32): void {
  openPool(m, (n * n) / 4 + control().attempts);
  const active = triangleCount(m);
  fillView(m);
  separateTriangles(m);
  separateCliques(m, active);
  closePool(m);
}

function perform(phase: i32, task: i32): void {
  if (phase === TRIPLES) projectTriples(task);
  else if (phase === BOUND) boundTriples(task);
  else if (phase === RESTART) restartTriples(task);
  else if (phase === PRESSURE) {
    gatherPressure(task);
    if (pivotAt(task).berthMultipliers) gatherBerth(task);
  } else {
    if (phase === SEPARATE) separate(task);
    sweep(task, phase !== SWEEP_TRIANGLES);
    if (pivotAt(task).berthMultipliers) sweepBerth(task);
  }
}

function ticket(): i32 {
  return changetype<i32>(control());
}

function unfinished(): i32 {
  return ticket() + 4;
}

/** The number of tasks that a ticket still offers. */
function offered(word: i32): i32 {
  return (word & 0xff) - ((word >> 8) & 0xff);
}

/** Offers some tasks of a phase to all threads: `span` is the first << 8 | the one after the last. */
export function post(phase: i32, span: i32): void {
  atomic.store<i32>(unfinished(), offered(span));
  atomic.store<i32>(ticket(), (phase << 16) | span);
  atomic.notify(ticket());
}

/**
 * Claims one task and performs it; false if none was left. Threads claim from opposite ends, so that a
 * task's data tends to stay in one core's cache from phase to phase.
 */
export function help(fromEnd: bool): bool {
  let seen = atomic.load<i32>(ticket());
  while (offered(seen) > 0) {
    const found = atomic.cmpxchg<i32>(ticket(), seen, fromEnd ? seen - 1 : seen + 0x100);
    if (found === seen) {
      perform(seen >> 16, fromEnd ? (seen & 0xff) - 1 : (seen >> 8) & 0xff);
      if (atomic.sub<i32>(unfinished(), 1) === 1) atomic.notify(unfinished());
      return true;
    }
    seen = found;
  }
  return false;
}

/** Takes back the tasks that nobody has claimed, and gives their span, or 0 if there are none. */
export function withdraw(): i32 {
  const span = atomic.xchg<i32>(ticket(), 0) & 0xffff;
  atomic.sub<i32>(unfinished(), offered(span));
  return offered(span) > 0 ? span : 0;
}

function awaitChange(address: i32, seen: i32, nanoseconds: i64): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== seen) return;
  atomic.wait<i32>(address, seen, nanoseconds);
}

/** Waits a moment for the tasks under way; true once all are finished. */
export function join(): bool {
  const seen = atomic.load<i32>(unfinished());
  if (seen > 0) awaitChange(unfinished(), seen, 2000000);
  return atomic.load<i32>(unfinished()) === 0;
}

/** A worker thread's whole life. */
export function serve(fromEnd: bool): void {
  for (;;) {
    const seen = atomic.load<i32>(ticket());
    if (offered(seen) > 0) help(fromEnd);
    else awaitChange(ticket(), seen, -1);
  }
}
