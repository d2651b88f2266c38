import { UNCOMPUTED } from '../numerals.ts';
import { cellAt } from '../table/sheet.ts';
import type { Grid } from './cells.ts';
import { type Attributes, isOn } from './xml.ts';

function isPlaceholder({ rows, dates }: Grid, key: number): boolean {
  const { row, column } = cellAt(key);
  const cell = dates.get(key)?.serial ?? rows[row]?.[column];
  return cell === 0 || cell === '0' || cell === UNCOMPUTED;
}

/**
 * A library that cannot compute formulas saves 0 for each, and asks the spreadsheet to recalculate on opening.
 * Where every formula of such a workbook is 0, they lose their values. Where only some are, those are doubtful.
 * Gives each sheet's doubtful formulas. `calculation` is the workbook's `calcPr`.
 */
export function distrustFormulas(grids: readonly Grid[], calculation: Attributes): number[][] {
  const isUnfinished = ['0', 'false'].includes(calculation.calcCompleted ?? '');
  const isManual = calculation.calcMode === 'manual';
  const isAsked =
    isOn(calculation.fullCalcOnLoad) || isOn(calculation.forceFullCalc) || isUnfinished || isManual;
  const isStale = isUnfinished || (isManual && ['0', 'false'].includes(calculation.calcOnSave ?? ''));
  const noneComputed = grids.every((grid) => grid.formulas.every((key) => isPlaceholder(grid, key)));
  return grids.map((grid) => {
    if (!isAsked && !grid.asksToRecalculate) return [];
    if (!noneComputed) return grid.formulas.filter((key) => isStale || isPlaceholder(grid, key));
    for (const key of grid.formulas) {
      const { row, column } = cellAt(key);
      if (grid.rows[row]?.[column] !== undefined) grid.rows[row][column] = UNCOMPUTED;
      grid.dates.delete(key);
    }
    return [];
  });
}
