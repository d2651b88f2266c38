import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../shared/problem/errors.ts';
import { PORT, PORT_ROWS, PORT_SHEETS, type Rows, readRows, sideBySide } from '../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const margin = ['All', 1270, 8, 11];
const withColumn = (rows: Rows, ...cells: unknown[]) => rows.map((row, i) => [...row, cells[i] ?? '']);

const CLEAN: Record<string, Record<string, Rows>> = {
  'a matrix under a title': { Plan: [['North quay, week 12'], [], ...PORT_ROWS] },
  'a matrix with margins': { Plan: [...withColumn(PORT_ROWS, ...margin), ['All', '', 8, 1261, 20, 1289]] },
  'lists with totals and notes': {
    Notes: [['Ask the agent first']],
    Vessels: [...withColumn(Vessels, 'Remarks', 'reefer plugs'), ['Total', 615.5]],
    Flows: [...Flows, [], ['Total', '', 1289]],
  },
  'settings and rules': {
    Vessels: [['Quay length: 900 m'], ...Vessels],
    Flows: sideBySide(Flows.slice(0, 3), [Flows[0], ...Flows.slice(3)]),
    Settings: [['Clearance', 0, 'm']],
    Rules: [
      ['vessel', 'rule', 'other'],
      ['Cora', 'before', 'Étoile'],
    ],
  },
  'a matrix on its own sheet': { Vessels, Moves: PORT_ROWS.map((row) => row.toSpliced(1, 1)) },
  'another language': {
    Navi: Vessels.with(0, ['Nave', 'Misura']),
    Scambi: Flows.with(0, ['Da', 'A', 'Pezzi']),
  },
  'two lists on one sheet': { Plan: [...Vessels, [], ['Transfers'], ...Flows] },
};

it.each(Object.entries(CLEAN))(
  'a number added anywhere to %s changes the instance or is spoken of',
  async (_, sheets) => {
    const clean = await readRows(sheets);
    expect(clean).toMatchObject({ instance: PORT, warnings: [] });

    // None of these is the sum of a row or a column, which would make it a total.
    const figure = fc.oneof(
      fc.integer({ min: 21, max: 1200 }),
      fc.constantFrom('37', '4,5', '60 m', 'Spare: 9'),
    );
    const addition = fc.tuple(
      fc.constantFrom(...Object.keys(sheets), 'Extra'),
      fc.nat(12),
      fc.nat(9),
      figure,
    );
    const isNoticed = fc.asyncProperty(addition, async ([name, row, column, value]) => {
      const rows = structuredClone(sheets[name] ?? []);
      rows[row] ??= [];
      fc.pre((rows[row][column] ?? '') === '');
      rows[row][column] = value;
      try {
        const { instance, warnings } = await readRows({ ...sheets, [name]: rows });
        return warnings.length > 0 || !isDeepStrictEqual(instance, clean.instance);
      } catch (error) {
        return error instanceof InputError;
      }
    });
    await fc.assert(isNoticed, { seed: 3, numRuns: 60 * Number(process.env.SEEDS ?? 1) });
  },
);

it.each<[string, Record<string, Rows>, string]>([
  [
    'a further column of flows',
    { Vessels, Flows: withColumn(Flows, 'empties', 4, 0, 2, 1) },
    'sheet "Flows", row 1, column D: the column "empties" was ignored',
  ],
  [
    'further columns of vessels',
    { Vessels: withColumn(withColumn(Vessels, 'Beam', 51, 24, 16), 'Agent', 'Nordia'), Flows },
    'the columns "Beam", "Agent" were ignored',
  ],
  ['a label with a number', { Plan: [['Tide allowance', 3], ...PORT_ROWS] }, '"Tide allowance", "3"'],
  ['a number under a label', { Plan: PORT_ROWS, Extra: [['Cranes'], [6]] }, '"6" under "Cranes"'],
  ['a figure among words', { Plan: [['Keep 40 m free at the ramp'], ...PORT_ROWS] }, 'Keep 40 m free'],
  ['a sum beside the matrix', { Plan: sideBySide(PORT_ROWS, [[], ['Gangs', 4]]) }, '"Gangs", "4"'],
  [
    'a line under the matrix',
    { Plan: [...PORT_ROWS, ['Spare', 20]] },
    '"Spare", "20" has no column and no flows',
  ],
  ['a column after the matrix', { Plan: withColumn(PORT_ROWS, 'Reefers', 3, 0, 9) }, '"Reefers" was ignored'],
  ['a total that is no sum', { Vessels, Flows: [...Flows, ['Total', '', 1500]] }, '"1500" is not the sum'],
])('names %s', async (_, sheets, warning) => {
  expect(await readRows(sheets)).toMatchObject({
    instance: PORT,
    warnings: [expect.stringContaining(warning)],
  });
});

it('speaks of a long unread table in two warnings', async () => {
  const Tariffs = [['size', 'price'], ...Array.from({ length: 300 }, (_, i) => [`class ${i}`, i])];
  expect((await readRows({ Vessels, Flows, Tariffs })).warnings).toEqual([
    expect.stringContaining('sheet "Tariffs", row 2'),
    expect.stringContaining('and 294 more'),
  ]);
});
