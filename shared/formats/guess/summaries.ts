import { listed, quoted } from '../findings.ts';
import { UNCOMPUTED } from '../numerals.ts';
import type { CellUsage } from '../table/cell-usage.ts';
import { isFigure, isIndexColumn, isTitleAt, Sum } from '../table/figures.ts';
import { isHeading, splitHeading } from '../table/headings.ts';
import { type Listing, labelOf } from '../table/listing.ts';
import { NOTE_IGNORED, type Table } from '../table/sheet.ts';
import { statisticsAtFoot } from './foot.ts';
import { ColumnStatistics } from './statistics.ts';

function saysTotal(table: Table, row: number, listing: Listing): boolean {
  const label = labelOf(table, row, listing);
  if (isHeading(label, 'total')) return true;
  return /^(sub)?totals? | (sub)?total$/.test(splitHeading(label).label) && !listing.mayBeItem?.(row);
}

/** Excuses each figure that is the sum of its column: of all the items, or of those since the last total. */
function checkTotals(
  table: Table,
  rows: readonly number[],
  totals: ReadonlySet<number>,
  listing: Listing,
  usage: CellUsage,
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
  const rowNumbers = [...Array(Math.max(0, listing.name)).keys()].filter((column) =>
    isIndexColumn(table, rows, column),
  );
  for (const [row, sums] of subtotals) {
    const filled = [...sheet.rows[row].keys()].filter((column) => isFigure(table.cell(row, column)));
    const isSum = (column: number): boolean => {
      const cell = table.cell(row, column);
      return cell === UNCOMPUTED || [whole, sums].some((all) => all[column]?.equals(cell));
    };
    const wrong = filled.find((column) => figures.has(column) && !isSum(column));
    if (wrong !== undefined) {
      const doubt = `${quoted(table.text(row, wrong))} is not the sum of its column`;
      const label = quoted(labelOf(table, row, listing));
      usage.findings.warn(table.place(row), `${label} was taken for totals, although ${doubt}`);
    }
    const accounted = filled.filter(
      (column) => figures.has(column) || isSum(column) || rowNumbers.includes(column),
    );
    usage.excuse(sheet, [row], [listing.name, ...accounted]);
  }
}

/** A list's rows without its totals, statistics, footnotes and repeated headers, which are accounted for. */
export function withoutSummaries(
  table: Table,
  rows: readonly number[],
  listing: Listing,
  usage: CellUsage,
): number[] {
  const { sheet, header } = table;
  const columns = [listing.name, ...listing.figures];
  const totals = new Set<number>();
  const notes: number[] = [];
  const isHeader = (row: number): boolean =>
    row < sheet.rows.length &&
    columns.length > 1 &&
    table.text(row, listing.name) === header[listing.name] &&
    listing.figures.every((column) => table.text(row, column) === header[column]);
  const kept = rows.filter((row) => {
    if (isHeader(row)) {
      usage.excuse(sheet, [row], columns);
      return false;
    }
    if (listing.isItem(row)) return true;
    if (saysTotal(table, row, listing)) totals.add(row);
    else if (table.isNote(row)) {
      if (!(isTitleAt(sheet, row) && isHeader(row + 1))) notes.push(row);
      return false;
    }
    return true;
  });
  if (notes.length > 0) {
    const more = notes.length > 1 ? `, like row ${listed(notes.slice(1).map((row) => String(row + 1)))}` : '';
    const note = quoted(sheet.rows[notes[0]].join(''));
    usage.findings.warn(table.place(notes[0]), `${note} ${NOTE_IGNORED}${more}`);
    usage.excuse(sheet, notes);
  }

  const others = kept.filter((row) => !totals.has(row));
  const [top] = others;
  if (others.length > 2 && !listing.isItem(top) && !listing.mayBeItem?.(top)) {
    const below = new ColumnStatistics(table, others.slice(1));
    if (below.matchedBy(top, listing.figures, []).includes('sum')) totals.add(others.shift() ?? top);
  }
  const statistics = statisticsAtFoot(table, others, listing, usage.findings);
  for (const [row, kind] of statistics) {
    if (kind === 'sum') totals.add(row);
    else {
      const label = quoted(labelOf(table, row, listing));
      usage.findings.warn(
        table.place(row),
        `${label} was taken for a statistic of the rows above, and ignored`,
      );
      usage.excuse(sheet, [row], columns);
    }
  }
  if (totals.size > 0) {
    checkTotals(
      table,
      kept.filter((row) => totals.has(row) || !statistics.has(row)),
      totals,
      listing,
      usage,
    );
  }
  return others.filter((row) => !statistics.has(row));
}
