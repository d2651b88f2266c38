// The short lists beside the calls: yard blocks, depths and closures. Each is known by its header, on any sheet.

import { withoutSummaries } from '../../guess/guess.ts';
import { type Cell, isMissing } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { holdsFigure, isFigure } from '../../table/figures.ts';
import { isHeading, isSizeHeading } from '../../table/headings.ts';
import { type Row, type Sheet, sheetPlace, Table } from '../../table/sheet.ts';
import { fieldHeaded, isTimeField } from '../headings.ts';
import { checkCount, SCHEDULE_LIMITS } from '../limits.ts';
import { isArrivalHeading } from './call-columns.ts';
import { holdsDate, type TimeColumns, timeColumnsOf } from './columns.ts';

const FROM =
  /^((quay|berth|position|stretch) )?(from|start|von|desde|van|de)( (position|metre|meter|mark))?$/;
const TO = /^((quay|berth|position|stretch) )?(to|end|bis|hasta|tot|à)( (position|metre|meter|mark))?$/;

export const YARD = {
  name: /^((yard )?blocks?( name)?|yard|name|stack)$/,
  at: /^(at|((quay|block|yard) )?(position|location|centre|center|met(re|er) mark))$/,
};
export const DEPTHS = {
  from: FROM,
  to: TO,
  depth:
    /^((water|max|maximum) )?(depth|draught|draft|(wasser)?tiefe|profondeur|profundidad|calado|diepte)( alongside)?$/,
};
export const CLOSURES = {
  since: /^(since|closed (from|since)|closes|(start|from|begin) (date|time)|begins?)$/,
  until: /^(until|till|closed (to|until|till)|reopens|(end|to) (date|time))$/,
  from: FROM,
  to: TO,
};

const TIME_HEADED_ALIKE: Record<string, string> = { from: 'since', to: 'until' };

export interface List<Field extends string> {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly columns: Record<Field, TimeColumns>;
}

type Headed<Field extends string> = Record<Field, number[]>;

const isWords = (cell: Cell): boolean => !isMissing(cell) && !isFigure(cell);
/** Not a long sentence, and not a row of a list, which has figures. */
const mayBeHeading = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < 40 && /^\p{L}/u.test(cell);

/** Of each run of filled cells that has all the headings. */
function headersIn<Field extends string>(
  cells: Row,
  fields: Field[],
  fieldAt: (column: number) => Field | undefined,
): Headed<Field>[] {
  const headers: Headed<Field>[] = [];
  let run: Partial<Headed<Field>> = {};
  let isOfCalls = false;
  for (let column = 0; column <= cells.length; column++) {
    const cell = cells[column] ?? '';
    const field = mayBeHeading(cell) ? fieldAt(column) : undefined;
    if (field) run[field] = [...(run[field] ?? []), column];
    else if (mayBeHeading(cell)) isOfCalls ||= isSizeHeading(cell) || isArrivalHeading(cell);
    if (cell !== '') continue;
    if (!isOfCalls && fields.every((wanted) => run[wanted])) headers.push(run as Headed<Field>);
    // A heading that is merged over a date and a time leaves one cell empty.
    else if (!isOfCalls && 'since' in run && cells[column + 1]) continue;
    run = {};
    isOfCalls = false;
  }
  return headers;
}

/** A list goes on to the next header in its columns, or to the title of that. */
function endOf(sheet: Sheet, top: number, columns: readonly number[]): number {
  const first = Math.min(...columns);
  const last = Math.max(...columns);
  let isApart = false;
  for (let row = top + 1; row < sheet.rows.length; row++) {
    const own = sheet.rows[row].slice(first, last + 1).filter((cell) => !isMissing(cell));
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

/** Every list with those headings, with its cells marked as used. Hidden sheets count only if no other has one. */
export function findLists<Field extends string>(
  sheets: readonly Sheet[],
  headings: Record<Field, RegExp>,
  usage: CellUsage,
): List<Field>[] {
  const fields = Object.keys(headings) as Field[];
  const known = new Map<Cell, Field | undefined>();
  const fieldOf = (cell: Cell): Field | undefined => {
    if (!known.has(cell)) known.set(cell, fieldHeaded(cell, headings));
    return known.get(cell);
  };
  const lists: List<Field>[] = [];
  for (const sheet of sheets) {
    if (sheet.hidden && lists.length > 0) break;
    for (const [top, cells] of sheet.rows.entries()) {
      if (!cells.some((cell) => mayBeHeading(cell) && fieldOf(cell))) continue;
      // "From" and "To" head a stretch or a time, as the cells under them show.
      const fieldAt = (column: number): Field | undefined => {
        const field = fieldOf(cells[column]);
        const asTime = TIME_HEADED_ALIKE[field ?? ''];
        return asTime && holdsDate(sheet, top + 1, column) ? (asTime as Field) : field;
      };
      for (const headed of headersIn(cells, fields, fieldAt)) {
        const firsts = fields.map((field) => headed[field][0]);
        if (!firsts.every((column) => usage.isLeft(sheet, top, column))) continue;
        const table = new Table(sheet, top, endOf(sheet, top, firsts));
        const columnsOf = (field: Field): TimeColumns =>
          isTimeField(field) ? timeColumnsOf(table, headed[field]) : { column: headed[field][0] };
        const columns = Object.fromEntries(
          fields.map((field) => [field, columnsOf(field)]),
        ) as List<Field>['columns'];
        const used = fields.flatMap((field) => Object.values(columns[field]));
        const filled = usage.rowsOf(table, used).filter((row) => row !== unitsRowOf(table));
        checkCount(filled.length + lists.length, SCHEDULE_LIMITS.listItems, 'rows', sheetPlace(sheet));
        const isItem = (row: number): boolean =>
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
