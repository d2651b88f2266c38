import { type Findings, listed, PASSED_ON, quoted, quotedList } from '../findings.ts';
import { isMissing } from '../numerals.ts';
import type { Account, Reading } from './account.ts';
import { holdsFigure, isFigure, isIndexColumn } from './figures.ts';
import { isHeading } from './headings.ts';
import { cellPlace, columnLetters, sheetPlace } from './sheet.ts';

/** For each sheet. The rows after these get one warning together. */
const LISTED_ROWS = 6;
const LISTED_COLUMNS = 40;
/** Numbers beyond so many times the count of the rows are taken for data. */
const MOST_FILTERED = 5;

type IsTelling = (row: number, column: number) => boolean;

/** pandas and R keep a row's number when a table is sorted or filtered, and write it first, without a heading. */
function isFrameIndex({ table, rows, columns }: Reading, column: number): boolean {
  if (!/^(Unnamed: .*)?$/.test(table.header[column] ?? '') || [...columns].some((read) => read < column))
    return false;
  const texts = new Set(rows.map((row) => table.text(row, column)));
  const isRowNumber = (text: string): boolean =>
    /^\d+$/.test(text) && Number(text) < MOST_FILTERED * rows.length;
  return rows.length > 1 && texts.size === rows.length && [...texts].every(isRowNumber);
}

/** Names a table's unread columns, and adds them to `spoken`. Row numbers and remarks need no word. */
function warnOfColumns(
  account: Account,
  reading: Reading,
  spoken: Set<number>,
  isTelling: IsTelling,
  findings: Findings,
): void {
  const { table, rows, columns } = reading;
  const counts = new Map<number, { cells: number; telling: number }>();
  for (const row of rows) {
    for (const column of account.leftIn(row)) {
      if (columns.has(column) || isMissing(table.cell(row, column))) continue;
      const count = counts.get(column) ?? { cells: 0, telling: 0 };
      counts.set(column, {
        cells: count.cells + 1,
        telling: count.telling || Number(isTelling(row, column)),
      });
    }
  }
  const unread: number[] = [];
  for (const [column, { cells, telling }] of counts) {
    const heading = table.header[column] ?? '';
    const isIndex =
      (heading === '' || isHeading(heading, 'index')) &&
      (isIndexColumn(table, rows, column) || isFrameIndex(reading, column));
    // A few cells under no heading, or under a figure, are no column: they are spoken of row by row.
    const isSparse = cells < rows.length || cells < 2;
    if (!isIndex && isSparse && (heading === '' || isFigure(heading))) continue;
    spoken.add(column);
    const isRemarks = !telling && (heading === '' || isHeading(heading, 'remark'));
    if (!isIndex && !isRemarks) unread.push(column);
  }
  unread.sort((a, b) => a - b);
  for (const isPassedOn of [true, false]) {
    const alike = unread.filter((column) => account.isPassedOn(table, column) === isPassedOn);
    if (alike.length === 0) continue;
    const names = alike.map((column) =>
      table.header[column] ? quoted(table.header[column]) : `${columnLetters(column)} without a heading`,
    );
    const fate = isPassedOn ? PASSED_ON : 'ignored';
    findings.warn(
      table.place(table.headerRow, alike[0]),
      alike.length > 1
        ? `the columns ${listed(names, LISTED_COLUMNS)} were ${fate}`
        : `the column ${names[0]} was ${fate}`,
    );
  }
}

/** A year or a date that stands alone above everything that was read. */
function isTitle({ sheet, readings }: Account, row: number): boolean {
  if (readings.length === 0 || readings.some(({ table }) => table.topRow <= row)) return false;
  const filled = sheet.rows[row].filter((cell) => cell !== '');
  return (
    filled.length === 1 &&
    /^(20[2-4]\d|a date|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})$/.test(String(filled[0]))
  );
}

function warnOfRow(account: Account, row: number, column: number, findings: Findings): void {
  const { rows } = account.sheet;
  const left = account.leftIn(row);
  // From its label on, so that the figure is among the few cells that are shown.
  const shown = left.slice(Math.max(0, left.indexOf(column) - 2)).map((at) => String(rows[row][at]));
  const isHeaded = row > 0 && account.isLeft(row - 1, column) && !isFigure(rows[row - 1][column]);
  const under = isHeaded ? ` under ${quoted(String(rows[row - 1][column]))}` : '';
  findings.warn(
    cellPlace(account.sheet, row, column),
    `not understood, and ignored: ${quotedList(shown)}${under}`,
  );
}

/** Warns of the cells of a sheet that nothing has accounted for, and that are no title or remark. */
export function warnOfLeftovers(account: Account, suspect: RegExp | undefined, findings: Findings): void {
  const { sheet } = account;
  const isTelling: IsTelling = (row, column) => {
    const cell = sheet.rows[row][column];
    return holdsFigure(cell) || (suspect?.test(String(cell)) ?? false);
  };
  /** For each row of a table, the columns that have been dealt with as a whole. */
  const spokenByRow: (Set<number> | undefined)[] = new Array(sheet.rows.length);
  for (const reading of account.readings) {
    const spoken = spokenByRow[reading.rows[0]] ?? new Set<number>();
    const before = new Set([...reading.columns, ...spoken]);
    warnOfColumns(account, { ...reading, columns: before }, spoken, isTelling, findings);
    for (const row of [reading.table.headerRow, ...reading.rows]) spokenByRow[row] ??= spoken;
  }

  const strays: { row: number; column: number }[] = [];
  for (const row of sheet.rows.keys()) {
    const column = account.leftIn(row).find((at) => !spokenByRow[row]?.has(at) && isTelling(row, at));
    if (column !== undefined && !isTitle(account, row)) strays.push({ row, column });
  }
  if (sheet.hidden && account.readings.length === 0 && strays.length > 0) {
    findings.warn(sheetPlace(sheet), 'is hidden, and its figures were ignored');
    return;
  }
  const isUnreadTable = account.readings.length === 0 && strays.length > LISTED_ROWS;
  const shown = strays.slice(0, isUnreadTable ? 1 : LISTED_ROWS);
  for (const { row, column } of shown) warnOfRow(account, row, column, findings);
  const rest = strays.slice(shown.length).map(({ row }) => String(row + 1));
  if (rest.length > 0) findings.warn(sheetPlace(sheet), `more was ignored in row ${listed(rest)}`);
}
