// The kernel of the least waiting, in AssemblyScript. The host posts blocks of states, and any thread may claim any.

import { revisit, visit } from './capacity';
import { bit, busyPeriod, INPUTS, job, NEVER, pass, rangeAt, SAMPLES, VISITS } from './layout';
import { pathOf, visitRow } from './line';
import { chargeAt } from './prices';
import { append, FIRST, stateAt } from './state';
import { backwardBoundBucket, bucketFor, gather, link } from './table';

export { fitRound, fittedPrice, openFit } from './fit';
export { FIT, INPUTS, SAMPLES, SPARES, SPARES_TAKEN } from './layout';
export { tabulate } from './prices';

export const FORWARD = 0;
export const BACK = 1;
export const LINE = 2;
export const PACK = 3;
export const GATHER = 4;
export const LINK_TABLE = 5;
export const LINK_BACKWARD = 6;

const ROOT_BYTES = 64;

export function setBusyPeriod(
  jobs: i32,
  quay: i32,
  cells: i32,
  shift: i32,
  buckets: i32,
  symmetric: bool,
): void {
  busyPeriod().everyone = jobs === 64 ? ~(<u64>0) : bit(jobs) - 1;
  busyPeriod().due = 0;
  busyPeriod().jobs = jobs;
  busyPeriod().quay = quay;
  busyPeriod().cells = cells;
  busyPeriod().longest = 0;
  busyPeriod().shift = shift;
  busyPeriod().buckets = buckets;
  busyPeriod().symmetric = symmetric;
}

export function setJob(i: i32, length: i32, release: i32, latest: i32, hold: i32, priority: f64): void {
  job(i).length = length;
  job(i).cells = <i32>((<i64>length * busyPeriod().cells) / busyPeriod().quay);
  job(i).release = release;
  job(i).latest = latest;
  if (latest < NEVER >> 1) busyPeriod().due |= bit(i);
  job(i).hold = hold;
  job(i).priority = priority;
  job(i).ranges = 0;
  job(i).after = 0;
  busyPeriod().longest = max(busyPeriod().longest, length);
}

export function addRange(i: i32, first: i32, last: i32): void {
  const range = rangeAt(i, job(i).ranges++);
  store<i32>(range, first);
  store<i32>(range, busyPeriod().quay - last - job(i).length, 4);
}

export function setAfter(i: i32, first: i32): void {
  job(i).after |= bit(first);
}

export function setPrice(i: i32, bucket: i32, price: f64): void {
  chargeAt(i, bucket).price = price;
}

export function setTable(address: usize, buckets: u32, backwardBound: bool): void {
  memory.fill(address, 0, buckets << 2);
  if (backwardBound) {
    pass().backwardBound = address;
    pass().backwardBoundMask = buckets - 1;
  } else {
    pass().table = address;
    pass().tableMask = buckets - 1;
  }
}

/** Fills a block with the empty quay, which reads the same as a capacity and as a line. */
export function setRoot(block: usize): void {
  memory.fill(block, 0, <i32>FIRST + ROOT_BYTES);
  store<usize>(block, block + FIRST + ROOT_BYTES);
  stateAt(block + FIRST).bytes = <u16>ROOT_BYTES;
  stateAt(block + FIRST).free = busyPeriod().quay;
}

/** A last layer holds one state. */
export function waitedIn(block: usize): f64 {
  return stateAt(block + FIRST).waited;
}

export function pathIn(block: usize): usize {
  return pathOf(stateAt(block + FIRST));
}

/** Counts on through a block's states below a limit, and samples the rank of one in every 2 ** sparse. */
export function census(block: usize, limit: f64, sparse: i32, count: i32): i32 {
  for (let at = block + FIRST; at < load<usize>(block); at += stateAt(at).bytes) {
    if (stateAt(at).rank >= limit) continue;
    if ((count & ((1 << sparse) - 1)) === 0) store<f64>(SAMPLES + ((count >> sparse) << 3), stateAt(at).rank);
    count++;
  }
  return count;
}

export function perform(task: i32, input: i32): void {
  const block = load<usize>(INPUTS + (input << 2));
  let visits = 0;
  for (let at = block + FIRST; at < load<usize>(block); at += stateAt(at).bytes) {
    const state = stateAt(at);
    if (task === GATHER) gather(state);
    if (task === GATHER || state.rank >= pass().limit) continue;
    visits++;
    if (task === LINE) visitRow(state);
    else if (task === PACK) append(state);
    else if (task === LINK_TABLE) link(state, bucketFor(state));
    else if (task === LINK_BACKWARD) link(state, backwardBoundBucket(state.started));
    else if (task === BACK) revisit(state);
    else visit(state);
  }
  if (task <= LINE) atomic.add<i32>(VISITS, visits);
}

/** The states visited since the last call. */
export function takeVisits(): i32 {
  return atomic.xchg<i32>(VISITS, 0);
}

export function setBatch(limit: f64, spares: i32, pathBytes: i32): void {
  pass().limit = limit;
  pass().spares = spares;
  pass().pathBytes = pathBytes;
}
