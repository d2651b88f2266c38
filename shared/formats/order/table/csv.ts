import { type Findings, quoted } from '../../findings.ts';
import { parseDelimited } from '../../table/delimited.ts';
import { hasVesselHeadings } from '../../table/headings.ts';
import type { Draft } from '../draft.ts';
import { readMatrixTable } from './matrix.ts';
import { findVesselTables } from './vessel-table.ts';

export function readCsv(text: string, findings: Findings): Draft {
  const [table] = findVesselTables([parseDelimited(text, hasVesselHeadings)]);
  if (table) return readMatrixTable(table, findings);
  const start = quoted(text.trimStart().split('\n', 1)[0]);
  return findings.fail(
    'header',
    `none has the columns "vessel" and "length" (or "sections"), as in vessel,length,A,B,C; the file starts with ${start}`,
  );
}
