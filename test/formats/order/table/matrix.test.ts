import { describe, expect, it } from 'vitest';
import { delimited, faultsOf, PORT, PORT_ROWS, type Rows, read, withCells, workbook } from '../../support.ts';

const [HEADER, ...BODY] = PORT_ROWS;
const changed = (...cells: [number, number, unknown][]) => withCells(PORT_ROWS, ...cells);
const withColumn = (cells: unknown[]) => PORT_ROWS.map((row, i) => [...row, cells[i]]);
const renamed = (name: string, row = 1) => changed([row, 0, name], [0, row + 1, name]);

const SAME: Record<string, Rows> = {
  'a title and an empty row above the header': [['Week 12, berth 7'], [2026], [], ...PORT_ROWS],
  'group names above the header': [['Ship', '', 'To'], ...PORT_ROWS],
  'units below the header': [HEADER, ['', 'm', 'TEU', 'TEU', 'TEU'], ...BODY],
  'empty rows': [HEADER, [], BODY[0], ['', '', '', '', ''], BODY[1], [' '], BODY[2], [], []],
  'empty columns on both sides': PORT_ROWS.map((row) => ['', ...row, '']),
  'row numbers': PORT_ROWS.map((row, i) => [i || '', ...row]),
  'a totals row': [...PORT_ROWS, ['Total', 615.5, 8, 1261, 20]],
  'a totals row without a length': [...PORT_ROWS, ['SUM:', '', 8, 1261, 20]],
  'a totals row labelled beside its numbers': [...PORT_ROWS, ['', 'Total in', 8, 1261, 20]],
  'a totals row on top': [HEADER, ['Totals', '-', 8, 1261, 20], ...BODY],
  'a totals column': withColumn(['Total (TEU)', 1270, 8, 11]),
  'both totals': [...withColumn(['Total', 1270, 8, 11]), ['Total', 615.5, 8, 1261, 20, 1289]],
  'both totals and no grand total': [
    ...withColumn(['Total', 1270, 8, 11]),
    ['Total', 615.5, 8, 1261, 20, ''],
  ],
  'capitals and stray spaces': [[' VESSEL', 'Length ', 'ÉTOILE', 'šibenik  bay', ' cora '], ...BODY],
  'no-break spaces in a name': changed([2, 0, 'Šibenik\u00a0Bay']),
  ...Object.fromEntries(
    ['Length (m)', 'LOA', 'L.O.A. [m]', 'length_m', 'Length in metres', 'Length overall'].map((heading) => [
      `the heading ${heading}`,
      changed([0, 1, heading]),
    ]),
  ),
  'the heading Ship name': changed([0, 0, 'Ship name']),
  'no heading over the names': changed([0, 0, '']),
  "a unit in a vessel's heading": changed([0, 4, 'Cora (TEU)']),
  "a unit in a length's cell": changed([1, 1, '366.5 m']),
  'columns in another order than the rows': PORT_ROWS.map(([a, b, c, d, e]) => [a, b, e, c, d]),
  'all columns reversed': PORT_ROWS.map((row) => row.toReversed()),
  'blanks and dashes for no flow': changed([1, 2, ''], [2, 3, '-'], [2, 4, '–'], [3, 2, '—'], [3, 4, ' ']),
  'a crossed-out diagonal': changed([1, 2, 'x'], [2, 3, 'n/a']),
  'a decimal comma': changed([1, 1, '366,5']),
  'thousands commas': changed([1, 1, '366.5'], [1, 3, '1,250']),
  'thousands points': changed([1, 1, '366,5'], [1, 3, '1.250']),
  'thousands points with decimals': changed([1, 3, '1.250,00']),
  'thousands spaces': changed([1, 3, '1\u202f250']),
  'thousands apostrophes': changed([1, 3, "1'250"]),
  'exponents and full-width digits': changed([1, 3, '1.25E+03'], [2, 1, '１５０']),
};

const WARNED: [string, Rows, string][] = [
  ['a column of remarks', withColumn(['Agent', 'late', '', 'call first']), 'the column "Agent" was ignored'],
  ['a column of IMO numbers', withColumn(['IMO', 9000001, 9000002, 9000003]), 'the column "IMO" was ignored'],
  [
    'numbers left of the names',
    PORT_ROWS.map((row, i) => [7 * i || '', ...row]),
    'the column A without a heading was ignored',
  ],
  [
    'a footnote',
    [...PORT_ROWS, [], ['Exported on Monday'], ['Draft']],
    'row 6: "Exported on Monday" was taken for a note',
  ],
  ['stale totals', [...PORT_ROWS, ['Total', 500, 1, 2, 3]], 'row 5: "Total" was taken for totals'],
];

