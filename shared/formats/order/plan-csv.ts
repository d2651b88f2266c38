import { exactSum } from '../../problem/decimal.ts';
import type { Result } from '../../problem/order/result.ts';
import { spreadsheetCsv } from '../csv-out.ts';

/** The content of `plan.csv`: a row per vessel, in order along the quay. */
export function planCsv({ berths }: Result): string {
  const hull = berths.some(({ bow }) => bow !== undefined) ? (['bow', 'stern'] as const) : [];
  return spreadsheetCsv([
    ['vessel', 'start', 'end', 'length', ...hull],
    ...berths.map((berth) => {
      const { vessel, start, end } = berth;
      return [vessel, start, end, exactSum([end, -start]), ...hull.map((tip) => berth[tip])];
    }),
  ]);
}
