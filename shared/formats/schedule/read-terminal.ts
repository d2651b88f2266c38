// A terminal file or a fleet list, in any format, as the plain data that the options take.
import type { FleetVessel, TerminalFile } from '../../problem/options.ts';
import { Findings } from '../findings.ts';
import { isRecord, withoutNulls } from '../json/lenient.ts';
import { validated } from '../json/schema.ts';
import { readOptionsShape } from '../options.ts';
import { type ReadRequest, readSource, type Source } from '../source.ts';
import { CellUsage } from '../table/cell-usage.ts';
import type { Sheet } from '../table/sheet.ts';
import { callListIn } from './signs.ts';
import { resolvedMap } from './table/column-map.ts';
import { sheetOfList } from './table/json-sheet.ts';
import { findFleet, readTerminalTables } from './table/terminal-tables.ts';
import { readTerminalJson } from './terminal-file.ts';

/** @throws InputError */
export async function readTerminal(bytes: Uint8Array, name?: string): Promise<TerminalFile> {
  const source = await readSource(bytes, { name });
  const findings = new Findings(source.warnings);
  const value =
    source.kind === 'sheets'
      ? readTerminalTables(source.sheets, findings)
      : source.kind === 'json' && withoutNulls(source.value);
  if (!isRecord(value))
    return findings.fail('file', 'is no terminal file; berthwise init writes one to fill in');
  findings.settle();
  const { otherColumns, ...terminal } =
    validated(readOptionsShape.terminal, { version: 1, ...value }, '') ?? {};
  // What a workbook's cells gave cause for is kept, to be told with each list.
  const { warnings } = findings;
  readTerminalJson(terminal, findings);
  resolvedMap(terminal.columns ?? {}, findings);
  findings.settle();
  return warnings.length > 0 ? { ...terminal, warnings } : terminal;
}

export function sheetsOf(source: Source): readonly Sheet[] {
  const list = source.kind === 'json' && callListIn(source.value);
  if (list) return [sheetOfList(...list)];
  return source.kind === 'sheets' ? source.sheets : [];
}

/** @throws InputError */
export async function readFleet(bytes: Uint8Array, request: ReadRequest): Promise<FleetVessel[]> {
  const sheets = sheetsOf(await readSource(bytes, request));
  const findings = new Findings();
  const fleet = findFleet(sheets, new CellUsage(sheets, findings));
  if (!fleet) return findings.fail('file', 'is no fleet list: it needs a header such as Vessel,LOA,Draught');
  findings.settle();
  return fleet;
}
