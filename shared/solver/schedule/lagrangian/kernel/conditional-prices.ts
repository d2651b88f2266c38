// A vessel's conditional prices at one moment are a square: a line for each column of the mesh, across the
// vessel's own places.
import { addCost, addMass, clear, fill, gather, rounded, transpose } from './lines';
import { control, List, Pair, Vessel } from './records';
import { take } from './scratch';

/** Keeps a division by a mass of 0 finite. */
const TRACE: f32 = 1e-20;

/** Sums the squares, then slides the guest's width down their columns: a line for each place of the guest. */
function chargesOf(conditionalPrices: List, guest: Vessel): i32 {
  const line = control().line;
  const bytes = (line >> 2) * line;
  let sums = conditionalPrices.at<i32>(0);
  if (conditionalPrices.length > 1) {
    const total = take(bytes);
    for (let index = 1; index < conditionalPrices.length; index++) {
      const more = conditionalPrices.at<i32>(index);
      for (let at = 0; at < bytes; at += 16) {
        v128.store(total + at, i32x4.add(v128.load(sums + at), v128.load(more + at)));
      }
      sums = total;
    }
  }
  const charges = take(bytes + line);
  const ahead = (guest.width >> 2) * line;
  clear(charges, line);
  for (let from = sums; from < sums + ahead; from += line) {
    for (let x = 0; x < line; x += 16) addCost(charges + x, v128.load(from + x));
  }
  let at = 0;
  for (; at < bytes - ahead; at += 16) {
    const change = i32x4.sub(v128.load(sums + ahead + at), v128.load(sums + at));
    v128.store(charges + line + at, i32x4.add(v128.load(charges + at), change));
  }
  for (; at < bytes; at += 16) {
    v128.store(charges + line + at, i32x4.sub(v128.load(charges + at), v128.load(sums + at)));
  }
  return charges;
}

/** What the two pay each other: a line for each place of the second, across the places of the first. */
export function surchargeOf(pair: Pair): i32 {
  const line = control().line;
  const bytes = (line >> 2) * line;
  const surcharge = take(bytes);
  transpose(surcharge, chargesOf(pair.secondConditionalPrices, pair.first), line);
  const charges = chargesOf(pair.firstConditionalPrices, pair.second);
  for (let at = 0; at < bytes; at += 16) addCost(surcharge + at, v128.load(charges + at));
  return surcharge;
}

/** Adds, for each place of the host, the chance that the guest covers each column. */
function addTraffic(
  host: Vessel,
  hostMasses: i32,
  conditionalPrices: List,
  guest: Vessel,
  masses: i32,
): void {
  const line = control().line;
  const bytes = (line >> 2) * line;
  const behind = (guest.width >> 2) * line;
  const scales = take(line);
  gather(scales, hostMasses, host.prompt);
  for (let at = scales; at < scales + line; at += 16) {
    v128.store(at, f32x4.div(f32x4.splat(1), f32x4.add(v128.load(at), f32x4.splat(TRACE))));
  }
  // Only the changes from column to column are added here; `moveConditionalPrices` sums them up.
  while (atomic.xchg<i32>(changetype<i32>(host) + offsetof<Vessel>('lock'), 1));
  for (let index = 0; index < conditionalPrices.length; index++) {
    const traffic = conditionalPrices.at<i32>(index) + control().shift;
    for (let y = 0; y < bytes; y += line) {
      const enters = masses + y;
      if (y < behind) {
        for (let x = 0; x < line; x += 16) {
          addMass(traffic + y + x, f32x4.mul(v128.load(enters + x), v128.load(scales + x)));
        }
      } else {
        const leaves = enters - behind;
        for (let x = 0; x < line; x += 16) {
          const change = f32x4.sub(v128.load(enters + x), v128.load(leaves + x));
          addMass(traffic + y + x, f32x4.mul(change, v128.load(scales + x)));
        }
      }
    }
  }
  atomic.store<i32>(changetype<i32>(host) + offsetof<Vessel>('lock'), 0);
}

/** `masses` is the conditioned sheet's, and the pair's prices have theirs. */
export function countTraffic(pair: Pair, masses: i32): void {
  const line = control().line;
  const turned = take((line >> 2) * line);
  transpose(turned, masses, line);
  addTraffic(
    pair.first,
    pair.firstPrices + control().shift,
    pair.firstConditionalPrices,
    pair.second,
    masses,
  );
  addTraffic(
    pair.second,
    pair.secondPrices + control().shift,
    pair.secondConditionalPrices,
    pair.first,
    turned,
  );
}

/**
 * Raises a conditional price where more than one vessel is expected, and lowers it elsewhere. Gives the takings at
 * each place.
 */
export function moveConditionalPrices(host: Vessel): i32 {
  const line = control().line;
  const shift = control().shift;
  const takings = take(line);
  const chances = take(line);
  const step = f32x4.splat(
    control().moving
      ? (control().conditionalPriceStep * control().halving) / <f32>host.conditionalPrices.length
      : 0,
  );
  const momentum = f32x4.splat(control().conditionalPriceMomentum);
  const most = i32x4.splat(host.mostConditionalPrice);
  const zero = i32x4.splat(0);
  clear(takings, line);
  for (let index = 0; index < host.conditionalPrices.length; index++) {
    fill(chances, line, f32x4.splat(-1));
    for (let y = host.conditionalPrices.at<i32>(index), end = y + (line >> 2) * line; y < end; y += line) {
      for (let x = 0; x < line; x += 16) {
        const crowding = f32x4.add(v128.load(chances + x), v128.load(y + x + shift));
        v128.store(chances + x, crowding);
        v128.store(y + x + shift, zero);
        const velocity = f32x4.add(
          f32x4.mul(v128.load(y + x + 2 * shift), momentum),
          f32x4.mul(crowding, step),
        );
        const wanted = i32x4.add(v128.load(y + x), rounded(velocity));
        const conditionalPrice = i32x4.min_s(i32x4.max_s(wanted, zero), most);
        v128.store(y + x, conditionalPrice);
        v128.store(y + x + 2 * shift, v128.and(velocity, i32x4.eq(wanted, conditionalPrice)));
        addCost(takings + x, conditionalPrice);
      }
    }
  }
  return takings;
}
