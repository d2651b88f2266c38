import type { Constraints } from '../../../problem/order/rules.ts';

/** Which members of a set of `size` vessels, moored first, may be the last of them. Both are bit masks. */
export type LastVessels = (set: number, size: number) => number;

export function lastVesselsUnder({ n, before, together, pins }: Constraints): LastVessels {
  // By size: the pinned vessels that the set must hold, and those that the pins allow in its last place.
  const held = new Int32Array(n + 1);
  const allowed = new Int32Array(n + 1);
  for (const [vessel, place] of pins) {
    for (let size = place + 1; size <= n; size++) held[size] |= 1 << vessel;
  }
  const pinned = held[n];
  allowed.fill(~pinned);
  for (const [vessel, place] of pins) allowed[place + 1] = 1 << vessel;
  const earlier = Int32Array.from(before, ([vessel]) => 1 << vessel);
  const later = Int32Array.from(before, ([, vessel]) => 1 << vessel);
  const pairs = Int32Array.from(together, ([a, b]) => (1 << a) | (1 << b));

  return (set, size) => {
    if ((set & pinned) !== held[size]) return 0;
    let last = set & allowed[size];
    for (let rule = 0; rule < pairs.length; rule++) {
      // A vessel whose neighbour is still to come must be the last so far.
      const inside = set & pairs[rule];
      if (inside !== 0 && inside !== pairs[rule]) last &= inside;
    }
    for (let rule = 0; rule < later.length && last !== 0; rule++) {
      if ((set & later[rule]) !== 0 && (set & earlier[rule]) === 0) return 0;
    }
    return last;
  };
}
