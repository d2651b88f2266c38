import { control, members, n, ordered, pulls, vacancies, viewRowBytes } from './layout';
import {
  bytesOf,
  Cut,
  cliqueAt,
  cliqueCount,
  hasRoom,
  isNew,
  keepClique,
  LARGEST_CUT,
  member,
  nextClique,
  poolStart,
  setMember,
  sign,
  TRIANGLE_BYTES,
} from './pool';
import { entry, largestLane, magnitudes, matches, ONE, STRIDE, signed, viewRow } from './view';

// Percentages of the starts. The rest begin at three random vessels, or keep their size.
const FROM_LARGE = 65;
const FROM_TRIANGLE = 25;
const GROW = 30;
const SHRINK = 30;
const RIVALS = 6;

// The signed set under local search is `size` of the `members`. For each vessel j, `pulls` holds Σ σ_i y_ij, which is
// what j would add with σ_j = +1, and `vacancies` a mask that is 0 once j is taken.
let size = 0;
/** The cut's left side, Σ σ_i σ_j y_ij. */
let value = 0;
let randomState: u32 = 0;

/** The generator of ../../../random.ts, without its last shift. */
function below(count: i32): i32 {
  randomState += 0x9e3779b9;
  let mixed = (randomState ^ (randomState >> 16)) * 0x85ebca6b;
  mixed = (mixed ^ (mixed >> 13)) * 0xc2b2ae35;
  return <i32>((<u64>mixed * <u64>count) >> 32);
}

function memberIn(slot: i32): i32 {
  return load<i32>(members + (slot << 2));
}

/** What a vessel with a sign adds to the left side. */
function shareOf(own: i32): i32 {
  const negative = own & 1;
  return (entry(pulls, own >> 1) ^ -negative) + negative;
}

function setVacant(vessel: i32, vacant: bool): void {
  store<i16>(vacancies + (vessel << 1), -i32(vacant));
}

function addRow(own: i32): void {
  const row = viewRow(own);
  const sums = pulls;
  for (let offset = 0, end = viewRowBytes; offset < end; offset += STRIDE) {
    v128.store(sums + offset, i16x8.add(v128.load(sums + offset), v128.load(row + offset)));
    v128.store(sums + offset, i16x8.add(v128.load(sums + offset, 16), v128.load(row + offset, 16)), 16);
  }
}

function put(own: i32): void {
  value += shareOf(own);
  setVacant(own >> 1, false);
  store<i32>(members + (size++ << 2), own);
  addRow(own);
}

function putAtBest(vessel: i32): void {
  put(signed(vessel, entry(pulls, vessel) > 0));
}

function lift(slot: i32): void {
  const own = memberIn(slot);
  value -= shareOf(own);
  setVacant(own >> 1, true);
  store<i32>(members + (slot << 2), memberIn(--size));
  addRow(own ^ 1);
}

function vacantPulls(row: i32, offset: i32): v128 {
  return v128.and(magnitudes(pulls, row, offset), v128.load(vacancies + offset));
}

/** The vacant vessel with the strongest pull once `row` is added, or −1 if none pulls more than `least`. */
function strongestAfter(row: i32, least: i32): i32 {
  let lanes = i16x8.splat(0);
  for (let offset = 0, end = viewRowBytes; offset < end; offset += STRIDE) {
    lanes = i16x8.max_s(lanes, i16x8.max_s(vacantPulls(row, offset), vacantPulls(row, offset + 16)));
  }
  if (!v128.any_true(i16x8.gt_s(lanes, i16x8.splat(i16(least))))) return -1;
  const strongest = i16x8.splat(i16(largestLane(lanes)));
  let offset = 0;
  let found = 0;
  for (; found === 0; offset += STRIDE) {
    found = matches(vacantPulls(row, offset), vacantPulls(row, offset + 16), strongest);
  }
  return ((offset - STRIDE) >> 1) + ctz(found);
}

function anyVacant(): i32 {
  let vessel = below(n);
  while (entry(vacancies, vessel) === 0) vessel = below(n);
  return vessel;
}

