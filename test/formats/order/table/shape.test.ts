import { describe, expect, it } from 'vitest';
import { UNCOMPUTED } from '../../../../shared/formats/numerals.ts';
import {
  delimited,
  faultsFrom,
  PORT,
  PORT_FLOW_ROWS,
  PORT_ROWS,
  PORT_SHEETS,
  type Rows,
  read,
  readRows,
  sideBySide,
  withCells,
} from '../../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const SHIPS = Vessels.with(0, ['Alus', 'Pituus']);
const MOVES = Flows.with(0, ['Mistä', 'Mihin', 'Kontit']);
const MATRIX = PORT_ROWS.map((row) => row.toSpliced(1, 1));
const numbered = (rows: Rows, heading: string, numbers: number[]) =>
  rows.map((row, i) => [i === 0 ? heading : numbers[i - 1], ...row]);

it.each<[string, Record<string, Rows>]>([
  ['two lists side by side under unknown headings', { Plan: sideBySide(SHIPS, MOVES) }],
  ['two lists one under the other under unknown headings', { Plan: [...SHIPS, [], ...MOVES] }],
  ['lengths as pandas writes a series', { Lengths: Vessels.with(0, ['', 0]), MATRIX }],
  ['vessels far down under their flows', { Plan: [...Flows, ...Array(150).fill([]), ...Vessels] }],
  ['the row numbers of a filtered table', { Vessels, Flows: numbered(Flows, '', [7, 2, 3, 11]) }],
  [
    'a row number beside the totals',
    { Plan: numbered([...PORT_ROWS, ['All', '', 8, 1261, 20]], '', [0, 1, 2, 3]) },
  ],
])('reads %s without a word', async (_, sheets) => {
  expect(await readRows(sheets)).toMatchObject({ instance: PORT, warnings: [] });
});

it("passes over readr's name for the row numbers", async () => {
  expect(await read(delimited(numbered(PORT_ROWS, '...1', [1, 2, 3])))).toMatchObject({
    instance: PORT,
    warnings: [],
  });
});

it.each<[string, Record<string, Rows>]>([
  [
    'IMO',
    {
      Ships: Vessels.with(0, ['Schiff', 'Länge']).map(([name, length], i) => [
        name,
        i ? 9300000 + i : 'IMO',
        length,
      ]),
      Flows,
    },
  ],
  [
    'Cranes',
    {
      Info: [
        ['Item', 'Value'],
        ['Cranes', 4],
        ['Tugs', 2],
      ],
      SHIPS,
      Flows,
    },
  ],
  ['Tugs', { Vessels, Flows: [...Flows, [], ['Tugs', 2]] }],
  ['Pilots', { Vessels, Flows: [...MATRIX, [], ['Pilots', 2]] }],
  ['Average', { Vessels, Flows: [...Flows, ['Average', '', 300]] }],
  ['Reserve 30', { Vessels: [['Reserve 30'], ...Vessels], Flows }],
])('finds the tables beside "%s", and warns of that', async (word, sheets) => {
  const { instance, warnings } = await readRows(sheets);
  expect([instance, warnings[0]]).toEqual([PORT, expect.stringContaining(word)]);
});

it.each([
  ['teuCount', 'boxCount', 2],
  ['TEU', 'Behälter', 2],
  ['EVP', 'Caisses', 1.5],
  ['Poids', 'Conteneurs', 14],
  ['40ft', 'Total', 0.5],
])('prefers the boxes to "%s" when they are headed "%s"', async (other, boxes, factor) => {
  const rows = PORT_FLOW_ROWS.map(([from, to, count]) => [from, to, Number(count) * factor, count]);
  expect(await readRows({ Vessels, Flows: [['from', 'to', other, boxes], ...rows] })).toMatchObject({
    instance: PORT,
    warnings: [expect.stringContaining(`"${boxes}" was taken for the containers, and not "${other}"`)],
  });
});

it('takes no smaller count beside the TEU for the boxes', async () => {
  const rows = [['from', 'to', 'TEU', 'Reefers'], ...PORT_FLOW_ROWS.map((row) => [...row, 5])];
  expect((await readRows({ Vessels, Flows: rows })).instance).toEqual(PORT);
});

it.each<[string, Record<string, Rows>]>([
  ['length', { Ships: withCells(SHIPS, [1, 1, UNCOMPUTED]), MOVES }],
  ['flow', { SHIPS, Moves: withCells(MOVES, [1, 2, UNCOMPUTED]) }],
  ['name', { Ships: [...SHIPS, [UNCOMPUTED, 120]], MOVES }],
])('refuses a %s whose formula was never computed, under any headings', async (_, sheets) => {
  expect(await faultsFrom(() => readRows(sheets))).toEqual([expect.stringContaining('recalculate')]);
});

describe("the quay's length", () => {
  it.each<[Rows]>([
    [[['Quay length: 1,200 m']]],
    [[['Quay wall', '1.200']]],
    [[['The quay is 1200 m long']]],
    [[['Length (m)', 1200]]],
  ])('is read from %j on a sheet called Quay', async (Quay) => {
    expect(await readRows({ Vessels, Flows, Quay })).toMatchObject({
      instance: { quayLength: 1200 },
      warnings: [],
    });
  });

  it('is read above columns that spaces set apart', async () => {
    const { instance } = await read('Quay length: 500 m\nvessel length A B\nA 200 0 4\nB 150 1 0\n');
    expect(instance.quayLength).toBe(500);
  });
});
