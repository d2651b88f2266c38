import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeWorkbook from 'write-excel-file/node';
import { type ReadRequest, readUpload } from '../../shared/formats/order/read.ts';
import { InputError } from '../../shared/problem/errors.ts';
import type { Instance } from '../../shared/problem/order/instance.ts';
import { Run } from '../../shared/solver/order/run.ts';
import { paperExample } from '../support/instances.ts';

export type Rows = unknown[][];
type File = string | Uint8Array;

export const read = (file: File, request?: ReadRequest) =>
  readUpload(typeof file === 'string' ? Buffer.from(file) : file, request);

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
  const parts = unzipSync(bytes);
  const name = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) });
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
