import { type Cell, isBlank, isMissing } from '../numerals.ts';
import { isFigure } from './figures.ts';
import { columnOf, unitNamed } from './headings.ts';
import { cellKey, type Sheet } from './sheet.ts';

type Position = readonly [row: number, column: number];

/** A label and its value, in cells of their own. */
export interface Statement {
  readonly value: Position;
  /** A unit between the two, or else the cell after the value. */
  readonly beside: string;
  /** All that it takes up. */
  readonly cells: readonly Position[];
}

/** A label may be merged over a few cells, or have a colon or a unit in the next. */
const FARTHEST_VALUE = 4;

function rightOf(
  sheet: Sheet,
  row: number,
  column: number,
  isValue: (cell: Cell) => boolean,
): Statement | undefined {
  const cells = sheet.rows[row];
  let unit: string | undefined;
  for (let at = column + 1; at < cells.length && at <= column + FARTHEST_VALUE; at++) {
    const text = String(cells[at]);
    if (unitNamed(text)) unit = text;
    else if (!isMissing(text) && !/^[:=]$/.test(text)) {
      if (!isValue(cells[at])) return undefined;
      const beside = unit ?? String(cells[at + 1] ?? '');
      const end = !unit && unitNamed(beside) ? at + 1 : at;
      const taken = Array.from({ length: end - column + 1 }, (_, i): Position => [row, column + i]);
      return { value: [row, at], beside, cells: taken };
    }
  }
  return undefined;
}

/** The filled cells under a label, if they all say the same: an export repeats a setting in every row. */
function under(sheet: Sheet, row: number, column: number, isInTable: boolean): Statement | undefined {
  const { rows, dates } = sheet;
  const same = (at: number): string => `${rows[at][column]} ${dates?.get(cellKey(at, column))?.serial}`;
  const cells: Position[] = [[row, column]];
  for (let at = row + 1; at < rows.length && rows[at].some((cell) => cell !== ''); at++) {
    const cell = rows[at][column] ?? '';
    if (!isInTable && at > row + 1 && !isFigure(cell)) break;
    if (isMissing(cell)) continue;
    if (same(at) !== same(row + 1) || (!isInTable && at > row + 1)) return undefined;
    cells.push([at, column]);
  }
  return { value: [row + 1, column], beside: '', cells };
}

/** The value of the label in a cell: beside it or under it. */
export function statementAt(
  sheet: Sheet,
  row: number,
  column: number,
  mayBeText: boolean,
  isLabel: (cell: Cell) => boolean,
): Statement | undefined {
  const [cells, below = []] = [sheet.rows[row], sheet.rows[row + 1]];
  const isValue = (cell: Cell): boolean =>
    isFigure(cell) || /^#[A-Z]/.test(String(cell)) || (mayBeText && !isMissing(cell) && !isLabel(cell));
  const isInTable = !isBlank(cells[column - 1] ?? '') && columnOf(cells, 'vessel') >= 0;
  const hasValueBelow = isValue(below[column] ?? '') && columnOf(below, 'vessel') < 0;
  if (isInTable) return hasValueBelow ? under(sheet, row, column, true) : undefined;
  const beside = rightOf(sheet, row, column, isValue);
  if (beside || !hasValueBelow) return beside;
  // Words under a label that was left blank may be the next label, with a value of its own.
  const isRowOfLabels = [cells[column - 1], cells[column + 1]].some((cell) => isLabel(cell ?? ''));
  const isOwnValue = isFigure(below[column]) || isRowOfLabels || isBlank(below[column + 1] ?? '');
  return isOwnValue ? under(sheet, row, column, false) : undefined;
}
