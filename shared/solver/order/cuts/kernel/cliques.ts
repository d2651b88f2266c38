import { clique, control, n, spare } from './layout';
import { Cut, draft, keep, member, setMember, sign } from './pool';
import { largestLane, vesselOf, viewRow } from './view';

/** A cut's signs are stored in 32 bits. */
const LARGEST_CUT = 31;
// Percentages of the starts. The rest begin at three random vessels, or keep their size.
const FROM_LARGE = 65;
const FROM_TRIANGLE = 25;
const GROW = 30;
const SHRINK = 30;
const RIVALS = 6;
/** A swap must gain more than the rounding error of f32, or the search could go round in circles. */
const LEAST_GAIN: f32 = 1e-5;

// Offsets in `clique` of the signed set under local search. pull[j] = Σ σ_i y_ij is what vessel j would add with σ_j = +1.
const PULL = 0;
/** Per vessel: a mask that keeps the magnitude of its pull, or 0 once it is taken. */
const FREE = 1088;
const VESSELS = 2176;
const SIGNS = 2304;
const ORDERED = 2432;
const MAGNITUDE = 0x7fffff00;

let size = 0;
/** The cut's left side, Σ σ_i σ_j y_ij. */
let value: f32 = 0;
let randomState: u32 = 0;

/** The generator of ../../random.ts, without its last shift. */
function below(count: i32): i32 {
  randomState += 0x9e3779b9;
  let mixed = (randomState ^ (randomState >> 16)) * 0x85ebca6b;
  mixed = (mixed ^ (mixed >> 13)) * 0xc2b2ae35;
  return <i32>((<u64>mixed * <u64>count) >> 32);
}

function pull(vessel: i32): f32 {
  return load<f32>(clique + (vessel << 2), PULL);
}

function vesselIn(slot: i32): i32 {
  return load<i32>(clique + (slot << 2), VESSELS);
}

function signIn(slot: i32): f32 {
  return load<f32>(clique + (slot << 2), SIGNS);
}

function setFree(vessel: i32, free: bool): void {
  store<i32>(clique + (vessel << 2), free ? MAGNITUDE : 0, FREE);
}

function addRow(vessel: i32, side: f32): void {
  const row = viewRow(vessel);
  const base = clique;
  const factor = f32x4.splat(side);
  for (let offset = 0, end = n << 2; offset < end; offset += 16) {
    const sum = f32x4.add(v128.load(base + offset, PULL), f32x4.mul(factor, v128.load(row + offset)));
    v128.store(base + offset, sum, PULL);
  }
}

function put(vessel: i32, side: f32): void {
  value += side * pull(vessel);
  setFree(vessel, false);
  store<i32>(clique + (size << 2), vessel, VESSELS);
  store<f32>(clique + (size << 2), side, SIGNS);
  size++;
  addRow(vessel, side);
}

function putAtBest(vessel: i32): void {
  put(vessel, copysign<f32>(1, -pull(vessel)));
}

function lift(slot: i32): void {
  const vessel = vesselIn(slot);
  const side = signIn(slot);
  addRow(vessel, -side);
  value -= side * pull(vessel);
  setFree(vessel, true);
  size--;
  store<i32>(clique + (slot << 2), vesselIn(size), VESSELS);
  store<f32>(clique + (slot << 2), signIn(size), SIGNS);
}

/** The free vessel with the strongest pull once `side` times the row of `vessel` is added, tagged with it. */
function strongestAfter(vessel: i32, side: f32): i32 {
  const row = viewRow(vessel);
  const base = clique;
  const factor = f32x4.splat(side);
  let best = i32x4.splat(0);
  let vessels = i32x4(0, 1, 2, 3);
  for (let offset = 0, end = n << 2; offset < end; offset += 16) {
    const sum = f32x4.add(v128.load(base + offset, PULL), f32x4.mul(factor, v128.load(row + offset)));
    best = i32x4.max_s(best, v128.or(v128.and(sum, v128.load(base + offset, FREE)), vessels));
    vessels = i32x4.add(vessels, i32x4.splat(4));
  }
  return largestLane(best);
}

function isFree(vessel: i32): bool {
  return load<i32>(clique + (vessel << 2), FREE) !== 0;
}

