// The short lists beside the calls: quays, depths, closures and so on. Each is known by its header, on any sheet.

import { withoutSummaries } from '../../guess/guess.ts';
import { type Cell, isMissing } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { holdsFigure, isFigure } from '../../table/figures.ts';
import { isHeading, isSizeHeading } from '../../table/headings.ts';
import { PROBLEM } from '../../table/setting-labels.ts';
import { type Row, type Sheet, sheetPlace, Table } from '../../table/sheet.ts';
import { SETTINGS } from '../fields.ts';
import { fieldHeaded, isTimeField } from '../headings.ts';
import { checkCount } from '../limits.ts';
import { fieldsOf, type ListName, mostItemsOf } from '../list-fields.ts';
import { isArrivalHeading } from './call-columns.ts';
import { columnsIn, holdsDate, type TimeColumns, timeColumnsOf } from './columns.ts';

const TIME_HEADED_ALIKE: Record<string, string> = { from: 'since', to: 'until' };

/** On a sheet or under a title that speaks of tides, a plain period is a tide window. */
const ABOUT_TIDES = /^\s*tid(e|al)( ?windows?|s)?\s*$/i;
const PLAIN_PERIOD = { since: /^(since|from|start|opens)$/, until: /^(until|to|end|closes)$/ };

/** Beside a terminal's headings, these show a list of vessels, or of stretches. */
const NOT_OF_A_TERMINAL = /^((vessel|ship)( name)?|from|to)$/;

export interface List {
  readonly table: Table;
  readonly rows: readonly number[];
  /** A field that is not required may have none. */
  readonly columns: Record<string, TimeColumns>;
}

type Headed = Record<string, number[]>;

const isWords = (cell: Cell): boolean => !isMissing(cell) && !isFigure(cell);
/** Not a long sentence, and not a row of a list, which has figures. */
const mayBeHeading = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < 40 && /^\p{L}/u.test(cell);

/** Of each run of filled cells that has all the headings, and none that is foreign to the list. */
function headersIn(
  cells: Row,
  fieldAt: (column: number) => string | undefined,
  isForeign: (column: number) => boolean,
  isWhole: (run: Headed) => boolean,
): Headed[] {
  const headers: Headed[] = [];
  let run: Headed = {};
  let isOther = false;
  for (let column = 0; column <= cells.length; column++) {
    const cell = cells[column] ?? '';
    const field = mayBeHeading(cell) ? fieldAt(column) : undefined;
    if (field) run[field] = [...(run[field] ?? []), column];
    else if (cell !== '') isOther ||= isForeign(column);
    if (cell !== '') continue;
    if (!isOther && isWhole(run)) headers.push(run);
    // A heading that is merged over a date and a time leaves one cell empty.
    else if (!isOther && 'since' in run && cells[column + 1]) continue;
    run = {};
    isOther = false;
  }
  return headers;
}

/** True if a header has all that the list needs. With quays, a stretch may be all of one. */
function isWholeHeader(list: ListName, run: Headed, hasQuays: boolean): boolean {
  const isStretch = list === 'closures' || list === 'depths';
  if (isStretch && !(run.from && run.to) && !(hasQuays && run.quay)) return false;
  return fieldsOf(list).every(([field, { required }]) => !required || run[field]);
}

function isSettingLabel(cell: Cell): boolean {
  const [words] = String(cell).split(/[:=]/, 1);
  return isHeading(words, PROBLEM.label) || SETTINGS.some(([, { label }]) => isHeading(words, label));
}

/** A list goes on to the next header in its columns, or to the title of that. A terminal's ends at a setting too. */
function endOf(sheet: Sheet, top: number, columns: readonly number[], endsAtSetting: boolean): number {
  const first = Math.min(...columns);
  const last = Math.max(...columns);
  let isApart = false;
  for (let row = top + 1; row < sheet.rows.length; row++) {
    const own = sheet.rows[row].slice(first, last + 1).filter((cell) => !isMissing(cell));
    if (endsAtSetting && mayBeHeading(own[0]) && isSettingLabel(own[0])) return row;
    const isHeaderLike = own.length > 0 && own.every((cell) => isWords(cell));
    if (
      isHeaderLike &&
      (isApart || (own.length > 1 && row > top + 1 && !own.some((cell) => /\d/.test(String(cell)))))
    )
      return row;
    isApart = own.length === 0;
  }
  return sheet.rows.length;
}

const UNIT =
  /^[[(]?(in )?(m|ft|feet|met(er|re)s|sections|h|hrs|hours|days|min|minutes|date|time|local|lt|utc|-|[dmyh]+([-./: ][dmyh]+)+)[\])]?$/i;

/** A row of units, or of "date" and "time", straight under the header. */
export function unitsRowOf(table: Table): number | undefined {
  const row = table.headerRow + 1;
  const filled = table.sheet.rows[row]?.filter((cell) => cell !== '') ?? [];
  return filled.length > 0 && filled.every((cell) => UNIT.test(String(cell))) ? row : undefined;
}

