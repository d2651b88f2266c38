// What the cells of a column together show: a unit that its heading leaves out, or dates that a spreadsheet has turned.
import { type Findings, quoted } from '../../findings.ts';
import { splitHeading } from '../../table/headings.ts';
import type { Table } from '../../table/sheet.ts';
import { isTimeField } from '../headings.ts';
import { SCHEDULE_LIMITS } from '../limits.ts';
import { serialText } from '../time/serial.ts';
import type { WrittenCall } from '../written.ts';
import type { CallList } from './call-list.ts';
import { hoursPerUnit } from './heading-units.ts';

/** No list of real calls has only stays of fewer hours, or only stays of more. */
const SHORT_STAY = 3;
const LONG_STAY = 170;
/** In metres. */
const LONGEST_SHIP = 460;

function doubtStays(heading: string, calls: readonly WrittenCall[], findings: Findings): void {
  const stays = calls.map(({ departure, hours }) =>
    departure === undefined ? (hours ?? Number.NaN) : Number.NaN,
  );
  if (hoursPerUnit(heading) || calls.length < 2) return;
  const place = calls[0].place('hours');
  // A spreadsheet gives the difference of two dates in days.
  if (stays.every((hours) => hours < SHORT_STAY))
    findings.warn(
      place,
      `every stay is under ${SHORT_STAY} hours; if they are days, head the column "Stay (days)"`,
    );
  if (!stays.every((hours) => hours > LONG_STAY)) return;
  const doubt = `every stay is over ${LONG_STAY} hours; if they are minutes, head the column "Stay (minutes)"`;
  if (stays.some((hours) => hours > 24 * SCHEDULE_LIMITS.stayDays)) findings.fault(place, doubt);
  else findings.warn(place, doubt);
}

/** A spreadsheet that puts the month first turns 12/06 into a date in December, and leaves 13/06 as text. */
function doubtDates(
  table: Table,
  rows: readonly number[],
  columns: readonly number[],
  findings: Findings,
): void {
  const cells = rows.flatMap((row) => columns.map((column) => ({ row, column })));
  const textMonths = cells.flatMap(({ row, column }) => {
    const parts = /^(\d\d?)[-/.](\d\d?)[-/.]\d\d/.exec(table.text(row, column))?.slice(1).map(Number) ?? [];
    return parts.some((part) => part > 12) ? Math.min(...parts) : [];
  });
  const dates = cells.flatMap(({ row, column }) => {
    const date = table.date(row, column);
    if (date?.shows !== 'date') return [];
    const text = serialText(date.serial, date.epoch);
    const [, month, day] = text.split(/\D/).map(Number);
    return { text, month, day, place: () => table.place(row, column) };
  });
  if (textMonths.length === 0 || dates.some(({ day }) => day > 12)) return;
  const months = [...new Set(textMonths)];
  const isNear = (month: number): boolean => months.some((other) => (month - other + 13) % 12 <= 2);
  const turned = dates.filter(({ day, month }) => day !== month && isNear(day));
  const surely = turned.find(({ month }) => !isNear(month));
  const { text, place } = surely ?? turned[0] ?? {};
  if (!text) return;
  findings[surely ? 'fault' : 'warn'](
    place(),
    `is the date ${quoted(text)}, while days after the 12th are text, so a spreadsheet may have swapped day and month; use the export as it came, or import its dates as text`,
  );
}

export function doubtColumns(
  { table, rows, columns }: CallList,
  calls: readonly WrittenCall[],
  findings: Findings,
): void {
  const times = Object.entries(columns).flatMap(([field, at]) => (at && isTimeField(field) ? at.column : []));
  if (table.sheet.dates?.size) doubtDates(table, rows, times, findings);
  if (calls.some(({ arrival }) => typeof arrival === 'number' && !Number.isNaN(arrival))) return;
  if (columns.hours) doubtStays(table.heading(columns.hours.column), calls, findings);
  const column = columns.length?.column;
  if (column === undefined || splitHeading(table.heading(column)).unit) return;
  const long = calls.filter(
    ({ length = 0 }, i) => length > LONGEST_SHIP && /\d$/.test(table.text(rows[i], column)),
  );
  if (2 * long.length > calls.length)
    findings.warn(
      long[0].place('length'),
      'most vessels are longer than any ship; if they are in feet, head the column "LOA (ft)"',
    );
}
