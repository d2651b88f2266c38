import { describe, expect, it } from 'vitest';
import {
  delimited,
  faultsFrom,
  faultsOf,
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
const Matrix = withCells(
  PORT_ROWS.map((row) => row.toSpliced(1, 1)),
  [0, 0, ''],
);
const [firstHalf, secondHalf] = [Flows.slice(0, 2), [Flows[0], ...Flows.slice(2)]];

const NOT_PLAIN: Record<string, Record<string, Rows>> = {
  'lengths on one sheet and a matrix on another': { Matrix, Vessels },
  'a pivot table with margins and without idle senders': {
    Vessels,
    Pivot: [
      ['Sum of boxes', 'Column Labels'],
      ['Row Labels', 'Cora', 'Étoile', 'Šibenik Bay', 'Grand Total'],
      ['Cora', '', '', 11, 11],
      ['Étoile', 20, '', 1250, 1270],
      ['Šibenik Bay', '', 8, '', 8],
      ['Grand Total', 20, 8, 1261, 1289],
    ],
  },
  'a matrix without names for its rows': { Vessels, Matrix: Matrix.map((row) => row.slice(1)) },
  'a margin in another language': { Plan: PORT_ROWS.map((row, i) => [...row, ['Summa', 1270, 8, 11][i]]) },
  'a matrix under the lengths': { Plan: [...Vessels, [], ...Matrix] },
  'flows beside the vessels': { Plan: sideBySide(Vessels, Flows) },
  'flows above the vessels': { Plan: [...Flows, [], ...Vessels] },
  'headings in camelCase': {
    a: Vessels.with(0, ['shipName', 'overallLengthM']),
    b: Flows.with(0, ['SourceVessel', 'TargetVessel', 'moveCount']),
  },
  'NA for no flow': { Plan: withCells(PORT_ROWS, [2, 4, 'NA']) },
  'a matrix in another language': {
    Plan: [['Viikko 12'], ...withCells(PORT_ROWS, [0, 0, 'Alus'], [0, 1, 'Pituus'])],
  },
  'lists in another language': {
    移送: Flows.with(0, ['元', '先', '個数']),
    船: Vessels.with(0, ['船名', '全長']),
  },
  'lengths and a matrix in another language': {
    Siirrot: Matrix,
    Alukset: Vessels.with(0, ['Alus', 'Pituus']),
  },
  'numbered lists in another language, side by side': {
    Alukset: Vessels.with(0, ['Alus', 'Pituus']).map((row, i) => [i ? i - 1 : '', ...row.toReversed()]),
    Siirrot: sideBySide(...[firstHalf, secondHalf].map((rows) => rows.with(0, ['Mistä', 'Mihin', 'Kpl']))),
  },
};

it.each(
  Object.entries({
    ...NOT_PLAIN,
    'two lists of flows side by side': { Vessels, Flows: sideBySide(firstHalf, secondHalf) },
    'two lists of flows with counters in their headings': {
      Vessels,
      Flows: sideBySide(firstHalf, secondHalf.with(0, ['from.1', 'to.1', 'containers.1'])),
    },
    'two lists of flows at different heights': {
      Vessels,
      Flows: sideBySide(secondHalf, [[], ['Evening'], ...firstHalf]),
    },
    'two lists of flows under each other': {
      Vessels,
      Flows: [['Morning'], ...firstHalf, [], ['Evening'], ...secondHalf],
    },
    'two lists of vessels side by side': {
      Vessels: sideBySide(Vessels.slice(0, 3), [Vessels[0], Vessels[3]]),
      Flows,
    },
  }),
)('reads the same with %s', async (_, sheets) => {
  const { instance, warnings } = await readRows(sheets);
  expect([instance, warnings]).toEqual([PORT, []]);
});

it.each(Object.entries(NOT_PLAIN))('takes %s for no plain order', async (_, sheets) => {
  expect(await faultsFrom(() => readRows(sheets, {}, 'plain'))).not.toEqual([]);
});

it('reads both lists from one CSV file', async () => {
  expect(await read(delimited([...Vessels, [], ...Flows]))).toMatchObject({ instance: PORT, warnings: [] });
});

it.each([
  ['Vessel,LOA,ETA,Hours\nA,100,0,12\nB,150,4,10\nC,120,6,8'],
  ['Alus,Pituus,Tulo,Tunnit\nA,100,1,12\nB,150,4,10\nC,120,6,8'],
])('takes no list without flows for an order: %j', async (file) => {
  expect(await faultsOf(file)).toEqual([expect.stringContaining('vessel,length,A,B')]);
});

describe('of several columns that could be meant', () => {
  it.each([
    ['TEU', 'Lifts'],
    ['Containers (TEU)', 'Boxes'],
    ['volumeTeu', 'Qty'],
  ])('takes a count of boxes before %s, and says so', async (teu, boxes) => {
    const rows = [
      ['from', 'to', teu, boxes],
      ...PORT_FLOW_ROWS.map(([from, to, count]) => [from, to, 1.5 * Number(count), count]),
    ];
    expect(await readRows({ Vessels, Flows: rows })).toMatchObject({
      instance: PORT,
      warnings: [expect.stringContaining(`"${boxes}" was taken for the containers, and not "${teu}"`)],
    });
  });

  it("takes the largest of a ship's measures for its length, and says so", async () => {
    const Plan = withCells(PORT_ROWS, [0, 0, 'Alus'], [0, 1, 'Pituus']).map((row, i) =>
      row.toSpliced(1, 0, i ? 14 - i : 'Syväys'),
    );
    expect(await readRows({ Plan })).toMatchObject({
      instance: PORT,
      warnings: [
        expect.stringContaining('"Pituus" was taken for the vessels\' lengths'),
        expect.stringContaining('"Syväys" was ignored'),
      ],
    });
  });
});

it('names an unknown vessel in a matrix on its own sheet', async () => {
  expect(
    await faultsFrom(() => readRows({ Vessels, Matrix: withCells(Matrix, [0, 3, 'Kora'], [1, 0, 'Nord']) })),
  ).toEqual([
    'sheet "Matrix", row 1, column D: unknown vessel "Kora"; did you mean "Cora"?',
    'sheet "Matrix", row 2, column A: unknown vessel "Nord"',
  ]);
});