/** A title such as "Depths" over a table is no rule that was passed over. */
export function excuseTitle({ sheet, topRow }: Table, usage: CellUsage): void {
  const filled = sheet.rows[topRow - 1]?.filter((cell) => cell !== '') ?? [];
  const isTitle = (cell: Cell): boolean =>
    /^\D{1,20}$/.test(String(cell)) && String(cell).split(' ').length <= 2;
  if (filled.length > 0 && filled.every(isTitle)) usage.excuse(sheet, [topRow - 1]);
}

const LABEL = /^(name|berth|section|zone|reasons?|why|descriptions?|notes?|remarks?|comments?)$/;

/** A stretch may have a name, and a closure a reason such as "Dredging". Neither is a further rule. */
function excuseLabels(table: Table, rows: readonly number[], usage: CellUsage): void {
  for (const [column, heading] of table.header.entries()) {
    if (isHeading(heading, LABEL) && !rows.some((row) => holdsFigure(table.cell(row, column))))
      usage.excuse(table.sheet, [table.headerRow, ...rows], [column]);
  }
}

/** Every list of that kind, with its cells marked as used. Hidden sheets count only if no other has one. */
export function findLists(
  sheets: readonly Sheet[],
  list: ListName,
  usage: CellUsage,
  hasQuays = list === 'craneOutages',
): List[] {
  const specs = fieldsOf(list).filter(([field]) => hasQuays || field !== 'quay');
  const headings = Object.fromEntries(specs.map(([field, { heading }]) => [field, heading]));
  const isTerminals = !['closures', 'depths', 'yard'].includes(list);
  const known = new Map<Cell, string | undefined>();
  const fieldOf = (cell: Cell): string | undefined => {
    if (!known.has(cell)) known.set(cell, fieldHeaded(cell, headings));
    return known.get(cell);
  };
  const lists: List[] = [];
  for (const sheet of sheets) {
    if (sheet.hidden && lists.length > 0) break;
    for (const [top, cells] of sheet.rows.entries()) {
      const isTitled =
        list === 'tideWindows' &&
        [sheet.name, sheet.rows[top - 1]?.[0]].some((title) => ABOUT_TIDES.test(String(title)));
      if (!cells.some((cell) => mayBeHeading(cell) && (isTitled || fieldOf(cell)))) continue;
      // "From" and "To" head a stretch or a time, as the cells under them show.
      const fieldAt = (column: number): string | undefined => {
        const field = fieldOf(cells[column]);
        const plain = fieldHeaded(cells[column], PLAIN_PERIOD);
        const isTime = field ? field in TIME_HEADED_ALIKE : list === 'craneOutages';
        if (isTitled) return field ?? plain;
        return isTime && holdsDate(sheet, top + 1, column)
          ? (TIME_HEADED_ALIKE[field ?? ''] ?? plain)
          : field;
      };
      const isForeign = (column: number): boolean => {
        const cell = cells[column];
        if (isTerminals && (isFigure(cell) || isHeading(cell, NOT_OF_A_TERMINAL))) return true;
        return (
          mayBeHeading(cell) &&
          usage.isLeft(sheet, top, column) &&
          (isSizeHeading(cell) || isArrivalHeading(cell))
        );
      };
      for (const headed of headersIn(cells, fieldAt, isForeign, (run) =>
        isWholeHeader(list, run, hasQuays),
      )) {
        const fields = specs.flatMap(([field]) => (headed[field] ? field : []));
        const firsts = specs.flatMap(([field, { required }]) =>
          required || field in TIME_HEADED_ALIKE ? (headed[field]?.[0] ?? []) : [],
        );
        if (!firsts.every((column) => usage.isLeft(sheet, top, column))) continue;
        const table = new Table(
          sheet,
          top,
          endOf(sheet, top, [...firsts, ...(headed.quay ?? [])], isTerminals),
        );
        const columnsOf = (field: string): TimeColumns =>
          isTimeField(field) ? timeColumnsOf(table, headed[field]) : { column: headed[field][0] };
        const columns = Object.fromEntries(fields.map((field) => [field, columnsOf(field)]));
        const used = fields.flatMap((field) => columnsIn(columns[field]));
        const unitsRow = unitsRowOf(table);
        const filled = usage.rowsOf(table, used).filter((row) => row !== unitsRow);
        const earlier = lists.reduce((count, { rows }) => count + Math.max(1, rows.length), 0);
        checkCount(earlier + filled.length, mostItemsOf(list), 'rows', sheetPlace(sheet));
        const isItem = (row: number): boolean =>
          !(isTerminals && isHeading(table.cell(row, firsts[0]), 'total')) &&
          firsts.every((column) => !isMissing(table.cell(row, column)));
        const rows = withoutSummaries(
          table,
          filled,
          { name: firsts[0], figures: firsts.slice(-1), isItem },
          usage,
        );
        usage.useTable(table, rows, used);
        excuseTitle(table, usage);
        excuseLabels(table, rows, usage);
        lists.push({ table, rows, columns });
      }
    }
  }
  return lists;
}
