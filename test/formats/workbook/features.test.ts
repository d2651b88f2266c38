import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Table } from '../../../shared/formats/table/sheet.ts';
import { readSheets } from '../../../shared/formats/workbook/workbook.ts';
import {
  faultsOf,
  PORT,
  PORT_ROWS,
  PORT_SHEETS,
  type Rows,
  read,
  withCells,
  withFirstSheetEdited,
  withPartsEdited,
  workbook,
} from '../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const BOOK = 'xl/workbook.xml';
const SHEET = 'xl/worksheets/sheet1.xml';
const cellAt = (address: string) => new RegExp(`<c r="${address}".*?</c>`);

describe('formulas', () => {
  async function withFormulas(
    calculation: string,
    cells: Record<string, [string, number]>,
    sheets: Record<string, Rows> = { Plan: PORT_ROWS },
  ) {
    return withPartsEdited(await workbook(sheets), {
      [BOOK]: (xml) => xml.replace(/<calcPr[^>]*>/, '').replace('</workbook>', `<calcPr ${calculation}/>$&`),
      [SHEET]: (xml) =>
        Object.entries(cells).reduce(
          (edited, [at, [formula, value]]) =>
            edited.replace(cellAt(at), `<c r="${at}"><f>${formula}</f><v>${value}</v></c>`),
          xml,
        ),
    });
  }
  const ASKS = 'fullCalcOnLoad="1"';

  it('are refused where all are 0 and the workbook asks to be recalculated', async () => {
    expect(await faultsOf(await withFormulas(ASKS, { E2: ['4*5', 0] }))).toEqual([
      expect.stringContaining('column E ("Cora"): is a formula saved without its value'),
    ]);
  });

  it('are trusted where they have values, or nothing asks for more', async () => {
    for (const file of [
      await withFormulas(ASKS, { E2: ['4*5', 20] }),
      await withFormulas('', { E3: ['1-1', 0] }),
    ]) {
      expect(await read(file)).toMatchObject({ instance: PORT, warnings: [] });
    }
  });

  it.each([
    [ASKS, 'row 3, column E'],
    ['calcMode="manual" calcOnSave="0"', 'row 2, column E'],
  ])('get a warning where some may be stale: %s', async (calculation, place) => {
    const { warnings } = await read(await withFormulas(calculation, { E2: ['4*5', 20], E3: ['2+2', 0] }));
    expect(warnings).toEqual([expect.stringMatching(`${place}: this formula.* may not have been computed`)]);
  });

  it('need no values in totals', async () => {
    const Plan = [...PORT_ROWS.map((row, i) => [...row, i ? 1 : 'Total']), ['Total', 1]];
    const sums = {
      F2: ['SUM(C2:E2)', 0],
      F3: ['SUM(C3:E3)', 0],
      F4: ['SUM(C4:E4)', 0],
      B5: ['SUM(B2:B4)', 0],
    };
    expect(await read(await withFormulas(ASKS, sums, { Plan }))).toMatchObject({
      instance: PORT,
      warnings: [],
    });
  });

  it('show a statistic, whatever its label', async () => {
    const file = await withFormulas(
      '',
      { B5: ['MAX(B2:B4)', 366.5] },
      { Vessels: [...Vessels, ['Pisin', 1]], Flows },
    );
    expect(await read(file)).toMatchObject({
      instance: PORT,
      warnings: [expect.stringContaining('"Pisin" was taken for a statistic')],
    });
  });
});

describe('merged cells', () => {
  async function merged(sheets: Record<string, Rows>, ...ranges: string[]) {
    const merges = ranges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    return withFirstSheetEdited(await workbook(sheets), (xml) =>
      xml.replace('</sheetData>', `$&<mergeCells>${merges}</mergeCells>`),
    );
  }

  it.each<[string, Record<string, Rows>, string[]]>([
    ['a sender of several rows', { Flows: withCells(Flows, [2, 0, '']), Vessels }, ['A2:A3']],
    ['a title over the whole sheet', { Plan: [['Week 12'], [], ...PORT_ROWS] }, ['A1:XFD2']],
    [
      'rows that are two high',
      { Vessels: Vessels.flatMap((row) => [row, []]), Flows },
      ['A1:A2', 'A3:A4', 'B3:B4', 'A5:A6', 'B5:B6'],
    ],
    [
      'a header of two rows',
      {
        Plan: [['Vessel', 'Length', 'Boxes to'], ['', 'm', ...PORT_ROWS[0].slice(2)], ...PORT_ROWS.slice(1)],
      },
      ['A1:A2', 'C1:E1'],
    ],
  ])('are read as %s', async (_, sheets, ranges) => {
    const { instance, warnings } = await read(await merged(sheets, ...ranges));
    expect([instance, warnings]).toEqual([PORT, []]);
  });

  it('give two vessels one length, but count a flow once', async () => {
    const { instance, warnings } = await read(
      await merged({ Plan: withCells(PORT_ROWS, [3, 1, ''], [2, 4, '']) }, 'B3:B4', 'E2:E3'),
    );
    expect(instance).toMatchObject({ vessels: [{}, { length: 150 }, { length: 150 }], flows: PORT.flows });
    expect(warnings).toEqual([
      expect.stringContaining('row 3, column E ("Cora"): is merged with another flow'),
    ]);
  });
});