function anyFree(): i32 {
  let vessel = below(n);
  while (!isFree(vessel)) vessel = below(n);
  return vessel;
}

function addTwo(): void {
  putAtBest(anyFree());
  const strongest = vesselOf(strongestAfter(0, 0));
  putAtBest(isFree(strongest) ? strongest : anyFree());
}

/** Swaps one member at a time for a better outsider, until none is better. */
function descend(): void {
  let slot = below(size);
  // Rounding errors grow with x, so the number of tries is capped as well.
  for (let unchanged = 0, tries = 16 * size; unchanged < size && tries > 0; tries--) {
    slot = slot + 1 < size ? slot + 1 : 0;
    const vessel = vesselIn(slot);
    const side = signIn(slot);
    const tag = strongestAfter(vessel, -side);
    unchanged++;
    if (reinterpret<f32>(tag & MAGNITUDE) <= max<f32>(-side * pull(vessel), 0) + LEAST_GAIN) continue;
    lift(slot);
    putAtBest(vesselOf(tag));
    unchanged = 1;
  }
}

function clear(): void {
  for (let slot = 0; slot < size; slot++) setFree(vesselIn(slot), true);
  for (let offset = 0, end = n << 2; offset < end; offset += 16) {
    v128.store(clique + offset, i32x4.splat(0), PULL);
  }
  size = 0;
  value = 0;
}

function keepCurrent(m: i32): void {
  // Insertion sort on vessel · 2 + (σ < 0).
  for (let slot = 0; slot < size; slot++) {
    const code = (vesselIn(slot) << 1) | <i32>(signIn(slot) < 0);
    let place = clique + (slot << 2);
    for (; place > clique && load<i32>(place - 4, ORDERED) > code; place -= 4) {
      store<i32>(place, load<i32>(place - 4, ORDERED), ORDERED);
    }
    store<i32>(place, code, ORDERED);
  }
  const cut = draft(m, size);
  const first = load<i32>(clique, ORDERED);
  let signs = 0;
  for (let index = 0; index < size; index++) {
    const code = load<i32>(clique + (index << 2), ORDERED);
    setMember(cut, index, code >> 1);
    signs |= ((code ^ first) & 1) << index;
  }
  cut.signs = signs;
  keep(m, cut);
}

function activeCut(index: i32): Cut {
  return changetype<Cut>(load<i32>(spare + (index << 2)));
}

/** Starts from the weightiest of a few of the `count` active cuts from `first` on. */
function startFromActive(first: i32, count: i32): void {
  let cut = activeCut(first + below(count));
  for (let rival = 0; rival < RIVALS; rival++) {
    const other = activeCut(first + below(count));
    if (other.multiplier * other.size > cut.multiplier * cut.size) cut = other;
  }
  for (let index = 0; index < i32(cut.size); index++) put(member(cut, index), f32(sign(cut, index)));
}

/** Looks for violated cuts of five members and more, near the `active` cuts listed in `spare`. */
export function separateCliques(m: i32, active: i32): void {
  const largest = min(LARGEST_CUT, n - 1);
  randomState = control().seed + m * 0x632be5ab;
  size = 0;
  for (let vessel = 0; vessel < n + 4; vessel++) setFree(vessel, vessel < n && vessel !== m);
  let triangles = 0;
  while (triangles < active && activeCut(triangles).size === 3) triangles++;

  for (let attempt = largest < 5 ? 0 : control().attempts; attempt > 0; attempt--) {
    clear();
    const start = below(100);
    if (start < FROM_LARGE && active > triangles) startFromActive(triangles, active - triangles);
    else if (start < FROM_LARGE + FROM_TRIANGLE && triangles > 0) startFromActive(0, triangles);
    else while (size < 3) putAtBest(anyFree());

    const change = below(100);
    let growth = size === 3 ? 1 + below(1 + below(4)) : i32(change < GROW);
    if (size > 5 && change >= 100 - SHRINK) {
      lift(below(size));
      lift(below(size));
    }
    for (; growth > 0 && size + 2 <= largest; growth--) addTwo();
    descend();
    if (value < f64((1 - size) >> 1) - control().tolerance) keepCurrent(m);
  }
}
