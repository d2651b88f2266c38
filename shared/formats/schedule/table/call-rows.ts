import type { Time } from '../../../problem/schedule/clock.ts';
import type { YardBlock } from '../../../problem/schedule/schedule.ts';
import { type Findings, quoted } from '../../findings.ts';
import { LIMITS } from '../../limits.ts';
import { looseName } from '../../names.ts';
import { isFigure } from '../../table/figures.ts';
import { splitUnit } from '../../table/headings.ts';
import type { Table } from '../../table/sheet.ts';
import type { CallDocument } from '../contract.ts';
import { ARRIVALS, CALLS, type CallKind } from '../fields.ts';
import { isOff } from '../status.ts';
import { serialText } from '../time/serial.ts';
import { defined, type Placed, type WrittenSchedule } from '../written.ts';
import type { CallList } from './call-list.ts';
import type { ListField } from './columns.ts';
import { RowReader } from './row.ts';
import { terminalReaders } from './terminal-cells.ts';
import { type Entry, entryAt, type Values } from './values.ts';

type CallRow = RowReader<ListField>;

const RANGE = /^[[(]?\s*(\d.*?)\s*(?:[-–—;/]|\.\.+|…|to|, |(?<=^[[(]\d+),)\s*(\d.*?)\s*[\])]?$/i;
const FORE_AND_AFT = /^(?:f(?:ore|wd)?:? ?)?(\d[^/]*?) ?[/–-] ?(?:a(?:ft)?:? ?)?(\d[^/]*)$/i;
const NOT_YET = /^(t\.?b\.?[acdn]\.?|unknown|\?+)$/i;

/** For the fields that may take two columns. */
const FIRST_PART: Record<string, ListField> = {
  within: 'withinFrom',
  cranes: 'fewestCranes',
  window: 'windowFrom',
};

const hasFigure = ({ cell, date }: Entry): boolean => Boolean(date) || /\d/.test(String(cell));

function rangeIn(entry: Entry, values: Values, findings: Findings): [number, number] | undefined {
  const ends = entry.date ? undefined : RANGE.exec(String(entry.cell).slice(0, 100))?.slice(1);
  if (!ends) {
    findings.fault(
      entry.place(),
      `${quoted(String(entry.cell))} is no range along the quay, such as "0 to 400"`,
    );
    return undefined;
  }
  const [from, to] = ends.map((cell) => values.length({ ...entry, cell }, 'amount'));
  return [from, to];
}

/** In one column, or in two of which either may be left open. */
function withinOf(row: CallRow, values: Values, findings: Findings): [number, number] | undefined {
  const range = row.read('within', (entry) => rangeIn(entry, values, findings));
  const from = row.point('withinFrom');
  const to = row.point('withinTo');
  if (from === undefined && to === undefined) return range;
  if (range) findings.fault(row.place('within'), 'the range is also given in two other columns; keep one');
  return [from ?? 0, to ?? LIMITS.largestNumber];
}

function lengthOf(
  row: CallRow,
  { register }: CallList,
  values: Values,
  findings: Findings,
): number | undefined {
  const read = (entry: Entry): number => values.length(entry, 'length');
  if (!register) return row.read('length', read);
  const name = row.text('name') ?? '';
  const listed = register.rows.get(looseName(name));
  if (listed !== undefined) return new RowReader(register, listed, values, findings).read('length', read);
  findings.fault(row.place('name'), `${quoted(name)} is not in the list of vessels, so it has no length`);
  return Number.NaN;
}

function draughtOf(
  index: number,
  row: CallRow,
  { table, headed, unitsRow, register }: CallList,
  values: Values,
): number | undefined {
  const listed = register?.rows.get(looseName(row.text('name') ?? ''));
  const entries = [
    ...(headed.draught ?? []).map((column) => entryAt(table, index, column, unitsRow)),
    register && listed !== undefined
      ? entryAt(register.table, listed, register.columns.draught?.column)
      : undefined,
  ];
  // Fore and aft may share a cell, as in 9.4/11.2.
  const draughts = entries.flatMap((entry) => {
    if (!entry || NOT_YET.test(String(entry.cell))) return [];
    const [, ...ends] = FORE_AND_AFT.exec(entry.date ? '' : String(entry.cell).slice(0, 100)) ?? [
      '',
      entry.cell,
    ];
    return ends.map((cell) => values.depth({ ...entry, cell }));
  });
  return Math.max(0, ...draughts) || undefined;
}

/** A comma too many, as in an unquoted 18,5, moves the cells after it to other columns. */
function checkRowLength(
  { table }: CallList,
  row: number,
  isLeft: (row: number, column: number) => boolean,
  findings: Findings,
): void {
  const width = table.header.length;
  if (table.sheet.delimiter !== ',' || table.sheet.rows[row].length !== width + 1) return;
  if (isLeft(row, width) && isFigure(table.cell(row, width)))
    findings.fault(
      table.place(row),
      'has a cell more than the header; a number with a comma in it needs quotes',
    );
}

const MOST_OTHER_COLUMNS = 100;

/** Those with a heading that nothing reads, and the two that are read but are the user's words. */
export function otherColumnsOf(
  { table, rows, columns, idle }: CallList,
  isLeft: (row: number, column: number) => boolean,
): number[] {
  const words = [columns.line?.column, columns.status?.column, ...idle];
  return [...table.header.keys()]
    .filter((column) => table.header[column] && (words.includes(column) || isLeft(table.headerRow, column)))
    .filter((column) => rows.some((row) => table.text(row, column) !== ''))
    .slice(0, MOST_OTHER_COLUMNS);
}

function shownText(table: Table, row: number, column: number): string {
  const date = table.date(row, column);
  if (!date) return table.text(row, column);
  return date.serial < 1
    ? serialText(date.serial).slice('yyyy-mm-dd '.length)
    : serialText(date.serial, date.epoch);
}

export function readCalls(
  list: CallList,
  others: readonly number[],
  isLeft: (row: number, column: number) => boolean,
  values: Values,
  findings: Findings,
): Pick<WrittenSchedule, 'calls' | 'callFaults'> {
  const callAt = (index: number): Placed<CallDocument> => {
    checkRowLength(list, index, isLeft, findings);
    const row = new RowReader(list, index, values, findings);
    const fieldOf = (field?: string): ListField => {
      if (field === 'arrival')
        return ARRIVALS.find((own) => row.entry(own)) ?? ARRIVALS.find((own) => list.columns[own]) ?? field;
      if (field === 'plannedBerthing' && list.columns.planned && !list.columns[field])
        return 'expectedBerthing';
      const part = FIRST_PART[field ?? ''];
      return part && !row.entry(field as ListField) ? part : (field as ListField);
    };
    const readers: Record<CallKind, (field: ListField) => unknown> = {
      text: (field) => row.text(field),
      length: () => lengthOf(row, list, values, findings),
      sections: (field) =>
        row.read(field, (entry) => values.number({ ...entry, cell: splitUnit(entry.cell)[0] }, 'length')),
      time: (field) =>
        field === 'expectedBerthing' && !row.read(field, hasFigure) ? undefined : row.time(field),
      stay: (field) => row.read(field, (entry) => values.hours(entry)),
      priority: (field) => row.read(field, (entry) => values.priority(entry)),
      depth: () => draughtOf(index, row, list, values),
      range: () => withinOf(row, values, findings),
      point: (field) => row.point(field),
      ...terminalReaders(list, index, row, values, findings),
    };
    // The other cells of a call that is left out may say anything.
    const status = row.text('status');
    if (isOff({ status, actualDeparture: row.entry('actualDeparture')?.cell })) {
      const arrival = (row.read('arrival', hasFigure) ? row.time('arrival') : undefined) as Time;
      return defined({ name: row.text('name'), id: row.text('id'), arrival, status, place: row.place });
    }
    const call: Partial<CallDocument> = Object.fromEntries(
      CALLS.map(([field, { kind }]) => [field, readers[kind](fieldOf(field))]),
    );
    const hasSize = list.hasFleet || (call.length ?? call.sections) !== undefined;
    return defined({
      ...call,
      length: hasSize ? call.length : row.missing(list.columns.length ? 'length' : 'sections', 'length'),
      arrival: call.arrival ?? row.missing(fieldOf('arrival'), 'arrival'),
      otherColumns:
        others.length > 0
          ? Object.fromEntries(
              others.map((column) => [list.table.title(column), shownText(list.table, index, column)]),
            )
          : undefined,
      place: (field) => row.place(field === 'hours' && !list.columns.hours ? 'departure' : fieldOf(field)),
    });
  };
  const read = list.rows.map((index) => findings.apart(() => callAt(index)));
  return { calls: read.map(([call]) => call), callFaults: read.map(([, faults]) => faults) };
}

export function readBlockRows(list: CallList, values: Values, findings: Findings): Placed<YardBlock>[] {
  return list.blockRows.map((index) => {
    const row = new RowReader(list, index, values, findings);
    const point = row.entry('at') ? 'at' : 'position';
    return {
      name: row.text('name') ?? '',
      at: row.point(point) as number,
      place: (field) => row.place(field === 'at' ? point : field),
    };
  });
}
