// Chooses the moments and the waits. Most vessels never wait long, so both start few and grow where the mass is.

import { windowsOf } from '../conflicts/windows.ts';
import type { Model } from '../model.ts';
import { meanOf } from './costs.ts';
import { brokenCovers } from './covers.ts';
import { countBelow, type Times } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';

/** The mass on a vessel's last wait that has it split, and on another that has its departure made a moment. */
const LAST_MASS = 0.01;
const DEPARTURE_MASS = 0.05;

function withMoments(model: Model, moments: readonly number[], more: readonly number[]): number[] {
  const closest = Math.max(1, LAGRANGIAN.closestMoments * meanOf(model.hold));
  const added: number[] = [];
  for (const tick of more.toSorted((a, b) => a - b)) {
    const next = moments[countBelow(moments, tick - closest + 1)] ?? Infinity;
    if (next >= tick + closest && tick - (added.at(-1) ?? -Infinity) >= closest) added.push(tick);
  }
  return [...moments, ...added].sort((a, b) => a - b);
}

/** A wait is only worth starting just after a moment. The last starts after `reach`, or as late as it may. */
function startsOf(
  moments: readonly number[],
  first: number,
  reach: number,
  latest: number,
  most: number,
): number[] {
  const starts = [first];
  for (let last = first; last <= reach && starts.length < most; ) {
    last = moments[countBelow(moments, last + Math.floor(LAGRANGIAN.waitGrowth * (last - first)))] + 1;
    if (!(last <= latest)) break;
    starts.push(last);
  }
  return starts;
}

/** A moment just before each departure without waiting, and before each block ends. */
export function firstTimes(model: Model): Times {
  const earliest = [...windowsOf(model).earliest];
  const ends = [
    ...earliest.map((start, i) => start + model.hold[i]),
    ...model.blocks.map(({ until }) => until),
  ];
  const moments = withMoments(
    model,
    [],
    ends.map((end) => end - 1),
  );
  return {
    moments,
    starts: earliest.map((first, i) => startsOf(moments, first, first, model.latest[i], 2)),
    covers: [],
  };
}

/** `chances` has the mass of each wait of each vessel. No vessel gets over `mostWaits`. */
export function finerTimes(
  model: Model,
  times: Times,
  chances: readonly number[][],
  mostWaits: number,
): Times {
  const departures = times.starts.flatMap((starts, i) =>
    starts.filter((_, wait) => chances[i][wait] > DEPARTURE_MASS).map((start) => start + model.hold[i] - 1),
  );
  const moments = withMoments(model, times.moments, departures);
  const starts = times.starts.map((own, i) => {
    const first = own[0];
    const last = own[own.length - 1];
    const reach = chances[i][own.length - 1] > LAST_MASS ? last + (last - first) / 2 : last - 1;
    return startsOf(moments, first, Math.max(first, reach), model.latest[i], mostWaits);
  });
  return { moments, starts, covers: [...times.covers, ...brokenCovers(model, times, chances, moments)] };
}

/** For each vessel, those it berths at of the most crowded moments that are `spacing` mean stays apart. */
export function conditionedOf(model: Model, { moments, starts }: Times, spacing: number): number[][] {
  const stay = meanOf(model.hold);
  const present = moments.map((): number[] => []);
  for (const [i, [first]] of starts.entries()) {
    const from = countBelow(moments, first + Math.floor((LAGRANGIAN.escape * stay) / model.priority[i]));
    for (let moment = from; moments[moment] < first + model.hold[i]; moment++) present[moment].push(i);
  }
  const crowding = present.map((vessels) => vessels.reduce((sum, i) => sum + model.length[i], 0));
  const barred = new Uint8Array(moments.length);
  const conditioned = starts.map((): number[] => []);
  for (const moment of [...moments.keys()].sort((a, b) => crowding[b] - crowding[a])) {
    // Between two vessels, their pair says all.
    if (barred[moment] || present[moment].length < 3) continue;
    const tick = moments[moment];
    for (const i of present[moment]) conditioned[i].push(tick);
    barred.fill(1, countBelow(moments, tick - spacing * stay), countBelow(moments, tick + spacing * stay));
  }
  return conditioned.map((own) => own.sort((a, b) => a - b));
}
