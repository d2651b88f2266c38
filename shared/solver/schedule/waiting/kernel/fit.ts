// Fits a price for each job in each bucket, by gradient ascent with momentum. A price rises where the job wants the
// quay, and falls where the dearest set of jobs that fit together holds it. Time is in buckets here.

import { busyPeriod, FIT, job, MOST_JOBS, PACKINGS, ROW, SCALE, SLOPES } from './layout';
import { chargeAt } from './prices';

const PRICE = 0;
const MOMENTUM = 1;
const MEAN = 2;
/** A start this many heats dearer than the cheapest has no weight. */
const COLD: f32 = 16;
const SUMS: usize = SLOPES + MOST_JOBS * ROW * 4;
const WEIGHTS: usize = SUMS + ROW * 4;
/** A row of the knapsack's table, after room for reads to its left. */
const PACKING_BYTES = 2048;

function fitRow(i: i32, kind: i32): usize {
  return FIT + (i * 3 + kind) * ROW * 4;
}

function slopesOf(i: i32): usize {
  return SLOPES + i * ROW * 4;
}

function at(row: usize, index: i32): f32 {
  return load<f32>(row + (index << 2));
}

function put(row: usize, index: i32, value: f32): void {
  store<f32>(row + (index << 2), value);
}

function firstBucket(i: i32): i32 {
  return min(job(i).release >> busyPeriod().shift, busyPeriod().buckets);
}

/** Close to exp(−excess). */
function weightOf(excess: f32): f32 {
  let weight: f32 = excess < COLD ? (COLD - excess) / COLD : 0;
  for (let squaring = 0; squaring < 4; squaring++) weight *= weight;
  return weight;
}

/** Writes the share of each bucket that a job spends at the quay, under a soft minimum over its starts. */
function demand(i: i32, heat: f32): void {
  const buckets = busyPeriod().buckets;
  const shift = busyPeriod().shift;
  const prices = fitRow(i, PRICE);
  const leaves = job(i).release + job(i).hold;
  const first = firstBucket(i);
  const stay = min((leaves >> shift) - first, ROW);
  const late = <f32>(job(i).release & ((1 << shift) - 1)) / <f32>(1 << shift);
  const over = <f32>(leaves & ((1 << shift) - 1)) / <f32>(1 << shift);
  const most = min(buckets - first, (job(i).latest - job(i).release) >> shift);
  const priority = <f32>job(i).priority;

  let charge: f32 = 0;
  for (let bucket = first; bucket < min(first + stay, buckets); bucket++) charge += at(prices, bucket);
  let least: f32 = Infinity;
  let starts = 0;
  for (; starts <= most && priority * <f32>starts < least + 8 * heat; starts++) {
    const entering = at(prices, first + starts);
    const leaving = at(prices, min(first + starts + stay, buckets));
    const cost = priority * <f32>starts + charge - late * entering + over * leaving;
    put(WEIGHTS, starts, cost);
    if (cost < least) least = cost;
    charge += leaving - entering;
  }
  let total: f32 = 0;
  for (let k = 0; k < starts; k++) {
    put(SUMS, k, total);
    put(WEIGHTS, k, weightOf((at(WEIGHTS, k) - least) * (1 / heat)));
    total += at(WEIGHTS, k);
  }
  job(i).reach = min(buckets, max(job(i).reach, first + starts + stay));
  for (let k = 0; k < job(i).reach - first; k++) {
    const come = k < starts ? at(SUMS, k) + (1 - late) * at(WEIGHTS, k) : total;
    const j = k - stay;
    const gone = j < 0 ? <f32>0 : j < starts ? at(SUMS, j) + (1 - over) * at(WEIGHTS, j) : total;
    put(slopesOf(i), first + k, (come - gone) * (1 / total));
  }
}

function packing(items: i32): usize {
  return PACKINGS + items * PACKING_BYTES + PACKING_BYTES / 2;
}

