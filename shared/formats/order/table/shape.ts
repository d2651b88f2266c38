import { Findings, quoted } from '../../findings.ts';
import { LIMITS } from '../../limits.ts';
import { isBlank } from '../../numerals.ts';
import { isFigure, isIndexColumn, isPositive, isSumColumn, readingsOf } from '../../table/figures.ts';
import { findFlowLists } from '../../table/flow-lists.ts';
import { findFlowMatrix } from '../../table/flow-matrix.ts';
import { columnOf, isHeading, isSizeHeading, splitHeading } from '../../table/headings.ts';
import { Ledger } from '../../table/ledger.ts';
import { HEADER_ROWS, type Sheet, Table } from '../../table/sheet.ts';
import { FIRST_COLUMNS, type Layout, namedColumns, vesselTester } from './layout.ts';

/** In feet; a column with larger numbers holds something else. */
const LONGEST_LENGTH = 1600;
const FIRST_SHEETS = 12;

/** A column of names and one of numbers above 0 under a header, whatever its words. */
function layoutUnder(sheet: Sheet, headerRow: number): Layout | undefined {
  const isWord = (column: number): boolean => {
    const heading = sheet.rows[headerRow][column] ?? '';
    return (
      !isBlank(heading) &&
      !isFigure(heading) &&
      !(['aside', 'index', 'total'] as const).some((kind) => isHeading(heading, kind))
    );
  };
  const first = Array.from({ length: FIRST_COLUMNS }, (_, column) => column);
  if (sheet.rows[headerRow].length < 2 || !first.some(isWord)) return undefined;
  const table = new Table(sheet, headerRow, headerRow + LIMITS.vessels + HEADER_ROWS);
  const rows = table.bodyRows.filter((row) => !table.isNote(row));
  const share = (test: (row: number) => boolean): number => rows.filter(test).length / rows.length;
  const numeric = first.filter((column) => {
    const hasSize = (row: number): boolean => isPositive(table.cell(row, column));
    return (
      isWord(column) &&
      rows.length > 1 &&
      rows.slice(0, 2).every(hasSize) &&
      share(hasSize) > 0.6 &&
      !isIndexColumn(table, rows, column)
    );
  });
  if (numeric.length === 0) return undefined;

  const heads = first.map((name) => namedColumns({ table, name, sizes: [] }));
  const isText = (column: number): boolean =>
    share((row) => !isBlank(table.cell(row, column)) && !isFigure(table.cell(row, column))) > 0.6;
  const mostHeads = Math.max(...heads.map(({ length }) => length));
  const name =
    mostHeads > 1
      ? heads.findIndex(({ length }) => length === mostHeads)
      : ([columnOf(table.header, 'vessel')].find((column) => column >= 0) ?? first.findIndex(isText));
  const flows = heads[name] ?? [];
  const candidates = numeric.filter(
    (column) => column !== name && !flows.includes(column) && !isSumColumn(table, rows, column, flows),
  );
  if (name < 0 || candidates.length === 0) return undefined;
  // Of a ship's measures, the length is the largest.
  const weight = (column: number): number => {
    const value = Math.max(...readingsOf(table.cell(rows[0], column)).map((reading) => reading || 0));
    if (isSizeHeading(table.header[column])) return Infinity;
    return value > LONGEST_LENGTH
      ? 0
      : value + (splitHeading(table.header[column]).unit ? LONGEST_LENGTH : 0);
  };
  const [size, ...asides] = candidates.sort((a, b) => weight(b) - weight(a));
  return { table: new Table(sheet, headerRow), name, sizes: [size], asides };
}

function hasFlowsElsewhere(layout: Layout, sheets: readonly Sheet[]): boolean {
  const others = sheets.filter((sheet) => sheet !== layout.table.sheet);
  const trial = new Ledger(others, new Findings());
  const isName = vesselTester(layout);
  return (
    findFlowLists(others, trial, isName).length > 0 || findFlowMatrix(others, trial, isName) !== undefined
  );
}

/** Only flows between its names show that a table without known headings is one of vessels. */
export function findLayoutByShape(sheets: readonly Sheet[], findings: Findings): Layout[] {
  for (const sheet of sheets.slice(0, FIRST_SHEETS)) {
    const found: Layout[] = [];
    for (let row = 0; row < Math.min(sheet.rows.length, HEADER_ROWS) && found.length < 3; row++) {
      const layout = layoutUnder(sheet, row);
      if (layout) found.push(layout);
    }
    const layout =
      found.find((each) => namedColumns(each).length > 1) ??
      found.find((each) => hasFlowsElsewhere(each, sheets));
    if (!layout) continue;
    const { table, name, sizes, asides = [] } = layout;
    const heading = table.header[sizes[0]];
    if (!isSizeHeading(heading) && (asides.length > 0 || isHeading(table.header[name] ?? '', 'vessel'))) {
      findings.warn(
        table.place(table.headerRow, sizes[0]),
        `${quoted(heading)} was taken for the vessels' lengths`,
      );
    }
    return [layout];
  }
  return [];
}
