// The cells of a call that only a terminal has.
import { MOVEMENTS } from '../../../problem/schedule/schedule.ts';
import { type Findings, quoted } from '../../findings.ts';
import type { CallDocument } from '../contract.ts';
import type { TerminalKind } from '../fields.ts';
import { modeStaySchema, OF_KIND } from '../json-schema.ts';
import { SCHEDULE_LIMITS } from '../limits.ts';
import type { CallList } from './call-list.ts';
import type { ListField } from './columns.ts';
import type { RowReader } from './row.ts';
import { type Entry, entryAt, NO, type Values, YES } from './values.ts';

type CallRow = RowReader<ListField>;

const TIDAL = {
  arrival: /^(arr(ival)?|in(bound)?)$/i,
  departure: /^(dep(arture)?|out(bound)?)$/i,
  both: /^both$/i,
};
/** What follows "Hours at" or "Hours with" in a heading. */
const KEY =
  /^(?:hours|stay)[\s_]*(?:at|with)[\s_.]+(.+?)(?:[\s_]+cranes?)?(?: ?\((?:h|hrs|hours|days|min)\))?$/i;

/** In one column, as "3" or "2 to 4", or in one each for the fewest and the most. */
function cranesOf(row: CallRow, values: Values, findings: Findings): CallDocument['cranes'] {
  const [fewest, most] = (['fewestCranes', 'mostCranes'] as const).map((field) =>
    row.read(field, (entry) => values.cranes(entry)),
  );
  const entry = row.entry('cranes');
  if ((fewest ?? most) !== undefined) {
    if (entry) findings.fault(entry.place(), 'the cranes are also given in other columns; keep one');
    return [fewest ?? 1, most ?? row.missing('mostCranes', 'greatest number of cranes')];
  }
  if (!entry) return undefined;
  if (entry.date) {
    findings.fault(entry.place(), 'is a date, which a spreadsheet makes of 2-4; write "2 to 4"');
    return undefined;
  }
  const ends = /^\[?(\d+)(?:\s?(?:[-–—]|\.\.|to)\s?|,\s)(\d+)\]?$/i.exec(String(entry.cell))?.slice(1);
  return ends
    ? (ends.map((cell) => values.cranes({ ...entry, cell })) as [number, number])
    : values.cranes(entry);
}

/** Moves are whole, so `2,900` and `2.900` have thousands. */
function wholeIn(entry: Entry): Entry {
  const { cell } = entry;
  return typeof cell === 'string'
    ? { ...entry, cell: cell.replace(/^([1-9]\d?)[.,](\d{3})$/, '$1$2') }
    : entry;
}

function tidalIn({ cell, place }: Entry, findings: Findings): CallDocument['tidal'] {
  const text = String(cell);
  const tidal = YES.test(text) ? 'both' : MOVEMENTS.find((movement) => TIDAL[movement].test(text));
  if (!tidal && !NO.test(text))
    findings.fault(place(), `expected arrival, departure, both or no, found ${quoted(text)}`);
  return tidal;
}

function windowOf(row: CallRow): CallDocument['window'] {
  const [from, until] = [row.time('windowFrom'), row.time('windowUntil')];
  if ((from ?? until) === undefined) return undefined;
  return {
    from: from ?? row.missing('windowFrom', 'start of the window'),
    until: until ?? row.missing('windowUntil', 'end of the window'),
  };
}

export function terminalReaders(
  { table, headed, unitsRow }: CallList,
  index: number,
  row: CallRow,
  values: Values,
  findings: Findings,
): Record<TerminalKind, (field: ListField) => unknown> {
  const staysBy = (field: 'hoursAt' | 'hoursWith'): object | undefined => {
    const stays = (headed[field] ?? []).flatMap((column) => {
      const entry = entryAt(table, index, column, unitsRow);
      const key = KEY.exec(table.header[column])?.[1] ?? table.header[column];
      return entry ? [[key, values.fitting(entry, values.hours(entry), modeStaySchema)]] : [];
    });
    return stays.length > 0 ? Object.fromEntries(stays) : undefined;
  };
  return {
    name: (field) => row.read(field, (entry) => values.name(entry)),
    names: (field) => row.read(field, ({ cell }) => String(cell).split(/\s*[,;]\s*/, SCHEDULE_LIMITS.quays)),
    amount: (field) => row.read(field, (entry) => values.number(wholeIn(entry))),
    rate: (field) => row.read(field, (entry) => values.number(entry, 'length')),
    hours: (field) => row.read(field, (entry) => values.fitting(entry, values.hours(entry), OF_KIND.hours)),
    cranes: () => cranesOf(row, values, findings),
    hoursAt: () => staysBy('hoursAt'),
    hoursWith: () => staysBy('hoursWith'),
    tidal: (field) => row.read(field, (entry) => tidalIn(entry, findings)),
    draught: (field) => row.read(field, (entry) => values.depth(entry)) || undefined,
    window: () => windowOf(row),
  };
}
