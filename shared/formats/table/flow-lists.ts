import { InputError } from '../../problem/errors.ts';
import { withoutSummaries } from '../guess/guess.ts';
import { type Cell, isBlank, isMissing } from '../numerals.ts';
import type { CellUsage } from './cell-usage.ts';
import { isFigure, isTitleAt } from './figures.ts';
import { chooseAmount } from './flow-amounts.ts';
import {
  type ListBlock,
  type ListColumns,
  listColumns,
  type RoleOf,
  roleByHeading,
  roleByShape,
} from './flow-headers.ts';
import { hasVesselHeadings, isRulesHeader } from './headings.ts';
import { type Sheet, sheetPlace, Table } from './sheet.ts';

/** A row per flow. It takes up the columns from `first` to before `end`. */
export interface FlowList {
  readonly table: Table;
  readonly from: number;
  readonly to: number;
  readonly amount: number;
  readonly rows: readonly number[];
  readonly first: number;
  readonly end: number;
}

const MOST_LISTS = 500;
const MOST_REMEMBERED = 10_000;

type IsName = (text: string) => boolean;

/** A long list repeats a few names, and each needs only one look. */
function quickRoleByHeading(): RoleOf {
  const plain = new Set<Cell>();
  return (cell) => {
    if (typeof cell === 'number' || cell < 'A' || plain.has(cell)) return undefined;
    const role = roleByHeading(cell);
    if (role === undefined && plain.size < MOST_REMEMBERED) plain.add(cell);
    return role;
  };
}

function spanOf({ from, to, amounts }: ListColumns): [number, number] {
  return [Math.min(from, to, amounts[0]), Math.max(from, to, amounts[0]) + 1];
}

/** Each list of a sheet, down to the next header in its columns or that header's title. */
function blocksOf(sheet: Sheet, roleOf: RoleOf, isName: IsName | undefined): ListBlock[] {
  const { rows } = sheet;
  const blocks: ListBlock[] = [];
  let open: (ListColumns & { row: number })[] = [];
  for (const [row, cells] of rows.entries()) {
    const headed = listColumns(cells, rows[row + 1] ?? [], roleOf, isName);
    if (headed.length === 0 && open.every(({ amounts }) => isFigure(cells[amounts[0]] ?? ''))) continue;
    // A header that is repeated, as on each printed page, goes on with the same list.
    const isRepeated = (list: ListColumns): boolean =>
      open.some(
        (old) =>
          old.from === list.from &&
          [old.from, old.to, ...old.amounts].every((at) => rows[old.row][at] === cells[at]),
      );
    const starting = headed.filter((list) => !isRepeated(list));
    const ending = open.filter((list) => {
      const [left, right] = spanOf(list);
      const own = cells.slice(left, right);
      const isTaken = starting.map(spanOf).some(([first, end]) => first < right && left < end);
      return isTaken || hasVesselHeadings(own) || isRulesHeader(own);
    });
    const endRow = isTitleAt(sheet, row - 1) ? row - 1 : row;
    for (const list of ending) blocks.push({ ...list, table: new Table(sheet, list.row, endRow) });
    open = [...open.filter((list) => !ending.includes(list)), ...starting.map((list) => ({ ...list, row }))];
    if (blocks.length + open.length > MOST_LISTS) {
      throw new InputError({
        place: sheetPlace(sheet),
        cause: `has more lists of flows than the limit of ${MOST_LISTS}`,
      });
    }
  }
  return [...blocks, ...open.map((list) => ({ ...list, table: new Table(sheet, list.row) }))];
}

function listOf(block: ListBlock, usage: CellUsage, isName: IsName | undefined): FlowList {
  const { table, from, to, first, end } = block;
  const amount = chooseAmount(block, usage);
  const isEnd = (cell: Cell): boolean => !isBlank(cell);
  const isUnits = (row: number): boolean =>
    isMissing(table.cell(row, from)) && isMissing(table.cell(row, to)) && !isFigure(table.cell(row, amount));
  // A margin such as `All, All` has both ends too, but the same.
  const isItem = (row: number): boolean =>
    isEnd(table.cell(row, from)) &&
    isEnd(table.cell(row, to)) &&
    table.cell(row, from) !== table.cell(row, to);
  // A line such as `Cranes, 4` is left for the ledger to speak of.
  const isLabelAndFigure = (row: number): boolean =>
    table.cell(row, amount) === '' &&
    isFigure(table.cell(row, to)) &&
    !isFigure(table.cell(row, from)) &&
    !isName?.(table.text(row, from));
  const filled = usage
    .rowsOf(table, [from, to, amount])
    .filter((row) => !isUnits(row) && !isLabelAndFigure(row));
  const rows = withoutSummaries(table, filled, { name: from, figures: [amount], isItem }, usage);
  usage.useTable(table, rows, [from, to, amount]);
  return { table, from, to, amount, rows, first, end };
}

/** The sheet of that name or else the first, but any visible one before a hidden one. */
export function chooseSheet(sheets: readonly Sheet[], name: RegExp): Sheet | undefined {
  const visible = sheets.filter(({ hidden }) => !hidden);
  const candidates = visible.length > 0 ? visible : sheets;
  return candidates.find((sheet) => name.test(sheet.name ?? '')) ?? candidates[0];
}

export const FLOWS_SHEET = /^\s*flows?\s*$/i;

/**
 * The lists of flows on one of the sheets, side by side or one under another, with their cells marked as used.
 * They are known by their headings or, given `isName`, by two columns of names and one of numbers.
 */
export function findFlowLists(sheets: readonly Sheet[], usage: CellUsage, isName?: IsName): FlowList[] {
  const found = new Map<Sheet, ListBlock[]>();
  const search = (sheet: Sheet, roleOf: RoleOf | undefined): void => {
    const blocks = roleOf ? blocksOf(sheet, roleOf, isName) : [];
    if (blocks.length > 0) found.set(sheet, blocks);
  };
  for (const sheet of sheets) search(sheet, quickRoleByHeading());
  if (isName && [...found.keys()].every(({ hidden }) => hidden)) {
    for (const sheet of sheets) if (!found.has(sheet)) search(sheet, roleByShape(sheet, isName));
  }
  const chosen = chooseSheet([...found.keys()], FLOWS_SHEET);
  if (!chosen) return [];
  for (const [sheet, blocks] of found) {
    if (sheet === chosen) continue;
    usage.findings.warn(sheetPlace(sheet), `its flows were ignored in favour of ${sheetPlace(chosen)}`);
    for (const { table, from, to, amounts } of blocks) {
      usage.excuse(sheet, [table.headerRow, ...table.bodyRows], [from, to, ...amounts]);
    }
  }
  return (found.get(chosen) ?? []).map((block) => listOf(block, usage, isName));
}
