// Confirms the certificate's `capacity` part by a search of its own, which the part's prices only prune.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { BadCertificate, latin1 } from '../../lines.ts';
import { divideUp, type Ratio, ratio, times } from '../exact.ts';
import type { Reach } from '../lagrangian/prove.ts';
import { LARGEST, readPrices } from '../terminal/prices.ts';
import type { Allowance } from '../waiting/layer.ts';
import { PriceTable } from './price-table.ts';
import { relaxationOf } from './relaxation.ts';
import { Replay } from './replay.ts';

const LAST_LINE = /\nbound (\d{1,16})\r?\n$/;
const LONGEST_LAST_LINE = 32;

/**
 * No plan costs less.
 * @throws BadCertificate, OutOfReach or OverLimit
 */
export function proveCapacity(
  schedule: Schedule,
  text: Uint8Array,
  reach: Reach,
  allowance: Allowance,
): Ratio {
  const [line, bound] = LAST_LINE.exec(latin1(text.subarray(-LONGEST_LAST_LINE))) ?? [];
  if (!line) throw new BadCertificate('the part capacity does not end with "bound" and a whole number');
  const { grid, scale, sheets } = readPrices(schedule, text.subarray(0, -line.length), reach, 'capacity');
  const relaxation = relaxationOf(grid, scale);
  const table = new PriceTable(relaxation, sheets, allowance);
  // Costs are whole units, so a plan below the bound is a whole unit below it.
  const units = divideUp(BigInt(bound), scale);
  const limit = Number((units - 1n) * scale);
  if (limit + table.supply[0] > 2 * LARGEST)
    throw new BadCertificate('the part capacity is too large to add up exactly');
  if (new Replay(relaxation, table, limit, allowance).findsPlan())
    throw new BadCertificate('the capacity relaxation costs less than the part claims');
  return times(ratio(units), grid.unit);
}
