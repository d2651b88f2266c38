import { quoted, quotedList } from '../findings.ts';
import type { CellUsage } from './cell-usage.ts';
import { isFigure, readingsOf } from './figures.ts';
import type { ListBlock } from './flow-headers.ts';
import { isHeading } from './headings.ts';

/** A box of 45 feet. */
const MOST_TEU_PER_BOX = 2.25;

/** In English, French or Russian; or FEU, which is two. */
function countsTeu(heading: string): boolean {
  return /(teu|feu|evp|дфэ)s?(?!\p{Ll})/u.test(heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase());
}

/** The lower, the more surely a heading counts boxes. */
function amountRank(heading: string): number {
  if (countsTeu(heading)) return 4;
  if (isHeading(heading, 'containers')) return 0;
  if (isHeading(heading, /^(volume|units)$/)) return 2;
  const isCount =
    isHeading(heading, 'amount') || isHeading(heading, 'total') || /^([ck]ont[ae]i?n|контейн)/i.test(heading);
  return isCount ? 1 : 3;
}

/** Whatever its heading, a column counts the boxes if each row has from half as many as its TEU to as many. */
function boxesBeside(block: ListBlock, teu: number): number | undefined {
  const { table, from, to, first, end } = block;
  const figureAt = (row: number, column: number): number => readingsOf(table.cell(row, column))[0];
  const rows = table.bodyRows.filter((row) => figureAt(row, teu) > 0);
  const countsBoxes = (column: number): boolean =>
    rows.every((row) => {
      const teuPerBox = figureAt(row, teu) / figureAt(row, column);
      return teuPerBox >= 1 && teuPerBox <= MOST_TEU_PER_BOX;
    });
  const others = [...table.header.keys()]
    .slice(first, end)
    .filter((column) => ![from, to, teu].includes(column) && !isHeading(table.header[column], 'index'));
  return rows.length > 1
    ? others.find((column) => table.header[column] !== '' && countsBoxes(column))
    : undefined;
}

/** Of several columns of amounts, a count of boxes: a crane moves a box whatever its size. */
export function chooseAmount(block: ListBlock, usage: CellUsage): number {
  const { table, amounts } = block;
  const isFilled = (column: number): boolean =>
    table.bodyRows.some((row) => isFigure(table.cell(row, column)));
  const rank = (column: number): number => amountRank(table.header[column]);
  const ranked = amounts.filter(isFilled).sort((a, b) => rank(a) - rank(b));
  const boxes = countsTeu(table.header[ranked[0]] ?? '') ? boxesBeside(block, ranked[0]) : undefined;
  const best = boxes ?? ranked[0] ?? amounts[0];
  const others = ranked.filter((column) => column !== best);
  if (others.length > 0) {
    const ignored = quotedList(others.map((column) => table.header[column]));
    const choice = `${quoted(table.header[best])} was taken for the containers, and not ${ignored}`;
    usage.findings.warn(table.place(table.headerRow, best), choice);
    usage.excuse(table.sheet, [table.headerRow, ...table.bodyRows], others);
  }
  return best;
}
