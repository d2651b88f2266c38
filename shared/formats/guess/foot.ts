import { type Findings, quoted } from '../findings.ts';
import { isBlank } from '../numerals.ts';
import { type Listing, labelOf } from '../table/listing.ts';
import { cellKey, type Table } from '../table/sheet.ts';
import { ColumnStatistics, type Statistic, statisticsNamed } from './statistics.ts';

/** How many rows at the foot of a list may be statistics. */
const MOST_STATISTICS = 12;

/** How a row at the foot of a list relates to the rows above. */
interface Verdict {
  readonly row: number;
  /** The statistic that its figures match, or else that its label names. */
  readonly kind: Statistic | undefined;
  /** It is their sum or their mean. The longest, the shortest and the median are what a sister ship matches too. */
  readonly isTelling: boolean;
  /** Its label or its formula agrees with its figures, or it could be no item anyway. */
  readonly isSure: boolean;
}

function verdictOn(
  table: Table,
  row: number,
  above: ColumnStatistics,
  listing: Listing,
  isApart: boolean,
): Verdict {
  const [figure] = listing.figures;
  const named = statisticsNamed(labelOf(table, row, listing));
  const exact = above.matchedBy(row, listing.figures, []);
  const agreed =
    named.length > 0
      ? above.matchedBy(row, listing.figures, named).find((kind) => named.includes(kind))
      : undefined;
  const isTelling = exact.includes('sum') || (exact.includes('mean') && !above.repeats(row, figure));
  const isFormula = table.sheet.aggregates?.has(cellKey(row, figure)) ?? false;
  const isOdd = isApart || !listing.mayBeItem?.(row);
  // A mean that was typed in goes out of date.
  const isSure = isFormula || agreed !== undefined || (isOdd && (isTelling || named.includes('mean')));
  return { row, kind: agreed ?? exact[0] ?? named[0], isTelling, isSure };
}

/** The rows that are statistics, if chance cannot explain that the first is one. */
function statisticsAmong(foot: readonly Verdict[], rowsAbove: number): Verdict[] {
  const isExplained = ({ kind, isSure }: Verdict): boolean => isSure || kind !== undefined;
  // A later sum or mean that leaves out the first row shows that it is no item.
  const leavesItOut = ({ kind, isTelling, isSure }: Verdict): boolean =>
    isTelling && (isSure || kind === 'mean');
  const isRun = rowsAbove > 2 && foot.length > 1 && foot.every(isExplained) && foot.some(leavesItOut);
  if (!foot[0].isSure && !isRun) return [];
  // A list may go on after a subtotal, but not after its mean.
  const isOver = foot.some(({ kind, isSure }) => isSure && (kind === 'mean' || kind === 'count'));
  const end = isOver ? -1 : foot.findIndex((verdict) => !isExplained(verdict));
  return foot.slice(0, end < 0 ? undefined : end);
}

/** The rows at the foot of a list that are worked out from those above. Warns of one that only may be. */
export function statisticsAtFoot(
  table: Table,
  rows: readonly number[],
  listing: Listing,
  findings: Findings,
): Map<number, Statistic | undefined> {
  const lastItem = rows.findLastIndex((row) => listing.isItem(row));
  for (let start = Math.max(2, lastItem + 1, rows.length - MOST_STATISTICS); start < rows.length; start++) {
    const above = new ColumnStatistics(table, rows.slice(0, start));
    const isApart = table.sheet.rows[rows[start] - 1].every(isBlank) && rows[1] === rows[0] + 1;
    const foot = rows.slice(start).map((row) => verdictOn(table, row, above, listing, isApart));
    const statistics = statisticsAmong(foot, start);
    if (statistics.length > 0) return new Map(statistics.map(({ row, kind }) => [row, kind]));

    const [{ row, kind, isTelling }] = foot;
    if (!listing.mayBeItem?.(row)) continue;
    const label = labelOf(table, row, listing);
    const mayBeStatistic =
      (isTelling && start > 2 && foot.length === 1) || statisticsNamed(label).includes('mean');
    const doubt = mayBeStatistic ? `may be their ${kind}` : isApart && 'stands apart from them';
    if (doubt)
      findings.warn(table.place(row), `${quoted(label)} was read like the rows above it, but ${doubt}`);
  }
  return new Map();
}
