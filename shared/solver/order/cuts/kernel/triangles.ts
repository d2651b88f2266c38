import { control, n } from './layout';
import { draft, keep, setMember } from './pool';
import { largestLane, tagged, vesselOf, viewAt, viewRow } from './view';

/** Adds the most violated of the four triangles on a < b < c. */
function addTriangle(m: i32, a: i32, b: i32, c: i32): void {
  const ab = viewAt(a, b);
  const ac = viewAt(a, c);
  const bc = viewAt(b, c);
  const flipB = abs(ac + bc) - ab <= abs(ac - bc) + ab;
  const flipC = ac + select<f32>(-bc, bc, flipB) > 0;
  const cut = draft(m, 3);
  cut.signs = (u32(flipB) << 1) | (u32(flipC) << 2);
  setMember(cut, 0, a);
  setMember(cut, 1, b);
  setMember(cut, 2, c);
  keep(m, cut);
}

/** The most violated third vessel k for the pair, as a tagged violation. */
function worstThird(i: i32, j: i32): i32 {
  const rowI = viewRow(i);
  const rowJ = viewRow(j);
  const alike = f32x4.splat(1 + viewAt(i, j));
  const opposed = f32x4.splat(1 - viewAt(i, j));
  let worst = i32x4.splat(0);
  let vessels = i32x4(0, 1, 2, 3);
  // violation = max(|y_ik + y_jk| − y_ij, |y_ik − y_jk| + y_ij) − 1. Positive floats order like their bits.
  for (let offset = 0, end = n << 2; offset < end; offset += 16) {
    const ik = v128.load(rowI + offset);
    const jk = v128.load(rowJ + offset);
    const violation = i32x4.max_s(
      f32x4.sub(f32x4.abs(f32x4.add(ik, jk)), alike),
      f32x4.sub(f32x4.abs(f32x4.sub(ik, jk)), opposed),
    );
    worst = i32x4.max_s(worst, tagged(violation, vessels));
    vessels = i32x4.add(vessels, i32x4.splat(4));
  }
  return largestLane(worst);
}

/** For each pair, adds its most violated triangle. */
export function separateTriangles(m: i32): void {
  const tolerance = reinterpret<i32>(f32(control().tolerance));
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const tag = inline.always(worstThird(i, j));
      const k = vesselOf(tag);
      // While |y_ij| > 1, even a cell that holds no vessel can seem to violate.
      if (tag <= tolerance || k >= n || k === i || k === j || i === m || j === m || k === m) continue;
      const first = min(i, k);
      const last = max(j, k);
      addTriangle(m, first, i + j + k - first - last, last);
    }
  }
}
