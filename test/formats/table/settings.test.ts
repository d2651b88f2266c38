import { expect, it } from 'vitest';
import {
  delimited,
  faultsFrom,
  PORT,
  PORT_ROWS,
  PORT_SHEETS,
  type Rows,
  read,
  readRows,
  sideBySide,
  withCells,
} from '../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const above = (...rows: Rows) => ({ Plan: [...rows, ...PORT_ROWS] });

it.each<[string, Record<string, Rows>]>([
  ['in one cell', above(['Quay length: 720 m'])],
  ['in one cell without a colon', above(['Wharf length 720m'])],
  ['in a title', above(['Pier 4 North - usable quay length (m) = 720'])],
  ['in a comment', above(['# quay length = 720'])],
  ['in brackets', above(['Week 12 (quay length 720 m)'])],
  ['by another name', above(['Length of the berth', 720])],
  ['in camelCase', above(['quayLengthM', '720'])],
  ['by its unit alone', above(['Quay', 720, 'metres'])],
  ['after a unit and a gap', above(['Quay length:', 'm', '', 720])],
  ['under its label', above(['Quay length', 'Clearance'], [720, 0], [])],
  ['under the matrix', { Plan: [...PORT_ROWS, ['Quay length', 720]] }],
  [
    'beside the matrix',
    {
      Plan: sideBySide(PORT_ROWS, [
        ['Quay length', 720],
        ['Clearance', 0],
      ]),
    },
  ],
  ['under the list of vessels', { Vessels: [...Vessels, ['Berth length', 720]], Flows }],
  ['in every row', { Vessels: Vessels.map((row, i) => [...row, i ? 720 : 'quay_length']), Flows }],
  [
    'on a sheet of its own',
    { Setup: [['Setting', 'Value'], ['Quay length', 720], ['Clearance']], Vessels, Flows },
  ],
])('finds the quay length %s', async (_, sheets) => {
  const { instance, warnings } = await readRows(sheets);
  expect([instance, warnings]).toEqual([{ ...PORT, quayLength: 720 }, []]);
});

it('reads several settings from one cell, and lets an option beat them', async () => {
  const sheets = above(['Quay length: 720 m; safety distance: 12,5 m']);
  expect((await readRows(sheets)).instance.vessels[2].length).toBe(111.5);
  expect((await readRows(sheets, { options: { clearance: 1 } })).instance.vessels[2].length).toBe(100);
});

it('joins a figure that its thousands comma has split', async () => {
  expect((await read(`Quay length: 1,200 m\n${delimited(PORT_ROWS)}`)).instance.quayLength).toBe(1200);
});

it('takes the first of two that disagree, and says so', async () => {
  const { instance, warnings } = await readRows({
    Old: [['Quay length', 100]],
    ...above(['Quay length', 720]),
  });
  expect(instance.quayLength).toBe(720);
  expect(warnings).toEqual([
    expect.stringContaining('"Quay length: 100" was ignored in favour of sheet "Plan"'),
  ]);
});

it('takes no setting from a table that was passed over', async () => {
  const { instance } = await readRows({ Monday: PORT_ROWS, Tuesday: [['Clearance', 30], ...PORT_ROWS] });
  expect(instance).toEqual(PORT);
});

it.each([[['Quay length', 'ask Ines']], [['Clearance: generous']]])('warns once of %j', async (line) => {
  expect(await readRows(above(line))).toMatchObject({
    instance: PORT,
    warnings: [expect.stringContaining('not understood')],
  });
});

it('refuses a setting in another unit than the lengths', async () => {
  expect(await faultsFrom(() => readRows(above(['Quay length: 2400 ft'])))).toEqual([
    'sheet "Plan", row 1, column A: is in ft, but other lengths are in m; use one unit',
  ]);
});

it('takes neither a title nor a vessel for a setting', async () => {
  expect(await readRows(above(['Quay 7']))).toMatchObject({ instance: PORT, warnings: [] });
  const { instance } = await readRows({
    Plan: withCells(PORT_ROWS, [3, 0, 'Clearance'], [0, 4, 'Clearance']),
  });
  expect(instance.vessels).toEqual(PORT.vessels.with(2, { name: 'Clearance', length: 99 }));
});
