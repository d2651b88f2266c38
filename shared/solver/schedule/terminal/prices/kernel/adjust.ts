// One step of Adam on a quay's prices: each rises while more is wanted than there is.
import { Sheet } from './records';

/** Room for one line. */
const USED: usize = 64;

/** The running sums of the prices. */
export function sum(sheet: Sheet): void {
  const lineBytes = sheet.lineBytes;
  for (let line = lineBytes; line <= sheet.rows * lineBytes; line += lineBytes) {
    const prices = sheet.prices + line;
    const sums = sheet.sums + line;
    const above = sums - lineBytes;
    let run: f32 = 0;
    for (let at = 4, last = 4 * sheet.columns; at <= last; at += 4) {
      run += load<f32>(prices + at);
      store<f32>(sums + at, load<f32>(above + at) + run);
    }
    store<f32>(sums + lineBytes - 4, load<f32>(sums - 4) + load<f32>(prices + lineBytes - 4));
  }
}

function mixed(old: v128, fresh: v128, share: f32): v128 {
  return f32x4.add(fresh, f32x4.mul(f32x4.splat(share), f32x4.sub(old, fresh)));
}

/** Also clears the demand. `bias` makes up for the second moment having started from zero. */
export function adjust(
  sheet: Sheet,
  temperature: f32,
  momentum: f32,
  decay: f32,
  bias: f32,
  damping: f32,
): void {
  const lineBytes = sheet.lineBytes;
  const zero = f32x4.splat(0);
  // It keeps the moments from becoming subnormal, which is slow.
  const tiny = f32x4.splat(1e-9);
  memory.fill(USED, 0, lineBytes);
  for (let line = sheet.rows * lineBytes; line > 0; line -= lineBytes) {
    const demand = sheet.demand + line;
    let run: f32 = 0;
    for (let at = 4 * sheet.columns; at > 0; at -= 4) {
      run += load<f32>(demand + at);
      store<f32>(demand + at, run);
    }
    for (let at = 0, cell = line; at < lineBytes; at += 16, cell += 16) {
      const used = f32x4.add(v128.load(USED + at), v128.load(demand + at));
      v128.store(USED + at, used);
      const wanted = f32x4.sub(used, v128.load(sheet.supply + cell));
      const excess = f32x4.sub(f32x4.mul(wanted, v128.load(sheet.gains + at)), tiny);
      const mean = mixed(v128.load(sheet.mean + cell), excess, momentum);
      const square = mixed(v128.load(sheet.square + cell), f32x4.mul(excess, excess), decay);
      v128.store(sheet.mean + cell, mean);
      v128.store(sheet.square + cell, square);
      const spread = f32x4.add(f32x4.sqrt(f32x4.mul(square, f32x4.splat(bias))), f32x4.splat(damping));
      const step = f32x4.mul(v128.load(sheet.steps + at), f32x4.splat(temperature));
      const price = f32x4.add(v128.load(sheet.prices + cell), f32x4.div(f32x4.mul(step, mean), spread));
      v128.store(sheet.prices + cell, f32x4.pmax(zero, price));
    }
  }
  memory.fill(sheet.demand, 0, (sheet.rows + 2) * lineBytes);
  sum(sheet);
}
