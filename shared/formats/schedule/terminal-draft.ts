// A terminal file to fill in, made from a list of calls.
import type { ReadOptions } from '../../problem/options.ts';
import { Findings } from '../findings.ts';
import { encodingOf, type ReadRequest, readSource } from '../source.ts';
import { SETTING_FIELDS } from './fields.ts';
import { fieldsOf, type ListName } from './list-fields.ts';
import { sheetsOf } from './read-terminal.ts';
import { callColumnsOf, completeColumns, withTerminalColumns } from './table/call-columns.ts';
import { columnsOf, headingsRead } from './table/call-list.ts';
import { sampleOf } from './table/columns.ts';
import { findCalls, likeliestTable } from './table/find-calls.ts';
import { serialText } from './time/serial.ts';

const SETTINGS = [
  'quayLength',
  'cranes',
  'craneRate',
  'setupHours',
  'clearance',
  'changeover',
  'changeCost',
  'freeze',
  'timeZone',
  'dateOrder',
] as const;
const USUAL_CHANGE_COST = 2;
const NEEDED = ['name', 'length', 'arrival', 'departure', 'moves'];
const LISTS: Record<string, ListName> = { Quays: 'quays', Depths: 'depths', Closures: 'closures' };

const NOTES = {
  quayLength:
    'The length of the quay. If there are several, leave it empty and list them on their own sheet.',
  cranes: 'The cranes of a single quay. With them and their rate, a stay follows from its moves.',
  encoding: 'Only for a list whose letters come out wrong, such as one in gbk or euc-kr.',
};
const HOW_TO_MAP =
  'Write a field beside each heading that is to be read. Figures under headings with the same field are added up.';

/** A row of the map. One without a field is not read, and one without a heading is still to be found. */
interface DraftColumn {
  readonly field: string;
  readonly heading: string;
  readonly unit: string;
  readonly sample: string;
}

export interface Draft {
  readonly settings: Partial<Record<string, string | number>>;
  readonly columns: readonly DraftColumn[];
}

/** @throws InputError for a file without a table. */
export async function draftTerminal(
  bytes: Uint8Array,
  request: ReadRequest & { options: ReadOptions },
): Promise<Draft> {
  const findings = new Findings();
  const { sheets, headed } = findCalls(sheetsOf(await readSource(bytes, request)), request.options, findings);
  const known = completeColumns(sheets, headed) ?? headed;
  const table =
    known?.table ?? likeliestTable(sheets) ?? findings.fail('file', 'has no header with calls under it');
  const found = withTerminalColumns(known ?? callColumnsOf(table), { cranes: true, terminal: true });
  const { namedPlace, at, ...read } = headingsRead({
    table,
    columns: columnsOf(found),
    headed: found.fields,
  });
  const titles = table.header.map((_, column) => table.title(column));
  // A heading that comes twice cannot be mapped, and is recognised again without.
  const isUnique = (title: string): boolean =>
    title !== '' && titles.indexOf(title) === titles.lastIndexOf(title);
  const rowOf = (field: string, heading: string): DraftColumn => {
    const column = titles.indexOf(heading);
    const [row] = heading === '' ? [] : sampleOf(table, column);
    const date = table.date(row, column);
    const text = row === undefined ? '' : table.text(row, column);
    return {
      field,
      heading,
      unit: table.units.get(column) ?? '',
      sample: date ? serialText(date.serial, date.epoch) : text,
    };
  };
  const columns = [
    ...Object.entries(read).flatMap(([field, headings]) =>
      headings.every(isUnique) ? headings.map((heading) => rowOf(field, heading)) : [],
    ),
    ...NEEDED.filter((field) => !read[field]).map((field) => rowOf(field, '')),
    ...titles
      .filter((title) => isUnique(title) && !Object.values(read).flat().includes(title))
      .map((title) => rowOf('', title)),
  ];
  const stated: Record<string, unknown> = {
    changeCost: USUAL_CHANGE_COST,
    ...request.options,
    encoding: encodingOf(request),
  };
  return {
    settings: Object.fromEntries(
      [...SETTINGS, 'encoding'].map((key) => [key, stated[key] as string | number]),
    ),
    columns,
  };
}

/** What is still to be filled in is null. */
export function draftJson({ settings, columns }: Draft): object {
  const rowsOf = (field: string): DraftColumn[] => columns.filter((column) => column.field === field);
  const mapped = columns.flatMap(({ field, heading: own, unit }) => {
    const heading = rowsOf(field).length > 1 ? rowsOf(field).map((row) => row.heading) : own || null;
    return field ? [[field, unit ? { heading, unit } : heading]] : [];
  });
  return {
    version: 1,
    ...Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, value ?? null])),
    columns: Object.fromEntries(mapped),
    otherColumns: Object.fromEntries(rowsOf('').map(({ heading, sample }) => [heading, sample])),
  };
}

/** The rows of each sheet, of which the first is its header. */
export function draftSheets({ settings, columns }: Draft): Record<string, (string | number)[][]> {
  const labels: Record<string, { kind: string; title?: string; note?: string }> = SETTING_FIELDS;
  const settingRows = Object.entries(settings).map(([key, value = '']) => [
    labels[key]?.title ?? key[0].toUpperCase() + key.slice(1),
    value,
    NOTES[key as keyof typeof NOTES] ?? labels[key].note ?? '',
  ]);
  return {
    Settings: [['Setting', 'Value', 'Note'], ...settingRows],
    Columns: [
      ['Field', 'Heading', 'Unit', 'Sample', HOW_TO_MAP],
      ...columns.map(({ field, heading, unit, sample }) => [field, heading, unit, sample]),
    ],
    ...Object.fromEntries(
      Object.entries(LISTS).map(([name, list]) => [name, [fieldsOf(list).map(([, { title }]) => title)]]),
    ),
    Fleet: [['Vessel', 'LOA (m)', 'Draught (m)']],
  };
}
