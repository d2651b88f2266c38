import { at, control, ease, rowBytes, SIGN_TABLE, slots, squareBytes, x } from './layout';
import { bytesOf, Cut, member, poolEnd, poolStart, TRIANGLE_BYTES } from './pool';

// Projecting on a cut, in the metric that `ease` sets:
//   violation = (1 − k)/2 − Σ σ_i σ_j x_ij        norm = Σ ease_i · ease_j
//   λ ← max(0, λ + stiffness · violation / norm)  x_ij += Δλ / stiffness · σ_i σ_j · ease_i · ease_j

/** A member of the cut in hand, unpacked. */
@unmanaged
class Slot {
  sign: f64;
  easedSign: f64;
  /** The address of its row. */
  row: i32;
}
const SLOT = 24;

/** max(value, 0), without the branches that WebAssembly's own max takes for NaN. */
function positive(value: f64): f64 {
  return (value + abs(value)) * 0.5;
}

function addTo(address: i32, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

/** σ of a cut's member. A look-up is quicker than turning a bit into a double. */
function signOf(signs: u32, index: i32): f64 {
  return load<f64>(((signs >> index) & 1) << 3, SIGN_TABLE);
}

/** Most cuts are triangles, and three cells need neither loops nor branches. Gives the address after them. */
function sweepTriangles(start: i32, end: i32, square: i32, stiffness: f64): i32 {
  const give = 1 / stiffness;
  const eases = ease;
  const stride = rowBytes;
  let address = start;
  for (; address < end && changetype<Cut>(address).size === 3; address += TRIANGLE_BYTES) {
    const cut = changetype<Cut>(address);
    const i = member(cut, 0);
    const j = member(cut, 1);
    const k = member(cut, 2);
    const ij = square + i * stride + (j << 3);
    const ik = square + i * stride + (k << 3);
    const jk = square + j * stride + (k << 3);
    const signJ = signOf(cut.signs, 1);
    const signK = signOf(cut.signs, 2);
    const easeIJ = at(eases, i) * at(eases, j);
    const easeIK = at(eases, i) * at(eases, k);
    const easeJK = at(eases, j) * at(eases, k);
    const xIJ = load<f64>(ij);
    const xIK = load<f64>(ik);
    const xJK = load<f64>(jk);
    const violation = -1 - signJ * xIJ - signK * (xIK + signJ * xJK);
    const before = cut.multiplier;
    const after = positive(before + violation * (stiffness / (easeIJ + easeIK + easeJK)));
    cut.multiplier = after;
    const stepJ = (after - before) * (give * signJ);
    const stepK = (after - before) * (give * signK);
    store<f64>(ij, xIJ + stepJ * easeIJ);
    store<f64>(ik, xIK + stepK * easeIK);
    store<f64>(jk, xJK + stepK * (signJ * easeJK));
  }
  return address;
}

function unpack(cut: Cut, index: i32, slot: Slot, square: i32): void {
  const vessel = member(cut, index);
  const side = signOf(cut.signs, index);
  slot.sign = side;
  slot.easedSign = side * at(ease, vessel);
  slot.row = square + vessel * rowBytes;
}

/** The size is odd, so after the first member the rest come in pairs, and their cells in blocks of two by two. */
function projectClique(cut: Cut, size: i32, square: i32, stiffness: f64): void {
  const first = slots + SLOT;
  const head = changetype<Slot>(slots);
  inline.always(unpack(cut, 0, head, square));
  let easeSum = head.easedSign;
  let norm: f64 = 0;
  let violation = f64((1 - size) >> 1);
  for (let index = 1, pair = first; index < size; index += 2, pair += 2 * SLOT) {
    const a = changetype<Slot>(pair);
    const b = changetype<Slot>(pair + SLOT);
    inline.always(unpack(cut, index, a, square));
    inline.always(unpack(cut, index + 1, b, square));
    const easeA = abs(a.easedSign);
    const easeB = abs(b.easedSign);
    norm += easeSum * (easeA + easeB) + easeA * easeB;
    easeSum += easeA + easeB;
    const columnA = member(cut, index) << 3;
    const columnB = member(cut, index + 1) << 3;
    let sumA = load<f64>(head.row + columnA);
    let sumB = load<f64>(head.row + columnB) + a.sign * load<f64>(a.row + columnB);
    for (let above = first; above < pair; above += 2 * SLOT) {
      const p = changetype<Slot>(above);
      const q = changetype<Slot>(above + SLOT);
      sumA += p.sign * load<f64>(p.row + columnA) + q.sign * load<f64>(q.row + columnA);
      sumB += p.sign * load<f64>(p.row + columnB) + q.sign * load<f64>(q.row + columnB);
    }
    violation -= a.sign * sumA + b.sign * sumB;
  }
  const before = cut.multiplier;
  const after = positive(before + violation * (stiffness / norm));
  if (after === before) return;
  cut.multiplier = after;
  const step = (after - before) * (1 / stiffness);
  const headRow = head.row;
  const headEase = head.easedSign;
  for (let index = 1, pair = first; index < size; index += 2, pair += 2 * SLOT) {
    const a = changetype<Slot>(pair);
    const columnA = member(cut, index) << 3;
    const columnB = member(cut, index + 1) << 3;
    const stepA = step * a.easedSign;
    const stepB = step * changetype<Slot>(pair + SLOT).easedSign;
    addTo(a.row + columnB, stepB * a.easedSign);
    addTo(headRow + columnA, stepA * headEase);
    addTo(headRow + columnB, stepB * headEase);
    for (let above = first; above < pair; above += 2 * SLOT) {
      const rowP = changetype<Slot>(above).row;
      const easedP = changetype<Slot>(above).easedSign;
      const rowQ = changetype<Slot>(above + SLOT).row;
      const easedQ = changetype<Slot>(above + SLOT).easedSign;
      addTo(rowP + columnA, stepA * easedP);
      addTo(rowP + columnB, stepB * easedP);
      addTo(rowQ + columnA, stepA * easedQ);
      addTo(rowQ + columnB, stepB * easedQ);
    }
  }
}

/** One pass of Hildreth's method: projects x on each cut in turn, keeping its multiplier at 0 or more. */
export function sweep(m: i32, withCliques: bool): void {
  const square = x + m * squareBytes;
  const stiffness = control().rho / at(ease, m);
  const end = poolEnd(m);
  let address = sweepTriangles(poolStart(m), end, square, stiffness);
  while (withCliques && address < end) {
    const cut = changetype<Cut>(address);
    const size = i32(cut.size);
    address += bytesOf(size);
    projectClique(cut, size, square, stiffness);
  }
}
