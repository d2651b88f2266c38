// Cover inequalities. With cell prices alone, many vessels can each wait a little of the time. A cover is a set of
// vessels that do not all fit at one moment, and its price makes a whole one of them wait.

import type { Model } from '../model.ts';
import { type Cover, countBelow, type Mesh, spansOf, type Times } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';

/** Keeps a cover's line in the certificate short. */
const MOST_VESSELS = 200;

interface Tenant {
  readonly vessel: number;
  readonly absence: number;
}

/** The most of a cover's vessels that the quay holds. */
export function roomIn({ quay, length }: Model, { vessels }: Cover): number {
  let left = quay;
  const lengths = vessels.map((vessel) => length[vessel]).sort((a, b) => a - b);
  return lengths.filter((steps) => {
    left -= steps;
    return left >= 0;
  }).length;
}

/** The likeliest vessels that are too long together, and any others as long as the longest of them. */
function coverAmong({ quay, length }: Model, tenants: readonly Tenant[]): number[] | undefined {
  const doubt = ({ vessel, absence }: Tenant): number => absence / length[vessel];
  const likeliest: Tenant[] = [];
  let spare = -quay;
  for (const tenant of tenants.toSorted((a, b) => doubt(a) - doubt(b))) {
    if (spare > 0) break;
    likeliest.push(tenant);
    spare += length[tenant.vessel];
  }
  if (spare <= 0) return undefined;
  const needed = likeliest
    .sort((a, b) => b.absence - a.absence)
    .filter(({ vessel }) => {
      if (length[vessel] >= spare) return true;
      spare -= length[vessel];
      return false;
    });
  if (needed.reduce((sum, { absence }) => sum + absence, 0) >= LAGRANGIAN.mostAbsence) return undefined;
  const longest = needed.reduce((most, { vessel }) => Math.max(most, length[vessel]), 0);
  return tenants
    .filter((tenant) => needed.includes(tenant) || length[tenant.vessel] >= longest)
    .map(({ vessel }) => vessel);
}

/** The covers that the chances of the last mesh's waits break, at the moments of the next. */
export function brokenCovers(
  model: Model,
  last: Times,
  chances: readonly number[][],
  moments: readonly number[],
): Cover[] {
  const tenants = moments.map((): Tenant[] => []);
  for (const [vessel, own] of chances.entries()) {
    const spans = spansOf(model, last, vessel);
    const end = countBelow(moments, spans[spans.length - 1].to);
    for (let index = countBelow(moments, spans[0].from); index < end; index++) {
      const reaches = (wait: number): boolean =>
        spans[wait].from <= moments[index] && moments[index] < spans[wait].to;
      const chance = own.reduce((sum, mass, wait) => sum + (reaches(wait) ? mass : 0), 0);
      if (chance > 0) tenants[index].push({ vessel, absence: 1 - chance });
    }
  }
  const known = new Set(last.covers.map(coverKey));
  return moments
    .map((moment, index): Cover => ({ moment, vessels: coverAmong(model, tenants[index]) ?? [] }))
    .filter(
      (cover) =>
        cover.vessels.length > 0 && cover.vessels.length <= MOST_VESSELS && !known.has(coverKey(cover)),
    );
}

export const coverKey = ({ moment, vessels }: Cover): string => `${moment}: ${vessels}`;

/** The waits that pay a cover's price. */
export function payersOf(
  model: Model,
  mesh: Mesh,
  { moment, vessels }: Cover,
): { vessel: number; wait: number }[] {
  return vessels.flatMap((vessel) =>
    spansOf(model, mesh, vessel).flatMap(({ from, to }, wait) =>
      from <= moment && moment < to ? { vessel, wait } : [],
    ),
  );
}
