// The user's own word on which heading is which field.
import type { ColumnMap } from '../../../problem/options.ts';
import { type Findings, listed, quoted } from '../../findings.ts';
import { looseName, suggestion } from '../../names.ts';
import { unitNamed } from '../../table/headings.ts';
import { HEADER_ROWS, type Row, type Sheet, Table } from '../../table/sheet.ts';
import { CALLS } from '../fields.ts';
import { CALL_HEADINGS, callFieldNamed, fieldHeaded, isTimeField } from '../headings.ts';
import { METRES_IN } from '../measures.ts';
import { type ListField, type Mapped, PART_HEADINGS } from './columns.ts';
import { hoursPerUnit, offsetStatedIn } from './heading-units.ts';

interface Stated {
  readonly heading: readonly string[];
  readonly unit?: string;
}
export type ResolvedMap = Partial<Record<ListField, Stated>>;

const KINDS = new Map<string, string>(CALLS.map(([field, { kind }]) => [field, kind]));
const FIELDS = [...KINDS.keys(), 'withinFrom', 'withinTo', ...Object.keys(PART_HEADINGS)].filter(
  (field) => field !== 'window',
);
const MOST_HEADINGS = 60;

export const headingsText = ({ header }: Table): string =>
  listed(header.filter(Boolean).map(quoted), MOST_HEADINGS);

function unitsOf(field: string): [fits: (unit: string) => unknown, expected: string] {
  if (isTimeField(field))
    return [(unit) => offsetStatedIn(unit) ?? hoursPerUnit(unit), 'UTC, or an offset such as UTC+9'];
  if (/^(stay|hours)/.test(KINDS.get(field) ?? '')) return [hoursPerUnit, 'hours, minutes or days'];
  if (/^(length|depth|draught|range|point|within)/.test(KINDS.get(field) ?? field))
    return [(unit) => METRES_IN.has(unitNamed(unit)), 'm, cm or ft'];
  return [() => false, 'no unit'];
}

/** Under the fields' own names. A field may also be called by its usual heading, such as `ETA`. */
export function resolvedMap(map: ColumnMap, findings: Findings): ResolvedMap {
  const resolved: ResolvedMap = {};
  for (const [key, value] of Object.entries(map)) {
    const place = `columns, ${quoted(key)}`;
    const field =
      FIELDS.find((name) => name.toLowerCase() === key.toLowerCase().replace(/[ _-]/g, '')) ??
      callFieldNamed(key) ??
      fieldHeaded(key, CALL_HEADINGS);
    if (!field) {
      findings.fault(
        place,
        `is no field of a call${suggestion(key, FIELDS) || `; they are ${FIELDS.join(', ')}`}`,
      );
      continue;
    }
    const { heading, unit } =
      typeof value === 'object' && 'heading' in value ? value : { heading: value, unit: undefined };
    const [fits, expected] = unitsOf(field);
    if (unit !== undefined && !fits(unit))
      findings.fault(place, `expected ${expected}, found ${quoted(unit)}`);
    resolved[field as ListField] = { heading: [heading].flat().filter(Boolean), ...(unit && { unit }) };
  }
  return resolved;
}

/** Where no heading is written so, a flag's `Discharge+Load` is a list, and its `Eslora (ft)` has a unit. */
function asWritten(field: string, stated: Stated, has: (heading: string) => boolean): Stated {
  const [only, ...more] = stated.heading;
  if (only === undefined || more.length > 0 || has(only)) return stated;
  const [, rest, unit] = /^(.+?) ?\(([^()]+)\)$/.exec(only) ?? [];
  const [headings, meant] = unit && unitsOf(field)[0](unit) ? [rest, unit] : [only, stated.unit];
  const heading = has(headings) ? [headings] : headings.split('+');
  return heading.every(has) ? { heading, unit: meant } : stated;
}

/** How many of the mapped fields a row has the headings for. */
export function mappedIn(row: Row, map: ResolvedMap): number {
  const headings = new Set(row.map((cell) => looseName(String(cell))));
  const has = (heading: string): boolean => headings.has(looseName(heading));
  return Object.entries(map).filter(([field, stated]) => asWritten(field, stated, has).heading.some(has))
    .length;
}

/** The table under the first row with the most mapped headings. */
export function findMappedTable(sheets: readonly Sheet[], map: ResolvedMap): Table | undefined {
  const candidates = sheets.flatMap((sheet) =>
    sheet.rows.slice(0, HEADER_ROWS).map((cells, row) => ({ sheet, row, count: mappedIn(cells, map) })),
  );
  const [best] = candidates.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  return best && new Table(best.sheet, best.row);
}

/**
 * The columns of each mapped field. Their units are noted in the table.
 * @throws InputError
 */
export function mappedColumnsOf(table: Table, map: ResolvedMap, findings: Findings): Mapped {
  const place = table.place(table.headerRow);
  const columnsHeaded = (heading: string): number[] =>
    [...table.header.keys()].filter((column) =>
      [table.header[column], table.title(column)].some(
        (text) => looseName(text ?? '') === looseName(heading),
      ),
    );
  const mapped: Mapped = {};
  for (const [field, stated] of Object.entries(map)) {
    const { heading: headings, unit } = asWritten(
      field,
      stated,
      (heading) => columnsHeaded(heading).length > 0,
    );
    if (isTimeField(field) && headings.length > 2)
      findings.fault(place, `${field} is a time, and so has one column, or a date and a time of day`);
    const columns = headings.flatMap((heading) => {
      const found = columnsHeaded(heading);
      if (found.length > 1)
        findings.fault(place, `has ${found.length} columns ${quoted(heading)}; rename the one for ${field}`);
      if (found.length === 0)
        findings.fault(
          place,
          `has no column ${quoted(heading)} for ${field}${suggestion(heading, table.header) || `, only ${headingsText(table)}`}`,
        );
      return found;
    });
    mapped[field as ListField] = [...new Set(columns)];
    if (unit) for (const column of columns) table.units.set(column, unit);
  }
  findings.settle();
  return mapped;
}
