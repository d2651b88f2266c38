// A list may come in sections, such as "Alongside" and "Expected", each under a header of its own.
import { looseName } from '../../names.ts';
import type { Cell } from '../../numerals.ts';
import { cellKey, type Row, type Sheet } from '../../table/sheet.ts';
import { holdsDate } from './columns.ts';

const isWords = (row: Row): boolean => row.every((cell) => typeof cell === 'string' && !/^\d/.test(cell));

/** The sheet with all its sections under the first header, which gains the headings that only the others have. */
export function withSectionsJoined(sheet: Sheet, isHeader: (row: Row) => boolean): Sheet {
  const tops = [...sheet.rows.keys()].filter((row) => isWords(sheet.rows[row]) && isHeader(sheet.rows[row]));
  // A header that is merged over two rows repeats itself.
  if (tops.length < 2 || tops[1] === tops[0] + 1) return sheet;
  const header = sheet.rows[tops[0]].map(String);
  const rows = [...sheet.rows];
  const dates = new Map(sheet.dates);
  const origins = new Map<number, number>();
  for (const [k, top] of [...tops.entries()].slice(1)) {
    const targets: number[] = [];
    for (const heading of sheet.rows[top].map(String)) {
      const same = header.findIndex(
        (other, column) => looseName(other) === looseName(heading) && !targets.includes(column),
      );
      targets.push(same < 0 ? header.push(heading) - 1 : same);
    }
    rows[top] = [];
    let isApart = false;
    for (let row = top + 1; row < (tops[k + 1] ?? rows.length); row++) {
      const cells = sheet.rows[row];
      // After an empty line, words without a date head a table of something else.
      const filled = cells.filter((cell) => cell !== '').length;
      if (isApart && filled > 1 && !cells.some((_, column) => holdsDate(sheet, row, column))) break;
      isApart = filled === 0 || (isApart && filled === 1);
      const moved: Cell[] = header.map(() => '');
      for (const column of cells.keys()) dates.delete(cellKey(row, column));
      for (const [column, cell] of cells.entries()) {
        const target = targets[column] ?? moved.length;
        const date = sheet.dates?.get(cellKey(row, column));
        moved[target] = cell;
        origins.set(cellKey(row, target), column);
        if (date) dates.set(cellKey(row, target), date);
      }
      rows[row] = moved;
    }
  }
  return { ...sheet, rows: rows.with(tops[0], header), dates, origins };
}
