import { type Findings, quoted, quotedList } from '../../findings.ts';
import { findLayoutByShape, namesLikeSettings } from '../../guess/guess.ts';
import { looseName } from '../../names.ts';
import { isBlank } from '../../numerals.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { hasFlowListHeadings } from '../../table/flow-headers.ts';
import { FLOWS_SHEET } from '../../table/flow-lists.ts';
import { CLEARANCE, PROBLEM, QUAY_LENGTH, SECTION_LENGTH } from '../../table/setting-labels.ts';
import { findSettings } from '../../table/settings.ts';
import { findTable, type Sheet, sheetPlace } from '../../table/sheet.ts';
import type { Forms, WrittenOrder } from '../written.ts';
import { findFlows, readWithFlows } from './flows.ts';
import { hasFlowsElsewhere } from './flows-elsewhere.ts';
import { FOR_A_SCHEDULE, SMALLEST_TABLE } from './hints.ts';
import { readMatrixTable } from './matrix.ts';
import { checkPlain } from './plain.ts';
import { readRuleTables } from './rule-rows.ts';
import { findRuleTables } from './rule-tables.ts';
import {
  findHeadedLayouts,
  findLayoutsUnderFlows,
  findUnnamedLayouts,
  hasSizes,
  namedColumns,
  type VesselColumns,
} from './vessel-columns.ts';

const SETTINGS = {
  quayLength: QUAY_LENGTH,
  sectionLength: SECTION_LENGTH,
  clearance: CLEARANCE,
  problem: PROBLEM,
};
const VESSELS_SHEET = /^\s*vessels?\s*$/i;

function refuse(sheets: readonly Sheet[], findings: Findings): never {
  const startOf = ({ rows }: Sheet): string => {
    const filled = rows.filter((row) => !row.every(isBlank));
    const first = filled.find((row) => row.filter((cell) => !isBlank(cell)).length > 1) ?? filled[0];
    return first
      ? `starts with ${quotedList(first.filter((cell) => !isBlank(cell)).map(String))}`
      : 'is empty';
  };
  if (sheets[0].name === undefined) {
    const cause = `none has the columns "vessel" and "length" (or "sections"); the file ${startOf(sheets[0])}`;
    return findings.fail('header', `${cause}; ${SMALLEST_TABLE}; ${FOR_A_SCHEDULE}`);
  }
  const found = sheets.slice(0, 5).map((sheet) => `${sheetPlace(sheet)} ${startOf(sheet)}`);
  const cause = `no sheet has a header with "vessel" and "length" (or "sections"); ${found.join('; ')}`;
  return findings.fail('workbook', `${cause}; ${SMALLEST_TABLE}; ${FOR_A_SCHEDULE}`);
}

/** Every table that may be the vessels'. Each way to find one is tried only if the surer ones find none in sight. */
function findLayouts(sheets: readonly Sheet[], forms: Forms, findings: Findings): VesselColumns[] {
  const withoutFlows = sheets.filter((sheet) => !findTable(sheet, hasFlowListHeadings));
  const layouts = findHeadedLayouts(withoutFlows);
  const isNoneInSight = (): boolean => layouts.every(({ table }) => table.sheet.hidden);
  const worthSearching = (some: readonly Sheet[]): Sheet[] =>
    some.filter(({ hidden }) => !hidden || layouts.length === 0);
  if (isNoneInSight()) {
    const unnamed = findUnnamedLayouts(worthSearching(withoutFlows), sheets);
    layouts.unshift(...(layouts.length === 0 ? unnamed : unnamed.filter(hasSizes)));
  }
  if (layouts.length === 0) layouts.push(...findHeadedLayouts(sheets));
  if (forms === 'plain') return layouts;
  if (isNoneInSight())
    layouts.unshift(...findLayoutByShape(worthSearching(sheets), hasFlowsElsewhere, findings));
  return layouts.length > 0 ? layouts : findLayoutsUnderFlows(sheets);
}

/** The table of vessels, and the sheets that are left when its rivals are set aside. */
function chooseLayout(sheets: readonly Sheet[], forms: Forms, usage: CellUsage): [VesselColumns, Sheet[]] {
  const layouts = findLayouts(sheets, forms, usage.findings);
  const visible = layouts.filter(({ table }) => !table.sheet.hidden);
  const candidates = visible.length > 0 ? visible : layouts;
  const chosen =
    candidates.find(({ table }) => VESSELS_SHEET.test(table.sheet.name ?? '')) ??
    candidates[0] ??
    refuse(sheets, usage.findings);
  const main = chosen.table.sheet;
  const rivals = layouts.map(({ table }) => table.sheet).filter((sheet) => sheet !== main);
  for (const rival of rivals) {
    usage.findings.warn(sheetPlace(rival), `was ignored in favour of ${sheetPlace(main)}`);
    usage.excuse(rival, rival.rows.keys());
  }
  return [chosen, [main, ...sheets.filter((sheet) => sheet !== main && !rivals.includes(sheet))]];
}

/** Tables are known by their headers and shapes, so that notes may come first and sheets may have any names. */
export function readTables(all: readonly Sheet[], forms: Forms, findings: Findings): WrittenOrder {
  const usage = new CellUsage(all, findings);
  const [vesselColumns, sheets] = chooseLayout(all, forms, usage);
  const { problem, ...settings } = findSettings(
    usage,
    sheets,
    SETTINGS,
    namesLikeSettings(vesselColumns, findings),
  );
  if (problem && looseName(String(problem.value)) !== 'order') {
    findings.warn(problem.place, `says ${quoted(String(problem.value))}, but the file was read as an order`);
  }
  const ruleTables = findRuleTables(sheets, vesselColumns.table, usage);
  const others = sheets.filter(
    (sheet) => !ruleTables.some((rules) => rules.sheet === sheet && rules.isWholeSheet),
  );
  const flows = findFlows(others, vesselColumns, forms, usage);
  if (forms === 'plain') checkPlain(vesselColumns, flows, findings);

  const unread = others.slice(1).find(({ name = '', hidden }) => FLOWS_SHEET.test(name) && !hidden);
  if (!flows && unread && (forms === 'plain' || namedColumns(vesselColumns).length < 2)) {
    findings.fail(
      sheetPlace(unread),
      'has no header with "from", "to" and "containers", and no matrix under the names of the vessels',
    );
  }
  const { roster, written } = flows
    ? readWithFlows(vesselColumns, flows, settings, usage)
    : readMatrixTable(vesselColumns, settings, forms, usage);
  const rules = readRuleTables(ruleTables, roster, findings);
  usage.close();
  return { ...written, rules };
}
