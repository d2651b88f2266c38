// Finds and reads the lists of list-fields.ts.
import type { Findings } from '../../findings.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import type { Sheet } from '../../table/sheet.ts';
import { fieldsOf, type ItemKind, type ListName } from '../list-fields.ts';
import { defined, NO_LISTS, type WrittenLists } from '../written.ts';
import { findLists, type List, unitsRowOf } from './lists.ts';
import { RowReader } from './row.ts';
import type { Entry, Values } from './values.ts';

export type QuayLists = Partial<Record<ListName, readonly List[]>>;

/** Call it before the settings are sought: these lists have headings that are labels too, such as "Cranes". */
export function findTerminalLists(sheets: readonly Sheet[], usage: CellUsage): QuayLists {
  const find = (list: ListName): List[] => findLists(sheets, list, usage);
  return { quays: find('quays'), craneOutages: find('craneOutages'), tideWindows: find('tideWindows') };
}

export const hasRows = (lists: readonly List[] = []): boolean => lists.some(({ rows }) => rows.length > 0);

export function findQuayLists(sheets: readonly Sheet[], hasQuays: boolean, usage: CellUsage): QuayLists {
  const find = (list: ListName): List[] => findLists(sheets, list, usage, hasQuays);
  return {
    closures: find('closures'),
    depths: find('depths'),
    ...(hasQuays && { berths: find('berths'), bollards: find('bollards') }),
    yard: find('yard'),
    tides: find('tides'),
  };
}

/** A spacing, or points with semicolons or spaces between them. */
function bollardsIn(entry: Entry, values: Values): number | number[] {
  const cells = typeof entry.cell === 'string' ? entry.cell.split(/\s*;\s*|,?\s+(?=\d)/) : [entry.cell];
  const points = cells.map((cell) =>
    values.length({ ...entry, cell }, cells.length > 1 ? 'amount' : 'length'),
  );
  return points.length > 1 ? points : points[0];
}

export function readQuayLists(lists: QuayLists, values: Values, findings: Findings): WrittenLists {
  const readers: Record<Exclude<ItemKind, 'time' | 'text'>, (entry: Entry) => unknown> = {
    name: (entry) => values.name(entry),
    length: (entry) => values.length(entry, 'length'),
    point: (entry) => values.length(entry, 'amount'),
    depth: (entry) => values.depth(entry),
    height: (entry) => values.height(entry),
    cranes: (entry) => values.cranes(entry),
    number: (entry) => values.number(entry),
    flag: (entry) => values.flag(entry),
    bollards: (entry) => bollardsIn(entry, values),
  };
  const itemsOf = (name: ListName, list: List): object[] => {
    const fielded = { ...list, unitsRow: unitsRowOf(list.table) };
    return list.rows.map((index) => {
      const row = new RowReader(fielded, index, values, findings);
      const fields = fieldsOf(name).map(([field, { kind, required }]) => {
        if (kind === 'text') return [field, row.text(field) ?? ''];
        const value = kind === 'time' ? row.time(field) : row.read(field, readers[kind]);
        return [field, value ?? (required && row.missing(field, required))];
      });
      return defined({ ...Object.fromEntries(fields), place: row.place });
    });
  };
  const read = Object.entries(lists).map(([name, found]) => [
    name,
    found.flatMap((list) => itemsOf(name as ListName, list)),
  ]);
  return { ...NO_LISTS, ...Object.fromEntries(read) };
}
