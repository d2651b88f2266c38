import { at, clique, control, ease, rowBytes, squareBytes, x } from './layout';
import { bytesOf, Cut, member, poolEnd, poolStart, sign } from './pool';

/** A member of the cut in hand, unpacked. */
@unmanaged
class Slot {
  sign: f64;
  easedSign: f64;
  /** The address of its row, and the offset of its column. */
  row: i32;
  column: i32;
}
const SLOT = 24;

// Projecting on a cut, in the metric that `ease` sets:
//   violation = (1 − k)/2 − Σ σ_i σ_j x_ij        norm = Σ ease_i · ease_j
//   λ ← max(0, λ + stiffness · violation / norm)  x_ij += Δλ / stiffness · σ_i σ_j · ease_i · ease_j

/** Most cuts are triangles, and three cells need neither loops nor branches. */
function projectTriangle(cut: Cut, square: i32, stiffness: f64): void {
  const i = member(cut, 0);
  const j = member(cut, 1);
  const k = member(cut, 2);
  const ij = square + i * rowBytes + (j << 3);
  const ik = square + i * rowBytes + (k << 3);
  const jk = square + j * rowBytes + (k << 3);
  const signJ = <f64>sign(cut, 1);
  const signK = <f64>sign(cut, 2);
  const violation = -1 - signJ * load<f64>(ij) - signK * load<f64>(ik) - signJ * signK * load<f64>(jk);
  const easeI = at(ease, i);
  const easeJ = at(ease, j);
  const easeK = at(ease, k);
  const norm = easeI * (easeJ + easeK) + easeJ * easeK;
  const before = cut.multiplier;
  const after = positive(before + violation * (stiffness / norm));
  cut.multiplier = after;
  const step = (after - before) * (1 / stiffness);
  store<f64>(ij, load<f64>(ij) + step * (signJ * easeI * easeJ));
  store<f64>(ik, load<f64>(ik) + step * (signK * easeI * easeK));
  store<f64>(jk, load<f64>(jk) + step * (signJ * signK * easeJ * easeK));
}

/** max(value, 0), without the branches that WebAssembly's own max takes for NaN. */
function positive(value: f64): f64 {
  return (value + abs(value)) * 0.5;
}

/** The size is odd, so after the first member the rest come in pairs, which share their loads. */
function projectClique(cut: Cut, square: i32, stiffness: f64): void {
  const size = <i32>cut.size;
  const first = clique;
  const end = first + size * SLOT;
  let easeSum: f64 = 0;
  let norm: f64 = 0;
  for (let index = 0; index < size; index++) {
    const slot = changetype<Slot>(first + index * SLOT);
    const vessel = member(cut, index);
    const own = at(ease, vessel);
    const s = <f64>sign(cut, index);
    slot.sign = s;
    slot.easedSign = s * own;
    slot.row = square + vessel * rowBytes;
    slot.column = vessel << 3;
    norm += easeSum * own;
    easeSum += own;
  }
  let violation = <f64>((1 - size) >> 1);
  for (let pair = first + SLOT; pair < end; pair += 2 * SLOT) {
    const a = changetype<Slot>(pair);
    const b = changetype<Slot>(pair + SLOT);
    const columnA = a.column;
    const columnB = b.column;
    let sumA: f64 = 0;
    let sumB = a.sign * load<f64>(a.row + columnB);
    for (let above = first; above < pair; above += SLOT) {
      const slot = changetype<Slot>(above);
      const row = slot.row;
      const s = slot.sign;
      sumA += s * load<f64>(row + columnA);
      sumB += s * load<f64>(row + columnB);
    }
    violation -= a.sign * sumA + b.sign * sumB;
  }
  const before = cut.multiplier;
  const after = positive(before + violation * (stiffness / norm));
  if (after === before) return;
  cut.multiplier = after;
  const step = (after - before) * (1 / stiffness);
  for (let pair = first + SLOT; pair < end; pair += 2 * SLOT) {
    const a = changetype<Slot>(pair);
    const b = changetype<Slot>(pair + SLOT);
    const columnA = a.column;
    const columnB = b.column;
    const stepA = step * a.easedSign;
    const stepB = step * b.easedSign;
    store<f64>(a.row + columnB, load<f64>(a.row + columnB) + stepB * a.easedSign);
    for (let above = first; above < pair; above += SLOT) {
      const slot = changetype<Slot>(above);
      const row = slot.row;
      const s = slot.easedSign;
      store<f64>(row + columnA, load<f64>(row + columnA) + stepA * s);
      store<f64>(row + columnB, load<f64>(row + columnB) + stepB * s);
    }
  }
}

/** One pass of Hildreth's method: projects x on each cut in turn, keeping its multiplier at 0 or more. */
export function sweep(m: i32): void {
  const square = x + m * squareBytes;
  const stiffness = control().rho / at(ease, m);
  for (let address = poolStart(m), end = poolEnd(m); address < end; ) {
    const cut = changetype<Cut>(address);
    address += bytesOf(cut.size);
    if (cut.size === 3) inline.always(projectTriangle(cut, square, stiffness));
    else inline.always(projectClique(cut, square, stiffness));
  }
}