describe('what is hidden', () => {
  const hiding = async (sheets: Record<string, Rows>, name: string) =>
    withPartsEdited(await workbook(sheets), {
      [BOOK]: (xml) => xml.replace(`name="${name}"`, '$& state="veryHidden"'),
    });
  const stale = withCells(Flows, [1, 2, 9]);

  it.each<[Record<string, Rows>, string]>([
    [{ Flows: stale, Vessels, Today: Flows }, 'Flows'],
    [{ Vessels: withCells(Vessels, [1, 1, 9]), Fleet: Vessels, Flows }, 'Vessels'],
    [{ Flows: stale, Plan: PORT_ROWS }, 'Flows'],
    [{ Old: withCells(PORT_ROWS, [1, 1, 9]), Plan: withCells(PORT_ROWS, [0, 0, '']) }, 'Old'],
    [
      { Old: withCells(PORT_ROWS, [1, 1, 9]), Plan: withCells(PORT_ROWS, [0, 0, 'Alus'], [0, 1, 'Pituus']) },
      'Old',
    ],
  ])('gives way to a visible sheet (%#)', async (sheets, name) => {
    expect(await read(await hiding(sheets, name))).toMatchObject({
      instance: PORT,
      warnings: [expect.stringMatching(`^sheet "${name}": .*ignored`)],
    });
  });

  it('is read where there is nothing else, with a warning', async () => {
    expect(await read(await hiding({ Vessels, Flows }, 'Vessels'))).toMatchObject({
      instance: PORT,
      warnings: ['sheet "Vessels": is hidden, but was read'],
    });
  });

  it('counts in a row or a column, with a warning', async () => {
    const file = withFirstSheetEdited(await workbook({ Plan: PORT_ROWS }), (xml) =>
      xml
        .replace('<row r="3"', '$& hidden="true"')
        .replace('<sheetData>', '<cols><col min="4" max="16384" hidden="1"/></cols>$&'),
    );
    expect(await read(file)).toMatchObject({
      instance: PORT,
      warnings: [
        'sheet "Plan", row 3: is hidden, but was read like the others',
        'sheet "Plan", columns D, E: are hidden, but were read like the others',
      ],
    });
  });
});

it('finds the parts through their relationships, wherever they are', async () => {
  const moved = (text: string) => text.replace('xl/', 'My%20Book/').replace('workbook.xml', 'main.xml');
  const parts = Object.entries(unzipSync(await workbook({ Plan: PORT_ROWS }))).map(([name, part]) => [
    moved(name).replace('%20', ' ').replace('sharedStrings', 'SharedStrings'),
    name === '_rels/.rels' ? strToU8(moved(strFromU8(part))) : part,
  ]);
  expect((await read(zipSync(Object.fromEntries(parts)))).instance).toEqual(PORT);
});

it("keeps a date's serial number, what it shows and the workbook's epoch", async () => {
  const formats = ['d-mmm-yy hh:mm', 'h:mm AM/PM', '[h]:mm', '0.0 "days"'].map((format) => ({
    value: 1.25,
    type: Number,
    format,
  }));
  const file = withPartsEdited(await workbook({ Times: [[...formats, 0]] }), {
    [BOOK]: (xml) => xml.replace(/<workbookPr[^>]*>/, '').replace('<sheets>', '<workbookPr date1904="1"/>$&'),
    [SHEET]: (xml) => xml.replace(cellAt('E1'), '<c r="E1" t="d"><v>1904-01-02T06:00:00</v></c>'),
  });
  const table = new Table(readSheets(file)[0], 0);
  const date = (shows: string) => ({ serial: 1.25, shows, epoch: 1904 });
  expect([0, 1, 2, 3, 4].map((column) => table.date(0, column))).toEqual([
    date('date'),
    date('time'),
    date('duration'),
    undefined,
    date('date'),
  ]);
});

it('tells a day from midnight by the format of its cell', async () => {
  const bytes = await workbook({ Days: [[new Date('2026-03-15T00:00Z')]] });
  const timed = withPartsEdited(bytes, {
    'xl/styles.xml': (xml) => xml.replace('d/m/yyyy', 'd/m/yyyy h:mm'),
  });
  expect([bytes, timed].map((file) => readSheets(file)[0].dates?.get(0)?.dayOnly)).toEqual([true, undefined]);
});
