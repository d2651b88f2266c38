// Rents let a crowded moment be eased by many vessels waiting a little of the time. A jam makes one of them wait
// in earnest: it is a set of vessels that do not all fit, and each pays a fee for covering its moment.
import type { Model } from '../model.ts';
import { type Chart, countBelow, type Jam, spansOf, type Times } from './chart.ts';

/** A set is taken when its vessels' chances of staying away add up to less than this. */
const MOST_ABSENCE = 0.9;
/** Keeps a jam's line in the certificate short. */
const MOST_VESSELS = 200;

interface Tenant {
  readonly vessel: number;
  readonly absence: number;
}

/** The most of a jam's vessels that the quay holds. */
export function roomIn({ quay, length }: Model, { vessels }: Jam): number {
  let left = quay;
  const lengths = vessels.map((vessel) => length[vessel]).sort((a, b) => a - b);
  return lengths.filter((steps) => {
    left -= steps;
    return left >= 0;
  }).length;
}

/** The likeliest vessels that are too long together, and any others as long as the longest of them. */
function jamAmong({ quay, length }: Model, tenants: readonly Tenant[]): number[] | undefined {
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
  if (needed.reduce((sum, { absence }) => sum + absence, 0) >= MOST_ABSENCE) return undefined;
  const longest = needed.reduce((most, { vessel }) => Math.max(most, length[vessel]), 0);
  return tenants
    .filter((tenant) => needed.includes(tenant) || length[tenant.vessel] >= longest)
    .map(({ vessel }) => vessel);
}

/** The jams that the chances of the last chart's waits break, at the moments of the next. */
export function brokenJams(
  model: Model,
  last: Times,
  chances: readonly number[][],
  moments: readonly number[],
): Jam[] {
  const tenants = moments.map((): Tenant[] => []);
  for (const [vessel, own] of chances.entries()) {
    const spans = spansOf(model, last, vessel);
    const end = countBelow(moments, spans[spans.length - 1].to);
    for (let index = countBelow(moments, spans[0].from); index < end; index++) {
      const covers = (wait: number): boolean =>
        spans[wait].from <= moments[index] && moments[index] < spans[wait].to;
      const chance = own.reduce((sum, mass, wait) => sum + (covers(wait) ? mass : 0), 0);
      if (chance > 0) tenants[index].push({ vessel, absence: 1 - chance });
    }
  }
  const known = new Set(last.jams.map(jamKey));
  return moments
    .map((moment, index): Jam => ({ moment, vessels: jamAmong(model, tenants[index]) ?? [] }))
    .filter((jam) => jam.vessels.length > 0 && jam.vessels.length <= MOST_VESSELS && !known.has(jamKey(jam)));
}

export const jamKey = ({ moment, vessels }: Jam): string => `${moment}: ${vessels}`;

/** The waits that pay a jam's fee. */
export function payersOf(
  model: Model,
  chart: Chart,
  { moment, vessels }: Jam,
): { vessel: number; wait: number }[] {
  return vessels.flatMap((vessel) =>
    spansOf(model, chart, vessel).flatMap(({ from, to }, wait) =>
      from <= moment && moment < to ? { vessel, wait } : [],
    ),
  );
}
