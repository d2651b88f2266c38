import { Findings } from '../../findings.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { type FlowList, findFlowLists } from '../../table/flow-lists.ts';
import { findFlowMatrix } from '../../table/flow-matrix.ts';
import type { Sheet } from '../../table/sheet.ts';
import { type VesselColumns, vesselTester } from './vessel-columns.ts';

/** Whether a list or a matrix outside a table has flows between the names in it. */
export function hasFlowsElsewhere(vesselColumns: VesselColumns, sheets: readonly Sheet[]): boolean {
  const { table, name, sizes } = vesselColumns;
  const others = sheets.filter((sheet) => sheet !== table.sheet);
  const isName = vesselTester(vesselColumns);
  const trial = (): CellUsage => new CellUsage(sheets, new Findings());
  const isOfItsVessels = (list: FlowList): boolean => {
    const isSameTable =
      list.table.sheet === table.sheet &&
      list.table.topRow === table.topRow &&
      [list.from, list.to, list.amount].some((column) => column === name || column === sizes[0]);
    return !isSameTable && list.rows.some((row) => isName(list.table.text(row, list.from)));
  };
  return (
    [others, [table.sheet]].some((some) => findFlowLists(some, trial(), isName).some(isOfItsVessels)) ||
    findFlowMatrix(others, trial(), isName) !== undefined
  );
}
