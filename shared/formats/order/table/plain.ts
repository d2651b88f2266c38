import type { Findings } from '../../findings.ts';
import { isBlank, isMissing } from '../../numerals.ts';
import { splitHeading } from '../../table/headings.ts';
import { cellKey, sheetPlace, type Table } from '../../table/sheet.ts';
import type { Flows } from './flows.ts';
import { namedColumns, type VesselColumns } from './vessel-columns.ts';

function isCamelCase(heading: string): boolean {
  if (/^((vessel|ship)s?name|loa)$/i.test(heading)) return false;
  return splitHeading(heading).label !== splitHeading(heading.toLowerCase()).label;
}

function isNa(table: Table, row: number, column: number): boolean {
  return isMissing(table.cell(row, column)) && !isBlank(table.cell(row, column));
}

/** @throws InputError for headings in camelCase, `NA` for a flow, merged names, or two lists on one sheet. */
export function checkPlain(vesselColumns: VesselColumns, flows: Flows | undefined, findings: Findings): void {
  const { table, name, sizes } = vesselColumns;
  const columns = namedColumns(vesselColumns);
  const hasNa = table.bodyRows.some((row) =>
    columns.some((column) => isNa(table, row, column) && table.header[column] !== table.text(row, name)),
  );
  const hasOddList = flows?.lists.some(({ table: list, from, to, amount, rows }) => {
    const isMerged = (row: number): boolean =>
      [from, to].some((end) => list.sheet.merged?.has(cellKey(row, end)));
    return (
      list.sheet === table.sheet ||
      [from, to, amount].some((column) => isCamelCase(list.header[column])) ||
      rows.some((row) => isMerged(row) || isNa(list, row, amount))
    );
  });
  if (hasNa || hasOddList || [name, ...sizes].some((column) => isCamelCase(table.header[column]))) {
    findings.fail(sheetPlace(table.sheet), 'is no order in one of its plain forms');
  }
}
