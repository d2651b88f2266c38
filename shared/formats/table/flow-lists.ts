import { InputError } from '../../problem/errors.ts';
import { quoted, quotedList } from '../findings.ts';
import { type Cell, isBlank, isMissing } from '../numerals.ts';
import { isFigure, isTitleAt } from './figures.ts';
import {
  amountRank,
  type ListColumns,
  listColumns,
  type RoleOf,
  roleByHeading,
  roleByShape,
} from './flow-headers.ts';
import { hasVesselHeadings, isRulesHeader } from './headings.ts';
import type { Ledger } from './ledger.ts';
import { type Sheet, sheetPlace, Table } from './sheet.ts';
import { withoutSummaries } from './summaries.ts';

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

interface Block extends ListColumns {
  readonly table: Table;
}

/** A long list repeats a few names, and each needs only one look. */
function remembering(roleOf: RoleOf): RoleOf {
  const plain = new Set<Cell>();
  return (cell) => {
    if (typeof cell === 'number' || plain.has(cell)) return undefined;
    const role = roleOf(cell);
    if (role === undefined && plain.size < MOST_REMEMBERED) plain.add(cell);
    return role;
  };
}

function spanOf({ from, to, amounts }: ListColumns): [number, number] {
  return [Math.min(from, to, amounts[0]), Math.max(from, to, amounts[0]) + 1];
}

/** Each list of a sheet, down to the next header in its columns or that header's title. */
function blocksOf(sheet: Sheet, roleOf: RoleOf, isName: IsName | undefined): Block[] {
  const { rows } = sheet;
  const quickRoleOf = remembering(roleOf);
  const blocks: Block[] = [];
  let open: (ListColumns & { row: number })[] = [];
  for (const [row, cells] of rows.entries()) {
    const headed = listColumns(cells, rows[row + 1] ?? [], quickRoleOf, isName);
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

/** Of several columns of amounts, a count of boxes: a crane moves a box whatever its size. */
function chooseAmount({ table, amounts }: Block, ledger: Ledger): number {
  const isFilled = (column: number): boolean =>
    table.bodyRows.some((row) => isFigure(table.cell(row, column)));
  const rank = (column: number): number => amountRank(table.header[column]);
  const [best = amounts[0], ...others] = amounts.filter(isFilled).sort((a, b) => rank(a) - rank(b));
  if (others.length > 0) {
    const ignored = quotedList(others.map((column) => table.header[column]));
    const choice = `${quoted(table.header[best])} was taken for the containers, and not ${ignored}`;
    ledger.findings.warn(table.place(table.headerRow, best), choice);
    ledger.excuse(table.sheet, [table.headerRow, ...table.bodyRows], others);
  }
  return best;
}

function listOf(block: Block, ledger: Ledger): FlowList {
  const { table, from, to, first, end } = block;
  const amount = chooseAmount(block, ledger);
  const isEnd = (cell: Cell): boolean => !isBlank(cell);
  const isUnits = (row: number): boolean =>
    isMissing(table.cell(row, from)) && isMissing(table.cell(row, to)) && !isFigure(table.cell(row, amount));
  // A margin such as `All, All` has both ends too, but the same.
  const isItem = (row: number): boolean =>
    isEnd(table.cell(row, from)) &&
    isEnd(table.cell(row, to)) &&
    table.cell(row, from) !== table.cell(row, to);
  const filled = ledger.rowsOf(table, [from, to, amount]).filter((row) => !isUnits(row));
  const rows = withoutSummaries(table, filled, { name: from, figures: [amount], isItem }, ledger);
  ledger.useTable(table, rows, [from, to, amount]);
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
export function findFlowLists(sheets: readonly Sheet[], ledger: Ledger, isName?: IsName): FlowList[] {
  const found = new Map<Sheet, Block[]>();
  const search = (sheet: Sheet, roleOf: RoleOf | undefined): void => {
    const blocks = roleOf ? blocksOf(sheet, roleOf, isName) : [];
    if (blocks.length > 0) found.set(sheet, blocks);
  };
  for (const sheet of sheets) search(sheet, roleByHeading);
  if (isName && [...found.keys()].every(({ hidden }) => hidden)) {
    for (const sheet of sheets) if (!found.has(sheet)) search(sheet, roleByShape(sheet, isName));
  }
  const chosen = chooseSheet([...found.keys()], FLOWS_SHEET);
  if (!chosen) return [];
  for (const [sheet, blocks] of found) {
    if (sheet === chosen) continue;
    ledger.findings.warn(sheetPlace(sheet), `its flows were ignored in favour of ${sheetPlace(chosen)}`);
    for (const { table, from, to, amounts } of blocks) {
      ledger.excuse(sheet, [table.headerRow, ...table.bodyRows], [from, to, ...amounts]);
    }
  }
  return (found.get(chosen) ?? []).map((block) => listOf(block, ledger));
}