function addTwo(m: i32): void {
  putAtBest(anyVacant());
  // The pivot's own row is all zeros.
  const strongest = strongestAfter(viewRow(signed(m, false)), 0);
  putAtBest(strongest < 0 ? anyVacant() : strongest);
}

/** Swaps one member at a time for a better outsider, until none is better. */
function descend(): void {
  let slot = below(size);
  // A sum that has wrapped could lead in circles, so the number of tries is capped as well.
  for (let unchanged = 0, tries = 16 * size; unchanged < size && tries > 0; tries--) {
    slot = slot + 1 < size ? slot + 1 : 0;
    const own = memberIn(slot);
    const better = inline.always(strongestAfter(viewRow(own ^ 1), min(max(-shareOf(own), 0), i16.MAX_VALUE)));
    unchanged++;
    if (better < 0) continue;
    lift(slot);
    putAtBest(better);
    unchanged = 1;
  }
}

function clear(): void {
  for (let slot = 0; slot < size; slot++) setVacant(memberIn(slot) >> 1, true);
  for (let offset = 0, end = viewRowBytes; offset < end; offset += 16)
    v128.store(pulls + offset, i16x8.splat(0));
  size = 0;
  value = 0;
}

function offerCurrent(m: i32): void {
  // Each member's place is the number of smaller ones, which takes no branch to count.
  for (let slot = 0; slot < size; slot++) {
    const own = memberIn(slot);
    let place = 0;
    for (let other = 0; other < size; other++) place += i32(memberIn(other) < own);
    store<i32>(ordered + (place << 2), own);
  }
  const cut = nextClique();
  const first = load<i32>(ordered);
  let signs = 0;
  for (let index = 0; index < size; index++) {
    const own = load<i32>(ordered + (index << 2));
    setMember(cut, index, own >> 1);
    signs |= ((own ^ first) & 1) << index;
  }
  cut.multiplier = 0;
  cut.signs = signs;
  cut.size = u8(size);
  if (hasRoom(m, bytesOf(size)) && isNew(cut)) keepClique();
}

function anyOf(m: i32, count: i32, large: bool): Cut {
  const index = below(count);
  return large ? cliqueAt(index) : changetype<Cut>(poolStart(m) + index * TRIANGLE_BYTES);
}

/** Starts from the weightiest of a few among the first `count` large cuts or triangles. */
function startFromActive(m: i32, count: i32, large: bool): void {
  let cut = anyOf(m, count, large);
  for (let rival = 0; rival < RIVALS; rival++) {
    const other = anyOf(m, count, large);
    cut = select<Cut>(other, cut, other.multiplier * other.size > cut.multiplier * cut.size);
  }
  for (let index = 0; index < i32(cut.size); index++) put(signed(member(cut, index), sign(cut, index) < 0));
}

/** Looks for violated cuts of five members and more, near the active ones. The first `triangles` are active. */
export function separateCliques(m: i32, triangles: i32): void {
  const largest = min(LARGEST_CUT, n - 1);
  const large = cliqueCount();
  const tolerance = i32(control().tolerance * ONE);
  randomState = control().seed + m * 0x632be5ab;
  size = 0;
  for (let vessel = 0; vessel < viewRowBytes >> 1; vessel++) setVacant(vessel, vessel < n && vessel !== m);

  for (let attempt = largest < 5 ? 0 : control().attempts; attempt > 0; attempt--) {
    clear();
    const start = below(100);
    if (start < FROM_LARGE && large > 0) startFromActive(m, large, true);
    else if (start < FROM_LARGE + FROM_TRIANGLE && triangles > 0) startFromActive(m, triangles, false);
    else while (size < 3) putAtBest(anyVacant());

    const change = below(100);
    let growth = size === 3 ? 1 + below(1 + below(4)) : i32(change < GROW);
    if (size > 5 && change >= 100 - SHRINK) {
      lift(below(size));
      lift(below(size));
    }
    for (; growth > 0 && size + 2 <= largest; growth--) addTwo(m);
    descend();
    if (value < ((1 - size) >> 1) * ONE - tolerance) offerCurrent(m);
  }
}
