import { quotedList } from '../../findings.ts';
import { looseName } from '../../names.ts';
import { isMissing, isNumeric } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isPositive, isSumColumn, Sum } from '../../table/figures.ts';
import { isHeading } from '../../table/headings.ts';
import type { Listing } from '../../table/listing.ts';
import { NOTE_IGNORED } from '../../table/sheet.ts';
import type { Forms } from '../written.ts';
import type { VesselRows } from './vessel-columns.ts';
import { namedColumns, type VesselColumns, withoutTrimmings } from './vessel-columns.ts';
import { vesselRows } from './vessel-table.ts';

/** A vessel has a column of its own. So has a row of totals, but the two are the sums of the others. */
function listingOf(vesselColumns: VesselColumns, usage: CellUsage): Listing {
  const { table, name, sizes } = vesselColumns;
  const named = namedColumns(vesselColumns);
  const columns = new Map(
    named.flatMap((column) =>
      [withoutTrimmings(table.header[column]), table.header[column]].map((heading) => [
        looseName(heading),
        column,
      ]),
    ),
  );
  const ownColumn = (row: number): number | undefined => columns.get(looseName(table.text(row, name)));
  const hasSize = (row: number): boolean => sizes.some((size) => isPositive(table.cell(row, size)));
  const saysTotal = (row: number): boolean => isHeading(table.cell(row, name), 'total');
  const sized = usage.rowsOf(table, sizes).filter((row) => ownColumn(row) !== undefined && !saysTotal(row));

  /** Worked out once for the rows that say so, and once for the last row, where margins are. */
  const sumsOver = (rows: readonly number[]): ((row: number, column: number) => boolean) => {
    const sums = new Map<number, Sum>();
    return (row, column) => {
      const sum = sums.get(column) ?? new Sum(table.cells(rows, [column]));
      sums.set(column, sum);
      return sum.equals(table.cell(row, column));
    };
  };
  const isSumOfAll = sumsOver(sized);
  const isSumAbove = sumsOver(sized.slice(0, -1));
  function isTotals(row: number, own: number): boolean {
    const others = (): number[] => named.filter((column) => column !== own);
    if (saysTotal(row)) {
      const isOwnFlow = (column: number): boolean =>
        isNumeric(table.cell(row, column)) && !isSumOfAll(row, column);
      return isPositive(table.cell(row, own)) || ![...sizes, ...others()].some(isOwnFlow);
    }
    if (row !== sized.at(-1) || !isSumAbove(row, sizes[0])) return false;
    const crossing = table.cell(row, own);
    if (!isMissing(crossing) && !isPositive(crossing)) return false;
    const isMarginOver = (over: number[]): boolean => isSumColumn(table, sized.slice(0, -1), own, over);
    return (
      others().every((column) => isSumAbove(row, column)) &&
      (isMarginOver(others()) || isMarginOver([...sizes, ...others()]))
    );
  }
  return {
    name,
    figures: [...sizes, ...named],
    isItem(row): boolean {
      const own = ownColumn(row);
      return own !== undefined && (table.isNote(row) || (hasSize(row) && !isTotals(row, own)));
    },
  };
}

/** The rows of a matrix that are vessels. Lines at its foot with no column and no flows are something else. */
export function matrixRows(vesselColumns: VesselColumns, forms: Forms, usage: CellUsage): VesselRows {
  const { table, name, sizes } = vesselColumns;
  const listing = listingOf(vesselColumns, usage);
  const list = vesselRows(vesselColumns, listing, Infinity, usage);
  const flows = listing.figures.filter((column) => !sizes.includes(column));
  const hasFlows = (row: number): boolean => flows.some((column) => table.cell(row, column) !== '');
  const isOwn = (row: number): boolean =>
    hasFlows(row) ||
    flows.some((column) => looseName(table.header[column]) === looseName(table.text(row, name)));
  if (forms === 'plain' || flows.length < 2) return list;
  const end = list.rows.findLastIndex((row) => listing.isItem(row) || isOwn(row)) + 1;
  for (const row of list.rows.slice(end)) {
    const cells = [name, ...sizes].map((column) => table.text(row, column)).filter(Boolean);
    usage.findings.warn(
      table.place(row),
      `${quotedList(cells)} has no column and no flows, so it ${NOTE_IGNORED}`,
    );
    usage.excuse(table.sheet, [row], [name, ...sizes]);
  }
  return { ...list, rows: list.rows.slice(0, end) };
}
