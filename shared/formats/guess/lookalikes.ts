// In a list of names and lengths, a label with a figure looks just like a vessel without flows.
import { type Findings, quoted } from '../findings.ts';
import { LIMITS } from '../limits.ts';
import { isBlank } from '../numerals.ts';
import { namedColumns, type VesselColumns, type VesselRows } from '../order/table/vessel-columns.ts';
import type { CellUsage } from '../table/cell-usage.ts';
import { labelsMeasure, readingsOf } from '../table/figures.ts';
import { isHeading, splitHeading } from '../table/headings.ts';
import { CLEARANCE, PROBLEM, QUAY_LENGTH } from '../table/setting-labels.ts';

const LONGEST_SHIP = { m: 460, ft: 1510 };
/** A figure under this, and under half of every ship in the list, is hardly a length. */
const SHORTEST_SHIP = 50;
/** Not even a tug is shorter. */
const SHORTEST_BOAT = 22;

function sizeAt({ table, sizes }: VesselColumns, row: number): number {
  return Math.max(...readingsOf(table.cell(row, sizes[0])).map((size) => size || 0));
}

function shortestBeside(vesselColumns: VesselColumns, ships: readonly number[]): number {
  return ships.reduce((least, row) => Math.min(least, sizeAt(vesselColumns, row) / 2), SHORTEST_SHIP);
}

export function isLongerThanAnyShip(vesselColumns: VesselColumns, row: number): boolean {
  const { unit } = splitHeading(vesselColumns.table.header[vesselColumns.sizes[0]]);
  return sizeAt(vesselColumns, row) > LONGEST_SHIP[unit === 'ft' ? 'ft' : 'm'];
}

/** False where the lengths are in sections or a unit of the planner's own, so that a figure's size tells nothing. */
function isInScale(vesselColumns: VesselColumns, ships: readonly number[]): boolean {
  return ships.every(
    (row) => sizeAt(vesselColumns, row) >= SHORTEST_SHIP && !isLongerThanAnyShip(vesselColumns, row),
  );
}

/** The rows with a size that follow the header, up to the first gap. */
function unbrokenRows(vesselColumns: VesselColumns): number[] {
  const rows = vesselColumns.table.bodyRows
    .slice(0, LIMITS.vessels)
    .filter((row) => sizeAt(vesselColumns, row) > 0);
  const gap = rows.findIndex((row, i) => i > 0 && row > rows[i - 1] + 1);
  return gap < 0 ? rows : rows.slice(0, gap);
}

/** Vessels called Clearance or the like. Only at the list's foot, and too short for a ship, is that the setting. */
export function namesLikeSettings(vesselColumns: VesselColumns, findings: Findings): string[] {
  const { table, name } = vesselColumns;
  const reads = (row: number, label?: RegExp): boolean =>
    label !== undefined && isHeading(table.cell(row, name), label);
  const rows = unbrokenRows(vesselColumns).filter((row) => !reads(row, QUAY_LENGTH.label));
  const isAlike = (row: number): boolean =>
    reads(row, CLEARANCE.label) ||
    reads(row, PROBLEM.label) ||
    (reads(row, QUAY_LENGTH.labelWithUnit) && !isLongerThanAnyShip(vesselColumns, row));
  if (!rows.some(isAlike)) return [];
  // In a matrix, a vessel is what has a column.
  const columns = namedColumns(vesselColumns);
  if (columns.length > 1) return columns.flatMap((column) => table.header[column]);
  const ships = rows.filter((row) => !isAlike(row));
  const shortest = isInScale(vesselColumns, ships) ? shortestBeside(vesselColumns, ships) : 0;
  return rows.filter(isAlike).flatMap((row) => {
    const text = table.text(row, name);
    const isSetting =
      reads(row, CLEARANCE.label) && row > (ships.at(-1) ?? row) && sizeAt(vesselColumns, row) < shortest;
    if (!isSetting) return text;
    findings.warn(table.place(row), `${quoted(text)} was taken for the setting, and not for a vessel`);
    return [];
  });
}

/** What a row is that has no flows: `doubtful` keeps its berth, with a warning. */
type Idle = 'vessel' | 'doubtful' | 'measure';

/** Judges the rows without flows. One such as `Spare metres, 20` under the last of the `ships` is a measure. */
export function idleJudge(vesselColumns: VesselColumns, ships: readonly number[]): (row: number) => Idle {
  const { table, name } = vesselColumns;
  const shortest = shortestBeside(vesselColumns, ships);
  const sizesTell = isInScale(vesselColumns, ships);
  return (row) => {
    const text = table.text(row, name);
    const size = sizeAt(vesselColumns, row);
    if (isHeading(text, CLEARANCE.label)) return 'doubtful';
    if (row < (ships.at(-1) ?? Infinity) || size === 0) return 'vessel';
    if (/\blength\b/i.test(text) || (sizesTell && labelsMeasure(text) && size < shortest)) return 'measure';
    if (
      !sizesTell ||
      (size >= Math.min(SHORTEST_BOAT, shortest / 2) && !isLongerThanAnyShip(vesselColumns, row))
    )
      return 'vessel';
    return table.sheet.rows.slice(ships.at(-1), row).some((cells) => cells.every(isBlank))
      ? 'measure'
      : 'doubtful';
  };
}

/** A list without its measures. Warns of those and of the doubtful rows. */
export function withoutMeasures(
  list: VesselRows,
  judge: (row: number) => Idle,
  usage: CellUsage,
): VesselRows {
  const { table, name, sizes } = list;
  const rows = list.rows.filter((row) => {
    const kind = judge(row);
    if (kind === 'vessel') return true;
    const stated = quoted(`${table.text(row, name)}: ${table.text(row, sizes[0])}`);
    const outcome =
      kind === 'measure'
        ? 'so it was ignored'
        : 'but was taken for one; if it is none, move it above the header';
    usage.findings.warn(table.place(row), `${stated} has no flows and looks like no vessel, ${outcome}`);
    if (kind === 'measure') usage.excuse(table.sheet, [row], [name, ...sizes]);
    return kind === 'doubtful';
  });
  return { ...list, rows };
}
