import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeWorkbook from 'write-excel-file/node';
import type { Cell } from '../../shared/formats/numerals.ts';
import { readOrder } from '../../shared/formats/order/read.ts';
import type { Forms } from '../../shared/formats/order/written.ts';
import { type ReadRequest, readSource } from '../../shared/formats/source.ts';
import { InputError } from '../../shared/problem/errors.ts';
import type { Instance } from '../../shared/problem/order/instance.ts';
import { Run } from '../../shared/solver/order/run.ts';
import { paperExample } from '../support/instances.ts';

export type Rows = unknown[][];
type File = string | Uint8Array;

/** Reads a file as an order. */
export const read = async (file: File, request?: ReadRequest) =>
  readOrder(await readSource(typeof file === 'string' ? Buffer.from(file) : file, request), request);

/** Each fault as `place: cause`. Anything but an InputError fails the test. */
export async function faultsFrom(attempt: () => unknown) {
  try {
    await attempt();
  } catch (error) {
    if (error instanceof InputError) return error.message.split('\n');
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const faultsOf = (file: File, request?: ReadRequest) => faultsFrom(() => read(file, request));

export const delimited = (rows: Rows, delimiter = ',') =>
  `${rows.map((row) => row.join(delimiter)).join('\n')}\n`;

export function workbook(sheets: Record<string, Rows>): Promise<Uint8Array> {
  const cell = (value: unknown) =>
    value instanceof Date ? { value, format: 'd/m/yyyy' } : value === '' ? null : value;
  const content = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map(cell)),
  }));
  return writeWorkbook(content as never).toBuffer();
}

/** For cells that the writer cannot make. */
export function withFirstSheetEdited(bytes: Uint8Array, edit: (xml: string) => string) {
  return withPartsEdited(bytes, { 'xl/worksheets/sheet1.xml': edit });
}

function matrixRows({ vessels, flows }: Instance): Rows {
  return [
    ['vessel', 'length', ...vessels.map(({ name }) => name)],
    ...vessels.map(({ name, length }, i) => [name, length, ...flows[i]]),
  ];
}

function flowRows({ vessels, flows }: Instance): Rows {
  return flows.flatMap((row, i) =>
    row.flatMap((flow, j) => (flow ? [[vessels[i].name, vessels[j].name, flow]] : [])),
  );
}

const lengthsOf = ({ vessels }: Instance) => vessels.map(({ length }) => length);

/** An instance as a clean file of each form. QAPLIB has no place for the lengths. */
export const WRITERS: Record<string, (instance: Instance) => File | Promise<File>> = {
  'JSON matrix': ({ vessels, flows }) => JSON.stringify({ vessels, flows }),
  'JSON list': (instance) =>
    JSON.stringify({
      vessels: instance.vessels,
      flows: flowRows(instance).map(([from, to, containers]) => ({ from, to, containers })),
    }),
  CSV: (instance) => delimited(matrixRows(instance)),
  TSV: (instance) => delimited(matrixRows(instance), '\t'),
  'xlsx matrix': (instance) => workbook({ Plan: matrixRows(instance) }),
  'xlsx list': (instance) =>
    workbook({
      Vessels: matrixRows(instance).map((row) => row.slice(0, 2)),
      Flows: [['from', 'to', 'containers'], ...flowRows(instance)],
    }),
  'row layout': (instance) =>
    delimited([[instance.vessels.length], lengthsOf(instance), ...instance.flows] as Rows, ' '),
  QAPLIB: ({ vessels, flows }) => delimited([[vessels.length], ...flows, ...flows] as Rows, ' '),
};

/** What a port call reads as, however it was saved. */
export const PORT: Instance = {
  vessels: [
    { name: 'Étoile', length: 366.5 },
    { name: 'Šibenik Bay', length: 150 },
    { name: 'Cora', length: 99 },
  ],
  flows: [
    [0, 1250, 20],
    [8, 0, 0],
    [0, 11, 0],
  ],
  flowCounting: 'directed',
  lengthUnit: 'm',
};
export const PORT_ROWS = matrixRows(PORT);
export const PORT_FLOW_ROWS = flowRows(PORT);

/** A copy of the rows with some cells replaced: `[row, column, value]`, counted from 0. */
export function withCells(rows: Rows, ...changes: [number, number, unknown][]): Rows {
  const copy = rows.map((row) => [...row]);
  for (const [row, column, value] of changes) copy[row][column] = value;
  return copy;
}

export async function paperResult() {
  const run = await Run.open(paperExample, { method: 'dp' });
  await run.advance();
  await run.close();
  return run.result();
}

/** The same port call as a list of vessels and a list of flows. */
export const PORT_SHEETS = {
  Vessels: PORT_ROWS.map((row) => row.slice(0, 2)),
  Flows: [['from', 'to', 'containers'], ...PORT_FLOW_ROWS],
};

/** Tables next to each other, with an empty column between. */
export function sideBySide(...tables: Rows[]): Rows {
  const widths = tables.map((rows) => Math.max(...rows.map((row) => row.length)));
  return Array.from({ length: Math.max(...tables.map((rows) => rows.length)) }, (_, row) =>
    tables.flatMap((rows, i) =>
      Array.from({ length: widths[i] + 1 }, (_, column) => rows[row]?.[column] ?? ''),
    ),
  );
}

/** A workbook with some of its parts edited, by name. */
export function withPartsEdited(bytes: Uint8Array, edits: Record<string, (xml: string) => string>) {
  const parts = unzipSync(bytes);
  for (const [name, edit] of Object.entries(edits)) parts[name] = strToU8(edit(strFromU8(parts[name])));
  return zipSync(parts);
}

/** Reads sheets without the cost of writing a workbook. */
export function readRows(sheets: Record<string, Rows>, request?: ReadRequest, forms?: Forms) {
  const parsed = Object.entries(sheets).map(([name, rows]) => ({
    name,
    rows: Array.from(rows, (row = []) => Array.from(row, (cell = '') => cell as Cell)),
  }));
  return readOrder({ kind: 'sheets', format: 'xlsx', sheets: parsed, warnings: [] }, request, forms);
}
