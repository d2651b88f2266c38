// A tide table in a file of its own, as it was published.
import type { TideHeight, TideTable } from '../../problem/options.ts';
import { Findings } from '../findings.ts';
import { isRecord, numberIn } from '../json/lenient.ts';
import { check } from '../json/schema.ts';
import { Numerals } from '../numerals.ts';
import { readOptionsShape } from '../options.ts';
import { readSource } from '../source.ts';
import { CellUsage } from '../table/cell-usage.ts';
import { splitUnit } from '../table/headings.ts';
import type { Sheet } from '../table/sheet.ts';
import { ITEM_SCHEMAS } from './json-schema.ts';
import { checkCount, SCHEDULE_LIMITS } from './limits.ts';
import { findLists } from './table/lists.ts';
import { readQuayLists } from './table/quay-lists.ts';
import { Values } from './table/values.ts';
import { defined, type Placed, tidePlaces } from './written.ts';

interface Found {
  readonly rows: readonly Placed<TideHeight>[];
  readonly unit?: unknown;
}

/** A list of `time` and `height`, or of NOAA's `t` and `v`, by itself or in an object. */
function inJson(value: unknown, findings: Findings): Found {
  const file = isRecord(value) ? value : { '': value };
  const key = ['', 'tides', 'heights', 'predictions'].find((name) => Array.isArray(file[name]));
  const items = key === undefined ? [] : (file[key] as unknown[]);
  checkCount(items.length, SCHEDULE_LIMITS.tides, 'heights', 'file');
  const rows = items.flatMap((item, index) => {
    const { t, v, time = t, height = v } = Object(item);
    const place = (field?: string): string => `${key}[${index}]${field ? `.${field}` : ''}`;
    const row = check(ITEM_SCHEMAS.tides, { time, height: numberIn(height) }, place, findings);
    return row ? { ...(row as unknown as TideHeight), place } : [];
  });
  return { rows, unit: file.unit };
}

function inSheets(sheets: readonly Sheet[], findings: Findings): Found {
  const tides = findLists(sheets, 'tides', new CellUsage(sheets, findings));
  const cells = tides.flatMap(({ table, rows, columns }) =>
    rows.map((row) => splitUnit(table.cell(row, columns.height.column))[0]),
  );
  const values = new Values(new Numerals(findings, () => cells, sheets[0]?.delimiter === ','), findings);
  return { rows: readQuayLists({ tides }, values, findings).tides, unit: values.heightUnit };
}

/**
 * Times and heights stay as they are written: only the schedule and its options say what they mean.
 * @throws InputError
 */
export async function readTides(bytes: Uint8Array, name?: string): Promise<TideTable> {
  const source = await readSource(bytes, { name });
  const findings = new Findings();
  const { rows, unit } =
    source.kind === 'json'
      ? inJson(source.value, findings)
      : inSheets(source.kind === 'sheets' ? source.sheets : [], findings);
  if (rows.length === 0)
    findings.fail(
      'file',
      'is no tide table: it needs rows under a header with a time and a height, as in Time,Height / 2026-03-02 04:12,3.1',
    );
  const stated = check(readOptionsShape.tideUnit, unit, () => "the heights' unit", findings);
  findings.settle();
  const heights = rows.map(({ place, ...row }) => {
    tidePlaces.set(row, (field) => `${name ?? 'the tide table'}: ${place(field)}`);
    return row;
  });
  return defined({ heights, unit: stated });
}