const REFUSED: [string, Rows, string[]][] = [
  ['a negative flow', changed([2, 4, -3]), ['row 3, column E ("Cora"): cannot be negative, found -3']],
  ['a length of zero', changed([3, 1, 0]), ['row 4, column B ("length"): a length must be above 0']],
  ['a missing length', changed([3, 1, '-']), ['row 4, column B ("length"): the length is missing']],
  [
    'a word for a number',
    changed([1, 4, 'about 20']),
    ['row 2, column E ("Cora"): "about 20" is not a number'],
  ],
  ['a misplaced separator', changed([1, 4, '12,34.5']), ['"12,34.5" is not a number']],
  [
    'an ambiguous number',
    changed([1, 1, 366], [1, 3, '1,250']),
    ['row 2, column D ("Šibenik Bay"): "1,250" is ambiguous: it may mean 1250 or 1.25'],
  ],
  [
    'an ambiguous number among both marks',
    changed([1, 1, '366.5'], [2, 1, '150,5'], [1, 3, '1.250']),
    ['"1.250" is ambiguous'],
  ],
  [
    'a misspelt heading',
    changed([0, 4, 'Corra']),
    [
      'row 1, column E: unknown vessel "Corra"; did you mean "Cora"?',
      'row 4, column A ("vessel"): vessel "Cora" has no column',
    ],
  ],
  ['a missing row', PORT_ROWS.slice(0, 3), ['row 1, column E: unknown vessel "Cora"']],
  [
    'a missing row whose column is blank',
    changed([1, 4, ''], [2, 4, '']).slice(0, 3),
    ['unknown vessel "Cora"'],
  ],
  ['a missing column', PORT_ROWS.map((row) => row.slice(0, 4)), ['vessel "Cora" has no column']],
  ['a repeated row', [...PORT_ROWS, BODY[2]], ['row 5, column A ("vessel"): vessel "Cora" is repeated']],
  ['a repeated column', withColumn(['cora', 1, 2, 0]), ['row 1, column F: the column of "cora" is repeated']],
  [
    'a number under no heading',
    withColumn(['', '', 7, '']),
    ['row 3, column F: has a number, but the column has no heading'],
  ],
  ['two units', changed([0, 1, 'LOA (m)'], [2, 1, '492 ft']), ['is in ft, but other lengths are in m']],
  [
    'both a length and sections',
    withColumn(['sections', 8, '', '']),
    ['row 2: has both "length" and "sections"'],
  ],
  ['a short quay', [['Quay length (m)', 600], ...PORT_ROWS], ['quayLength: the quay is 15.5 m too short']],
  ['no rows', [HEADER], ['there are no vessels']],
  [
    'several faults',
    changed([1, 1, 0], [2, 2, 'y'], [3, 3, -1]),
    ['row 2, column B', 'row 3, column C', 'row 4, column D'],
  ],
];

describe.each([
  ['semicolons', (rows: Rows) => delimited(rows, ';')],
  ['tabs', (rows: Rows) => delimited(rows, '\t')],
  ['commas and quotes', (rows: Rows) => delimited(rows.map((row) => row.map((cell) => `"${cell}"`)))],
  ['a worksheet', (rows: Rows) => workbook({ Plan: rows })],
])('a table in %s', (_, save) => {
  const readRows = async (rows: Rows) => read(await save(rows));

  it.each(Object.entries(SAME))('reads the same with %s', async (_, rows) => {
    expect(await readRows(rows)).toEqual({ instance: PORT, options: {}, readOptions: {}, warnings: [] });
  });

  it.each(WARNED)('reads the same with %s, and warns', async (_, rows, warning) => {
    const { instance, warnings } = await readRows(rows);
    expect(instance).toEqual(PORT);
    expect(warnings[0]).toContain(warning);
  });

  it.each(REFUSED)('names the place and the cause of %s', async (_, rows, faults) => {
    expect(await faultsOf(await save(rows))).toEqual(faults.map((fault) => expect.stringContaining(fault)));
  });

  it.each([
    'Нева',
    '海洋之星',
    'نجمة',
    '🚢 One',
    '<script>',
    '=1+1',
    '007',
    'Length',
    'Ship',
    'Total',
    'Total Eclipse',
  ])('keeps a vessel called %s', async (name) => {
    const { instance } = await readRows(renamed(name, 3));
    expect(instance).toEqual({ ...PORT, vessels: PORT.vessels.with(2, { name, length: 99 }) });
  });

  it('keeps a vessel called Total that is as long as the others together', async () => {
    const { instance } = await readRows(withCells(renamed('Total'), [1, 1, 249]));
    expect(instance.flows).toEqual(PORT.flows);
  });

  it('reads sections, with their length from a line above the header', async () => {
    const rows = changed([0, 1, 'Sections'], [1, 1, 3], [2, 1, 1], [3, 1, 2]);
    const { instance } = await readRows([['Section length', 50], ...rows]);
    expect(instance.vessels.map(({ length }) => length)).toEqual([150, 50, 100]);
    expect((await readRows(rows)).instance).not.toHaveProperty('lengthUnit');
  });

  it('keeps feet as feet', async () => {
    expect((await readRows(changed([0, 1, 'LOA (feet)']))).instance).toEqual({ ...PORT, lengthUnit: 'ft' });
  });

  it('takes 1,250 for a fraction where other numbers have a decimal comma', async () => {
    expect((await readRows(changed([1, 1, '366,5'], [1, 3, '1,250']))).instance.flows[0][1]).toBe(1.25);
  });
});
