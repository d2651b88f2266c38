import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../shared/formats/limits.ts';
import { plainCost } from '../support/brute-force.ts';
import { generatedInstance } from '../support/instances.ts';
import { faultsOf, PORT_ROWS, read, WRITERS, withFirstSheetEdited, workbook } from './support.ts';

const thousand = generatedInstance(1000, 1, 'sparse');

it.each(Object.keys(WRITERS))('reads 1,000 vessels as %s', async (form) => {
  // Blanks for zeros, as a planner has them, keep the test's own workbook quick to write.
  const blanked = { ...thousand, flows: thousand.flows.map((row) => row.map((flow) => flow || '')) };
  const { instance } = await read(await WRITERS[form](form === 'xlsx matrix' ? blanked : thousand));
  expect(JSON.stringify(instance.flows) === JSON.stringify(thousand.flows)).toBe(true);
});

it('reads a Flows sheet of more than 200,000 rows', async () => {
  const Vessels = [['vessel', 'length'], ...Array.from({ length: 450 }, (_, i) => [i + 1, 100])];
  const row = (...cells: number[]) => `<row>${cells.map((cell) => `<c><v>${cell}</v></c>`).join('')}</row>`;
  const rows = Array.from({ length: 450 ** 2 }, (_, k) => row(1 + Math.floor(k / 450), 1 + (k % 450), k));
  const empty = await workbook({ Flows: [['from', 'to', 'containers']], Vessels });
  const { instance } = await read(
    withFirstSheetEdited(empty, (xml) => xml.replace('</sheetData>', `${rows.join('')}$&`)),
  );
  expect(instance.flows[449][448]).toBe(450 ** 2 - 2);
});

it('reads the most vessels and the largest numbers, whose cost is finite', async () => {
  const vessels = new Array(LIMITS.vessels).fill({ length: LIMITS.largestNumber });
  const flows = [{ from: '1', to: String(LIMITS.vessels), containers: LIMITS.largestNumber }];
  const { instance } = await read(JSON.stringify({ vessels, flows }));
  expect(plainCost(instance, [...vessels.keys()]) / 1e30).toBeCloseTo(LIMITS.vessels - 1);
});

describe('past a limit, the refusal names it:', () => {
  const farCells = '<row><c r="XFD"><v>1</v></c></row>'.repeat(300);
  const header = 'vessel,length\n';
  const editedSheet = async (rows: string) =>
    withFirstSheetEdited(await workbook({ Plan: PORT_ROWS }), (xml) =>
      xml.replace('</sheetData>', `${rows}$&`),
    );

  /** Only the archive's directory says so; nothing of that size exists. */
  async function statedToUnpackTo(size: number, level: 0 | 6) {
    const bytes = Buffer.from(zipSync(unzipSync(await workbook({ Plan: PORT_ROWS })), { level }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
    return bytes;
  }

  it.each([
    ['file size', () => new Uint8Array(LIMITS.fileBytes + 1), 'limit of 128 MiB'],
    [
      'vessels in row layout',
      () => '1000000000\n1 2 3',
      '1,000,000,000 vessels are more than the limit of 2,000',
    ],
    [
      'vessels in JSON',
      () => JSON.stringify({ vessels: new Array(2001).fill({}), flows: [] }),
      'limit of 2,000',
    ],
    ['vessels in a table', () => header + 'A,1\n'.repeat(2001), 'limit of 2,000'],
    ['nesting', () => `{"vessels":${'['.repeat(1e6)}`, 'limit of 32 levels'],
    ['values in JSON', () => `{"flows":[${'0,'.repeat(LIMITS.cells)}0]}`, 'limit of 4,200,000'],
    ['cells in CSV', () => header + `A${',1'.repeat(3000)}\n`.repeat(1500), 'limit of 4,200,000'],
    ['lines in CSV', () => `${header}${'\n'.repeat(LIMITS.csvLines)}A,1`, 'more lines than the limit'],
    ['columns in CSV', () => `${header}A,1${','.repeat(LIMITS.columns)}1`, 'more columns than the limit'],
    ['unpacked workbook', () => statedToUnpackTo(2 ** 31, 0), 'limit of 256 MiB'],
    ['cells in a workbook', () => editedSheet(farCells), 'limit of 4,200,000'],
    ['rows in a workbook', () => editedSheet('<row r="4e9"><c><v>1</v></c></row>'), 'is damaged'],
    ['a name', () => `${header}${'A'.repeat(201)},1`, 'limit of 200 characters'],
    ['a large number', () => '1\n1e16\n0', 'too large; the limit is 1e+15'],
    ['an infinite number', () => '1\n1e999\n0', 'too large'],
    ['a small number', () => '1\n1e-300\n0', 'too small; the limit is 1e-12'],
    ['a large product', () => '{"sectionLength":1e9,"vessels":[{"sections":1e9}],"flows":[]}', 'too large'],
  ])('%s', async (_, make, limit) => {
    expect(await faultsOf(await make())).toEqual([expect.stringContaining(limit)]);
  });

  it('a workbook that understates its size is not unpacked beyond it', async () => {
    expect(await faultsOf(await statedToUnpackTo(400, 6))).toEqual([expect.stringContaining('is damaged')]);
  });

  it('faults and warnings', async () => {
    const vessels = [{ length: 1 }, { length: 1 }];
    const repeated = (containers: number) =>
      JSON.stringify({ vessels, flows: new Array(100).fill({ from: '1', to: '2', containers }) });
    expect((await faultsOf(repeated(-1))).slice(LIMITS.findings)).toEqual([
      'and more: only the first 25 faults are listed',
    ]);
    expect((await read(repeated(1))).warnings.slice(LIMITS.findings)).toEqual(['and 74 more warnings']);
  });
});
