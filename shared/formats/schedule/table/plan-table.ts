import { InputError } from '../../../problem/errors.ts';
import { LOCKS, type Lock, type PreviousBerth } from '../../../problem/options.ts';
import { Findings, quoted } from '../../findings.ts';
import { withoutSummaries } from '../../guess/guess.ts';
import { type Cell, isMissing, Numerals } from '../../numerals.ts';
import { planRowSchema } from '../../options.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { columnOf } from '../../table/headings.ts';
import { findTable, type Row, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import { CALL_HEADINGS, fieldHeaded } from '../headings.ts';
import { checkCallCount } from '../limits.ts';
import { type Extent, LOCK_HEADING, rowExtents, rowPlaces } from '../plan-rows.ts';
import { defined } from '../written.ts';
import { columnsByField, type TimeColumns, timeColumnsOf } from './columns.ts';
import { entryAt, signed, Values } from './values.ts';

const PLAN_HEADINGS = {
  start: /^(start|((quay|berth) )?position|pos|from)$/,
  berthing: /^((time of )?berthing|[ea] ?t ?b)$/,
  end: /^(end|to)$/,
  departure: CALL_HEADINGS.departure,
  quay: /^quay( name)?$/,
  berth: /^berth( name)?$/,
  cranes: /^cranes$/,
  firstCrane: /^first crane$/,
  id: CALL_HEADINGS.id,
  /** These are not read, but their numbers show the decimal mark. */
  other: /^(length|waiting|bow|stern)$/,
};

function isPlanHeader(row: Row): boolean {
  const fields = row.map((cell) => fieldHeaded(cell, PLAN_HEADINGS));
  return columnOf(row, 'vessel') >= 0 && fields.includes('start') && fields.includes('berthing');
}

/** Ends and departures are only compared with the schedule's, so a fault in them refuses no plan. */
function extentReader(
  table: Table,
  end: number | undefined,
  departure: TimeColumns | undefined,
  values: Values,
): (row: number) => Extent {
  return (row) => {
    const place: Extent['place'] = (field) => table.place(row, field === 'end' ? end : departure?.column);
    const point = entryAt(table, row, end);
    try {
      return {
        end: point && values.measure(point, 'amount').amount,
        departure: values.timeAt(table, row, departure),
        place,
      };
    } catch (error) {
      if (error instanceof InputError) return { place };
      throw error;
    }
  };
}

/** The rows of a plan.csv, or of a planner's own table. The rest of each row follows from the schedule. */
export function readPlanTable(sheets: readonly Sheet[], findings: Findings): PreviousBerth[] {
  const [table] = sheets.flatMap((sheet) => findTable(sheet, isPlanHeader) ?? []);
  if (!table) {
    return findings.fail(
      'header',
      'none has the columns "vessel", "start" and "berthing", as the plan.csv of a schedule has',
    );
  }
  const headed = columnsByField(table, PLAN_HEADINGS);
  const { start: starts = [], berthing: berthings = [], end: ends = [], other = [] } = headed;
  const vessel = columnOf(table.header, 'vessel');
  const start = starts.find((column) => /start/i.test(table.header[column])) ?? starts[0];
  // A plan.csv ends with the user's own columns, among which may be an ETB.
  const berthing = timeColumnsOf(table, table.header.includes('waiting') ? berthings.slice(0, 1) : berthings);
  const columns = { vessel, start, berthing: berthing.column };
  const usage = new CellUsage(sheets, findings);
  const isItem = (row: number): boolean =>
    !isMissing(table.cell(row, berthing.column)) && table.text(row, vessel) !== '';
  const rows = withoutSummaries(
    table,
    usage.rowsOf(table, Object.values(columns)),
    { name: vessel, figures: [start], isItem },
    usage,
  );
  checkCallCount(rows.length, sheetPlace(table.sheet));

  const valuesFor = (log: Findings): Values => {
    const cells = (): Iterable<Cell> => table.cells(rows, [start, berthing.column, ...ends, ...other]);
    return new Values(new Numerals(log, cells, table.sheet.delimiter === ','), log);
  };
  const values = valuesFor(findings);
  // Separate berths are quays, and a planner heads them so.
  const modes = {
    quay: (headed.quay ?? headed.berth)?.[0],
    cranes: headed.cranes?.[0],
    firstCrane: headed.firstCrane?.[0],
    id: headed.id?.[0],
    lock: [...table.header.keys()].findLast((column) => LOCK_HEADING.test(table.header[column])),
  };
  const all = { ...columns, ...modes };
  const departure = headed.departure && timeColumnsOf(table, headed.departure);
  const extentAt = extentReader(table, ends[0], departure, valuesFor(new Findings()));
  return rows.map((row) => {
    const place = (field: keyof PreviousBerth): string => table.place(row, all[field]);
    const textOf = (field: keyof typeof modes): string =>
      modes[field] === undefined ? '' : table.text(row, modes[field]);
    // A plan for a schedule without cranes may say anything of them, so what is no count is left for `placementsFor` to miss.
    const countOf = (field: keyof typeof modes): number | undefined => {
      const [digits] = /^\d+(?=([.,]0+)?$)/.exec(textOf(field)) ?? [];
      return planRowSchema.shape[field].safeParse(Number(digits)).data as number | undefined;
    };
    const missing = (field: keyof typeof columns): number => {
      findings.fault(place(field), `the ${field} is missing`);
      return Number.NaN;
    };
    const lockOf = (text: string): Lock | undefined => {
      const lock = LOCKS.find((name) => name === text.toLowerCase());
      if (!lock && text !== '')
        findings.fault(
          place('lock'),
          `${quoted(text)} is no lock; write place, time or both, or leave it empty`,
        );
      return lock;
    };
    const point = entryAt(table, row, start);

    if (table.text(row, vessel) === '') missing('vessel');
    const berth = defined({
      vessel: table.text(row, vessel),
      // A place before the quay's start is for the evaluation to name.
      start: point ? signed(point, (entry) => values.measure(entry, 'amount').amount) : missing('start'),
      berthing: values.timeAt(table, row, berthing) ?? missing('berthing'),
      quay: textOf('quay') || undefined,
      cranes: countOf('cranes'),
      firstCrane: countOf('firstCrane'),
      id: textOf('id') || undefined,
      lock: lockOf(textOf('lock')),
    });
    rowPlaces.set(berth, place);
    rowExtents.set(berth, extentAt(row));
    return berth;
  });
}
