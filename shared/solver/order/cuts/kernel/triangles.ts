// About half of all pairs have a violated triangle, and half of those are known. No processor can predict that, so
// these loops choose without branches.

import { control, n, suspects, viewRowBytes } from './layout';
import { hasRoom, offerTriangle, TRIANGLE_BYTES } from './pool';
import { entry, largestLane, magnitudes, matches, ONE, STRIDE, signed, viewRow } from './view';

/** A pair whose triangles are not all kept. Each lane holds the most for every eighth vessel. */
@unmanaged
class Suspect {
  /** Violation + 1, with σ_j = +1 and with either sign. */
  alike: v128;
  worst: v128;
  j: i32;
}
const SUSPECT = 48;

/**
 * Lists the suspect pairs of i with every other vessel from `first` on, and gives the list's end. With the best sign
 * for k, the violation is |y_ik + σ_j · y_jk| − σ_j · y_ij − 1.
 */
function listSuspects(i: i32, first: i32): i32 {
  const least = i16x8.splat(i16(ONE + i32(control().tolerance * ONE)));
  const rowBytes = viewRowBytes;
  const rowI = viewRow(signed(i, false));
  let end = suspects;
  for (let j = first; j < n; j += 2) {
    const rowJ = viewRow(signed(j, false));
    let sums = i16x8.splat(0);
    let differences = sums;
    for (let offset = 0; offset < rowBytes; offset += STRIDE) {
      const lowI = v128.load(rowI + offset);
      const lowJ = v128.load(rowJ + offset);
      const highI = v128.load(rowI + offset, 16);
      const highJ = v128.load(rowJ + offset, 16);
      sums = i16x8.max_s(
        sums,
        i16x8.max_s(i16x8.abs(i16x8.add(lowI, lowJ)), i16x8.abs(i16x8.add(highI, highJ))),
      );
      differences = i16x8.max_s(
        differences,
        i16x8.max_s(i16x8.abs(i16x8.sub(lowI, lowJ)), i16x8.abs(i16x8.sub(highI, highJ))),
      );
    }
    const pair = v128.load_splat<i16>(rowI + (j << 1));
    const alike = i16x8.sub(sums, pair);
    const worst = i16x8.max_s(alike, i16x8.add(differences, pair));
    const suspect = changetype<Suspect>(end);
    suspect.alike = alike;
    suspect.worst = worst;
    suspect.j = j;
    end += SUSPECT * i32(v128.any_true(i16x8.gt_s(worst, least)));
  }
  return end;
}

/** A vessel at which |first + second| is `magnitude`. */
function vesselWith(first: i32, second: i32, magnitude: i32): i32 {
  const wanted = i16x8.splat(i16(magnitude));
  let vessel = 0;
  for (let offset = 0, end = viewRowBytes; offset < end; offset += STRIDE) {
    const found = matches(magnitudes(first, second, offset), magnitudes(first, second, offset + 16), wanted);
    vessel = select((offset >> 1) + ctz(found), vessel, found);
  }
  return vessel;
}

/** Offers the most violated triangle of a suspect pair. */
function offerWorst(m: i32, i: i32, suspect: Suspect): void {
  const j = suspect.j;
  const worst = largestLane(suspect.worst);
  const negativeJ = i32(!v128.any_true(i16x8.eq(suspect.alike, i16x8.splat(i16(worst)))));
  const rowI = viewRow(signed(i, false));
  const rowJ = viewRow(signed(j, false) + negativeJ);
  const k = vesselWith(rowI, rowJ, worst + entry(rowJ, i));
  // While |y_ij| > 1, even a cell that holds no vessel can seem to violate.
  const exists = i32(k < n) & i32(k !== i) & i32(k !== j) & i32(j !== m) & i32(k !== m);
  const negativeK = i32(entry(rowI, k) + entry(rowJ, k) > 0);
  const signs = (negativeJ << (1 + i32(k < j))) | (negativeK << (i32(k > i) + i32(k > j)));
  const first = min(i, k);
  const last = max(j, k);
  offerTriangle(first, i + j + k - first - last, last, signs ^ (-(signs & 1) & 7), exists);
}

/** For every other pair, offers its most violated triangle. The next time takes the other half. */
export function separateTriangles(m: i32): void {
  for (let i = 0; i < n; i++) {
    if (i === m) continue;
    const end = listSuspects(i, i + 1 + ((control().half + i) & 1));
    if (!hasRoom(m, ((end - suspects) / SUSPECT) * TRIANGLE_BYTES)) return;
    for (let at = suspects; at < end; at += SUSPECT) offerWorst(m, i, changetype<Suspect>(at));
  }
}
