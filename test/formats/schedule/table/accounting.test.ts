// No cell is lost: whatever is added to a schedule's tables changes the schedule, or is spoken of.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSchedule } from '../../../../shared/formats/schedule/read.ts';
import { readSource } from '../../../../shared/formats/source.ts';
import type { Sheet } from '../../../../shared/formats/table/sheet.ts';
import { InputError } from '../../../../shared/problem/errors.ts';
import { bytesOf, csv, example } from '../support.ts';

const numRuns = Number(process.env.SEEDS ?? 120);

const FILES = {
  'the workbook template': example('schedule-template.xlsx'),
  'the CSV template': example('schedule-template.csv'),
  'the template of a terminal': example('terminal-template.xlsx'),
  'a matrix with a yard': csv(
    '',
    'Vessel,LOA,ETA,Time,Hours,At,A,B,Y',
    'A,300,2026-03-02,06:00,10,,,5,3',
    'B,200,2026-03-02,07:00,10,,7',
    'Y,,,,,150,20,30',
  ),
};

async function outcomeOf(sheets: readonly Sheet[]) {
  try {
    return await readSchedule({ kind: 'sheets', format: 'xlsx', sheets, warnings: [] }, {});
  } catch (error) {
    if (error instanceof InputError) return { instance: undefined, warnings: [error.message] };
    throw error;
  }
}

function withCell(sheet: Sheet, row: number, column: number, value: string | number): Sheet {
  const rows = Array.from({ length: Math.max(sheet.rows.length, row + 1) }, (_, at) => sheet.rows[at] ?? []);
  const cells = Array.from(
    { length: Math.max(rows[row].length, column + 1) },
    (_, at) => rows[row][at] ?? '',
  );
  return { ...sheet, rows: rows.with(row, cells.with(column, value)) };
}

it.each(Object.entries(FILES))('loses no figure and no rule that is added to %s', async (_, file) => {
  const { sheets } = (await readSource(bytesOf(file))) as { sheets: readonly Sheet[] };
  const clean = await outcomeOf(sheets);
  expect(clean.warnings).toEqual([]);
  const empty = sheets.flatMap(({ rows }, sheet) => {
    const width = Math.max(...rows.map(({ length }) => length)) + 2;
    const all = Array.from({ length: (rows.length + 2) * width }, (_, at) => ({
      sheet,
      row: Math.floor(at / width),
      column: at % width,
    }));
    return all.filter(({ row, column }) => (rows[row]?.[column] ?? '') === '');
  });
  const added = fc.constantFrom<string | number>(
    37,
    12.5,
    '2026-03-09 11:00',
    'keep 20 m free',
    'berth 2 closed',
  );
  const isNoticed = async ({ sheet, row, column }: (typeof empty)[number], value: string | number) => {
    const { instance, warnings } = await outcomeOf(
      sheets.with(sheet, withCell(sheets[sheet], row, column, value)),
    );
    if (warnings.length === 0) expect(instance).not.toEqual(clean.instance);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...empty), added, isNoticed), { seed: 14, numRuns });
});

it.each(['schedule', 'terminal'])(
  'meets any change to a cell of a %s with a schedule or an input error, and never with a crash',
  async (kind) => {
    const { sheets } = (await readSource(example(`${kind}-template.csv`))) as { sheets: readonly Sheet[] };
    const filled = sheets[0].rows.flatMap((cells, row) =>
      row > 15 ? cells.map((_, column) => ({ row, column })) : [],
    );
    const value = fc.oneof(
      fc.constantFrom('', '-1', '0', '1e15', '0.0001', 'NA', '46083', '99:00', '1/2/26', 'Aurora', 'From'),
      fc.string(),
    );
    const isSound = async ({ row, column }: (typeof filled)[number], cell: string) => {
      const { instance } = await outcomeOf([withCell(sheets[0], row, column, cell.trim())]);
      expect(JSON.stringify(instance ?? {})).not.toMatch(/[:,[]null/);
      for (const { stay, length } of instance?.calls ?? []) expect(Math.min(stay, length)).toBeGreaterThan(0);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...filled), value, isSound), { seed: 14, numRuns });
  },
);
