import type { Findings } from '../../findings.ts';

import type { CellUsage } from '../../table/cell-usage.ts';
import type { Sheet } from '../../table/sheet.ts';
import type { WrittenSchedule } from '../written.ts';
import { CLOSURES, DEPTHS, findLists, type List, unitsRowOf, YARD } from './lists.ts';
import { RowReader } from './row.ts';
import type { Values } from './values.ts';

export interface QuayLists {
  readonly closures: readonly List<keyof typeof CLOSURES>[];
  readonly depths: readonly List<keyof typeof DEPTHS>[];
  readonly yard: readonly List<keyof typeof YARD>[];
}

export function findQuayLists(sheets: readonly Sheet[], usage: CellUsage): QuayLists {
  return {
    closures: findLists(sheets, CLOSURES, usage),
    depths: findLists(sheets, DEPTHS, usage),
    yard: findLists(sheets, YARD, usage),
  };
}

export function readQuayLists(
  lists: QuayLists,
  values: Values,
  findings: Findings,
): Pick<WrittenSchedule, keyof QuayLists> {
  const rowsOf = <Field extends string>(found: readonly List<Field>[]): RowReader<Field>[] =>
    found.flatMap((list) =>
      list.rows.map(
        (row) => new RowReader({ ...list, unitsRow: unitsRowOf(list.table) }, row, values, findings),
      ),
    );
  const stretchIn = (
    row: RowReader<'from' | 'to'>,
  ): { from: number; to: number; place: typeof row.place } => ({
    from: row.point('from') ?? row.missing('from', 'start of the stretch'),
    to: row.point('to') ?? row.missing('to', 'end of the stretch'),
    place: row.place,
  });
  return {
    yard: rowsOf(lists.yard).map((row) => ({
      name: row.text('name') ?? '',
      at: row.point('at') ?? row.missing('at', 'place along the quay'),
      place: row.place,
    })),
    depths: rowsOf(lists.depths).map((row) => ({
      ...stretchIn(row),
      depth: row.read('depth', (entry) => values.depth(entry)) ?? row.missing('depth', 'depth'),
    })),
    closures: rowsOf(lists.closures).map((row) => ({
      ...stretchIn(row),
      since: row.time('since') ?? row.missing('since', 'start of the closure'),
      until: row.time('until') ?? row.missing('until', 'end of the closure'),
    })),
  };
}
