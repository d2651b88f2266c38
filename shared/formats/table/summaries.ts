import { quoted } from '../findings.ts';
import { isBlank, UNCOMPUTED } from '../numerals.ts';
import { isFigure, Sum } from './figures.ts';
import { isHeading, splitHeading } from './headings.ts';
import type { Ledger } from './ledger.ts';
import { cellKey, NOTE_IGNORED, type Table } from './sheet.ts';
import { ColumnStatistics, type Statistic, statisticsNamed } from './statistics.ts';

/** How many rows at the foot of a list may be statistics. */
const MOST_STATISTICS = 10;

/** What a list's rows are like. */
export interface Listing {
  /** The column that labels a row, and those that hold its numbers. */
  readonly name: number;
  readonly figures: readonly number[];
  /** True for a row that is surely one of the list's own, such as a vessel with flows. */
  isItem(row: number): boolean;
  /** True for one that would make a sound item as well, so that a chance sum is not enough to drop it. */
  mayBeItem?(row: number): boolean;
}

function labelOf(table: Table, row: number, { name }: Listing): string {
  if (!isBlank(table.cell(row, name))) return table.text(row, name);
  const near = table.sheet.rows[row].slice(Math.max(0, name - 2), name + 3);
  return String(near.find((cell) => !isBlank(cell) && !isFigure(cell)) ?? '');
}

function saysTotal(table: Table, row: number, listing: Listing): boolean {
  const label = labelOf(table, row, listing);
  if (isHeading(label, 'total')) return true;
  return /^(sub)?totals? | (sub)?total$/.test(splitHeading(label).label) && !listing.mayBeItem?.(row);
}

/** The first rows at the foot that can all be explained from those above, given one that is beyond chance. */
function statisticsAtFoot(
  table: Table,
  rows: readonly number[],
  listing: Listing,
  ledger: Ledger,
): Map<number, Statistic | undefined> {
  const lastItem = rows.findLastIndex((row) => listing.isItem(row));
  const [figure] = listing.figures;
  for (let start = Math.max(2, lastItem + 1, rows.length - MOST_STATISTICS); start < rows.length; start++) {
    const above = new ColumnStatistics(table, rows.slice(0, start));
    const isApart = rows[start] > rows[start - 1] + 1 && table.sheet.rows[rows[start] - 1].every(isBlank);
    const foot = rows.slice(start).map((row) => {
      const named = statisticsNamed(labelOf(table, row, listing));
      const matched = above.matchedBy(row, listing.figures, named);
      // The longest, the shortest and the median are also what a sister ship would match.
      const isTelling = matched.includes('sum') || (matched.includes('mean') && !above.repeats(row, figure));
      const isSure =
        (table.sheet.aggregates?.has(cellKey(row, figure)) ?? false) ||
        named.some((kind) => matched.includes(kind)) ||
        (isTelling && (isApart || !listing.mayBeItem?.(row)));
      return {
        row,
        kind: matched[0],
        isTelling,
        isSure,
        isExplained: isSure || matched.length + named.length > 0,
      };
    });
    const isVaried = start > 2 && new Set(foot.map(({ kind }) => kind)).size > 1;
    const isBeyondChance =
      foot[0].isSure ||
      (isVaried &&
        foot.some(({ isTelling, isSure }) => isTelling || isSure) &&
        (foot[0].isTelling || isApart));
    if (isBeyondChance && foot.every(({ isExplained }) => isExplained)) {
      return new Map(foot.map(({ row, kind }) => [row, kind]));
    }
    const [{ row, kind, isTelling }] = foot;
    const label = labelOf(table, row, listing);
    if (foot.length === 1 && ((isTelling && start > 2) || statisticsNamed(label).includes('mean'))) {
      const doubt = `${quoted(label)} was read like the rows above it, but may be their ${kind ?? 'mean'}`;
      ledger.findings.warn(table.place(row), doubt);
    }
  }
  return new Map();
}

/** Excuses each figure that is the sum of its column: of all the items, or of those since the last total. */
function checkTotals(
  table: Table,
  rows: readonly number[],
  totals: ReadonlySet<number>,
  listing: Listing,
  ledger: Ledger,
): void {
  const { sheet } = table;
  const whole: Sum[] = [];
  const subtotals = new Map<number, Sum[]>();
  let group: Sum[] = [];
  for (const row of rows) {
    if (totals.has(row)) {
      subtotals.set(row, group);
      group = [];
      continue;
    }
    for (const [column, cell] of sheet.rows[row].entries()) {
      for (const sums of [whole, group]) {
        sums[column] ??= new Sum();
        sums[column].add(cell);
      }
    }
  }
  const figures = new Set(listing.figures);
  for (const [row, sums] of subtotals) {
    const filled = [...sheet.rows[row].keys()].filter((column) => isFigure(table.cell(row, column)));
    const isSum = (column: number): boolean => {
      const cell = table.cell(row, column);
      return cell === UNCOMPUTED || [whole, sums].some((all) => all[column]?.equals(cell));
    };
    const wrong = filled.find((column) => figures.has(column) && !isSum(column));
    if (wrong !== undefined) {
      const doubt = `${quoted(table.text(row, wrong))} is not the sum of its column`;
      ledger.findings.warn(table.place(row), `was taken for totals, although ${doubt}`);
    }
    const accounted = filled.filter((column) => figures.has(column) || isSum(column));
    ledger.excuse(sheet, [row], [listing.name, ...accounted]);
  }
}

/** A list's rows without its totals, statistics, footnotes and repeated headers, which are accounted for. */
export function withoutSummaries(
  table: Table,
  rows: readonly number[],
  listing: Listing,
  ledger: Ledger,
): number[] {
  const { sheet, header } = table;
  const columns = [listing.name, ...listing.figures];
  const totals = new Set<number>();
  const listed = rows.filter((row) => {
    if (columns.length > 1 && columns.every((column) => table.text(row, column) === header[column])) {
      ledger.excuse(sheet, [row], columns);
      return false;
    }
    if (listing.isItem(row)) return true;
    if (saysTotal(table, row, listing)) totals.add(row);
    else if (table.isNote(row)) {
      ledger.findings.warn(table.place(row), NOTE_IGNORED);
      ledger.excuse(sheet, [row]);
      return false;
    }
    return true;
  });

  const others = listed.filter((row) => !totals.has(row));
  const [top] = others;
  if (others.length > 2 && !listing.isItem(top) && !listing.mayBeItem?.(top)) {
    const below = new ColumnStatistics(table, others.slice(1));
    if (below.matchedBy(top, listing.figures, []).includes('sum')) totals.add(others.shift() ?? top);
  }
  const statistics = statisticsAtFoot(table, others, listing, ledger);
  for (const [row, kind] of statistics) {
    if (kind === 'sum') totals.add(row);
    else {
      const label = quoted(labelOf(table, row, listing));
      ledger.findings.warn(
        table.place(row),
        `${label} was taken for a statistic of the rows above, and ignored`,
      );
      ledger.excuse(sheet, [row], columns);
    }
  }
  if (totals.size > 0) {
    checkTotals(
      table,
      listed.filter((row) => totals.has(row) || !statistics.has(row)),
      totals,
      listing,
      ledger,
    );
  }
  return others.filter((row) => !statistics.has(row));
}
