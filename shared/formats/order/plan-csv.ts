import { exactSum } from '../../problem/decimal.ts';
import type { Result } from '../../problem/order/result.ts';
import { spreadsheetCsv } from '../csv-out.ts';

/** The content of `plan.csv`: a row per vessel, in order along the quay. */
export function planCsv({ berths }: Result): string {
  return spreadsheetCsv([
    ['vessel', 'start', 'end', 'length'],
    ...berths.map(({ vessel, start, end }) => [vessel, start, end, exactSum([end, -start])]),
  ]);
}