/** Takes 1 from the slope of each job in the bucket's dearest set. */
function supply(bucket: i32): void {
  const cells = busyPeriod().cells;
  let priced: u64 = 0;
  let wanted = 0;
  for (let i = 0; i < busyPeriod().jobs && firstBucket(i) <= bucket; i++) {
    const has = at(fitRow(i, PRICE), bucket) > 0;
    priced |= (<u64>has) << (<u64>i);
    wanted += has ? job(i).cells : 0;
  }
  let items = 0;
  for (let rest = priced; rest !== 0 && wanted > cells; rest &= rest - 1) {
    const i = <i32>ctz(rest);
    const price = f32x4.splat(at(fitRow(i, PRICE), bucket));
    const from = packing(items++);
    const lighter = from - (job(i).cells << 2);
    for (let room = 0; room <= cells << 2; room += 16) {
      const best = f32x4.pmax(v128.load(from + room), f32x4.add(v128.load(lighter + room), price));
      v128.store(from + room, best, PACKING_BYTES);
    }
  }
  for (let room = cells; priced !== 0; items--) {
    const i = 63 - <i32>clz(priced);
    priced ^= (<u64>1) << (<u64>i);
    if (wanted > cells && at(packing(items), room) === at(packing(items - 1), room)) continue;
    room -= job(i).cells;
    put(slopesOf(i), bucket, at(slopesOf(i), bucket) - 1);
  }
}

function climb(i: i32, rate: f32, inertia: f32, share: f32): void {
  const zero = f32x4.splat(0);
  for (let offset = firstBucket(i) << 2; offset < job(i).reach << 2; offset += 16) {
    const carried = f32x4.mul(v128.load(fitRow(i, MOMENTUM) + offset), f32x4.splat(inertia));
    const momentum = f32x4.add(carried, v128.load(slopesOf(i) + offset));
    const moved = f32x4.add(v128.load(fitRow(i, PRICE) + offset), f32x4.mul(momentum, f32x4.splat(rate)));
    const positive = f32x4.gt(moved, zero);
    const price = v128.and(moved, positive);
    const mean = v128.load(fitRow(i, MEAN) + offset);
    v128.store(fitRow(i, PRICE) + offset, price);
    v128.store(fitRow(i, MOMENTUM) + offset, v128.and(momentum, positive));
    v128.store(
      fitRow(i, MEAN) + offset,
      f32x4.add(mean, f32x4.mul(f32x4.sub(price, mean), f32x4.splat(share))),
    );
  }
}

/** Readies the working tables. A fresh fit starts from the prices in the charges; another from what `FIT` holds. */
export function openFit(fresh: bool): void {
  memory.fill(SLOPES, 0, busyPeriod().jobs * ROW * 4);
  if (fresh) memory.fill(FIT, 0, busyPeriod().jobs * 3 * ROW * 4);
  for (let items = 0; items <= busyPeriod().jobs; items++) {
    for (let cell = -256; cell < 256; cell++) put(packing(items), cell, cell < 0 ? -Infinity : 0);
  }
  for (let i = 0; i < busyPeriod().jobs; i++) {
    job(i).reach = 0;
    for (let bucket = firstBucket(i); bucket < busyPeriod().buckets; bucket++) {
      if (fresh) put(fitRow(i, PRICE), bucket, <f32>(chargeAt(i, bucket).price / SCALE));
      if (at(fitRow(i, PRICE), bucket) > 0) job(i).reach = bucket + 1;
    }
  }
}

/** The mean of the prices moves by `share` of the way to the new ones. */
export function fitRound(heat: f32, rate: f32, inertia: f32, share: f32): void {
  for (let i = 0; i < busyPeriod().jobs; i++) demand(i, heat);
  for (let bucket = 0; bucket < busyPeriod().buckets; bucket++) supply(bucket);
  for (let i = 0; i < busyPeriod().jobs; i++) climb(i, rate, inertia, share);
}

export function fittedPrice(i: i32, bucket: i32): f64 {
  return nearest(SCALE * <f64>at(fitRow(i, MEAN), bucket));
}
