import type { Findings } from '../../findings.ts';
import { looseName } from '../../names.ts';
import { type Cell, isBlank, isNumeric, Numerals } from '../../numerals.ts';
import { columnOf, isHeading } from '../../table/headings.ts';
import { NOTE_IGNORED, type Row, type Table } from '../../table/sheet.ts';
import { type Draft, FlowList } from '../draft.ts';
import { VesselTable } from './vessel-table.ts';

/** The columns from, to and containers; -1 for one that is missing. */
function flowListColumns(header: Row): number[] {
  const containers = columnOf(header, 'containers');
  return [
    columnOf(header, 'from'),
    columnOf(header, 'to'),
    containers < 0 ? columnOf(header, 'amount') : containers,
  ];
}

export function hasFlowListHeadings(row: Row): boolean {
  return !flowListColumns(row).includes(-1);
}

/** A table of vessels, and another with a row per flow. */
export function readTwoSheets(vesselList: Table, flowList: Table, findings: Findings): Draft {
  const [from, to, containers] = flowListColumns(flowList.header);
  const endsOf = (row: number): string[] => [flowList.text(row, from), flowList.text(row, to)];
  const isFlow = (row: number): boolean => {
    const ends = endsOf(row).filter((end) => !isBlank(end));
    if (ends.length === 2) return true;
    const isUnits = ends.length === 0 && !isNumeric(flowList.cell(row, containers));
    const isTotals = flowList.sheet.rows[row].some((cell) => isHeading(cell, 'total'));
    if (isUnits || isTotals) return false;
    if (ends.length === 0 || !flowList.isNote(row)) return true;
    findings.warn(flowList.place(row), NOTE_IGNORED);
    return false;
  };
  const rows = flowList.bodyRows.filter(isFlow);
  const mentioned = new Set<string>();
  for (const row of rows) for (const end of endsOf(row)) mentioned.add(end);
  const withFlows = new Set(Array.from(mentioned, looseName));
  const vessels = new VesselTable(vesselList, (name) => withFlows.has(looseName(name)), findings);
  const { roster } = vessels;
  if (
    roster.names.length > 1 &&
    vesselList.header.filter((name) => roster.find(name) !== undefined).length > 1
  ) {
    findings.fault(
      vesselList.place(vesselList.headerRow),
      'has a matrix of flows, and another sheet lists flows too; keep one',
    );
  }

  function* numberCells(): Generator<Cell> {
    yield* vessels.sizeCells();
    yield* flowList.cells(rows, [containers]);
  }
  const numerals = new Numerals(findings, numberCells, false);
  const draft = vessels.read(numerals);
  const flows = new FlowList(roster.names, findings);
  for (const row of rows) {
    const vesselIn = (column: number): number | undefined =>
      roster.require(flowList.text(row, column), () => flowList.place(row, column));
    const place = (): string => flowList.place(row, containers);
    flows.add(
      vesselIn(from),
      vesselIn(to),
      numerals.read(flowList.cell(row, containers), 'amount', place),
      place,
    );
  }
  return { ...draft, flows: flows.matrix };
}
