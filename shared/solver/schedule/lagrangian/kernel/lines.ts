// Arithmetic on lines of numbers, four at a time.
import { control } from './records';

/** The bits of 1 as an f32, and what one halving takes off them. */
const ONE = 0x3f800000;
const HALVING_BITS = 1 << 23;
/** Masses stop here, so that a product of two is no denormal. */
const FAINTEST = 60;
/** Choices beyond this many halvings are all treated alike. */
export const HORIZON = 22;

/** What `fade` needs. */
export function fadeRate(): v128 {
  return i32x4.splat(<i32>(<f32>HALVING_BITS / control().halving));
}

export function fadeLimit(): v128 {
  return i32x4.splat(<i32>(<f32>FAINTEST * control().halving));
}

/** 2^(−excess / halving), to within 6%: an f32's bits are nearly its logarithm. */
export function fade(excess: v128, rate: v128, limit: v128): v128 {
  return i32x4.sub(i32x4.splat(ONE), i32x4.mul(i32x4.min_u(excess, limit), rate));
}

/** The nearest i32 to each f32 of a size under 2^22. */
export function rounded(values: v128): v128 {
  const magic = f32x4.splat(<f32>(3 << 22));
  return i32x4.sub(f32x4.add(values, magic), magic);
}

/** Of i32, and so of f32 that are not negative. */
export function leastLane(lanes: v128): i32 {
  const halves = i32x4.min_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

export function laneSum(lanes: v128): f32 {
  const halves = f32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

export function addMass(address: i32, mass: v128): void {
  v128.store(address, f32x4.add(v128.load(address), mass));
}

export function addCost(address: i32, cost: v128): void {
  v128.store(address, i32x4.add(v128.load(address), cost));
}

export function fill(line: i32, bytes: i32, lanes: v128): void {
  for (let at = line; at < line + bytes; at += 16) v128.store(at, lanes);
}

export function clear(line: i32, bytes: i32): void {
  fill(line, bytes, i32x4.splat(0));
}

export function leastOf(line: i32, bytes: i32): i32 {
  let least = v128.load(line);
  for (let at = 16; at < bytes; at += 16) least = i32x4.min_s(least, v128.load(line + at));
  return leastLane(least);
}

/** Sums the masses of the waits whose bits are set, place by place. */
export function gather(sums: i32, masses: i32, waits: i32): void {
  const line = control().line;
  clear(sums, line);
  for (let rest = waits; rest; rest &= rest - 1) {
    const own = masses + ctz(rest) * line;
    for (let x = 0; x < line; x += 16) addMass(sums + x, v128.load(own + x));
  }
}

/** Turns masses into the f32 costs, above the least, that would give them. */
export function toExcess(masses: i32, bytes: i32): void {
  let most = v128.load(masses);
  for (let at = 16; at < bytes; at += 16) most = i32x4.max_s(most, v128.load(masses + at));
  const top = i32x4.splat(-leastLane(i32x4.neg(most)));
  const horizon = i32x4.splat(HORIZON * HALVING_BITS);
  const scale = f32x4.splat(control().halving / <f32>HALVING_BITS);
  for (let at = masses; at < masses + bytes; at += 16) {
    const bits = i32x4.min_s(i32x4.sub(top, v128.load(at)), horizon);
    v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(bits), scale));
  }
}

/** Of a square with `line` bytes in each line. */
export function transpose(to: i32, from: i32, line: i32): void {
  for (let y = 0; y < line; y += 16) {
    let target = to + y;
    for (let source = from + (y >> 2) * line, end = source + line; source < end; source += 16) {
      const a = v128.load(source);
      const b = v128.load(source + line);
      const c = v128.load(source + 2 * line);
      const d = v128.load(source + 3 * line);
      const lowAB = i32x4.shuffle(a, b, 0, 4, 1, 5);
      const lowCD = i32x4.shuffle(c, d, 0, 4, 1, 5);
      const highAB = i32x4.shuffle(a, b, 2, 6, 3, 7);
      const highCD = i32x4.shuffle(c, d, 2, 6, 3, 7);
      v128.store(target, i64x2.shuffle(lowAB, lowCD, 0, 2));
      v128.store(target + line, i64x2.shuffle(lowAB, lowCD, 1, 3));
      v128.store(target + 2 * line, i64x2.shuffle(highAB, highCD, 0, 2));
      v128.store(target + 3 * line, i64x2.shuffle(highAB, highCD, 1, 3));
      target += 4 * line;
    }
  }
}
