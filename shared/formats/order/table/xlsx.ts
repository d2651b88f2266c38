import type { Findings } from '../../findings.ts';
import { findTable, sheetPlace, type Table } from '../../table/sheet.ts';
import { readSheets } from '../../workbook/workbook.ts';
import type { Draft } from '../draft.ts';
import { readMatrixTable } from './matrix.ts';
import { hasFlowListHeadings, readTwoSheets } from './two-sheets.ts';
import { findVesselTables } from './vessel-table.ts';

const VESSELS = /^\s*vessels?\s*$/i;
const FLOWS = /^\s*flows?\s*$/i;

/** The table on the sheet of that name, or else the first. */
function choose(tables: readonly Table[], name: RegExp, findings: Findings): Table | undefined {
  const chosen = tables.find(({ sheet }) => name.test(sheet.name ?? '')) ?? tables[0];
  for (const other of tables) {
    if (other !== chosen)
      findings.warn(sheetPlace(other.sheet), `was ignored in favour of ${sheetPlace(chosen.sheet)}`);
  }
  return chosen;
}

/** Sheets are known by their headers, so that notes may come first and the names may be in any language. */
export function readXlsx(bytes: Uint8Array, findings: Findings): Draft {
  const sheets = readSheets(bytes);
  const flowLists = sheets.flatMap((sheet) => findTable(sheet, hasFlowListHeadings) ?? []);
  const flows = choose(flowLists, FLOWS, findings);
  const others = sheets.filter((sheet) => sheet !== flows?.sheet);
  const vessels = choose(findVesselTables(others), VESSELS, findings);
  if (!vessels) {
    return findings.fail('workbook', 'no sheet has a header with "vessel" and "length" (or "sections")');
  }
  if (flows) return readTwoSheets(vessels, flows, findings);
  const unreadFlows = others.find((sheet) => sheet !== vessels.sheet && FLOWS.test(sheet.name ?? ''));
  if (unreadFlows) {
    findings.fail(sheetPlace(unreadFlows), 'has no header with "from", "to" and "containers"');
  }
  return readMatrixTable(vessels, findings);
}
