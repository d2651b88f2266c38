import { describe, expect, it } from 'vitest';
import { plainCost } from '../../support/brute-force.ts';
import { generatedInstance } from '../../support/instances.ts';
import { faultsOf, read, WRITERS } from '../support.ts';

describe('row layout', () => {
  // Centres at 1, 4 and 9: the pairs are 3, 8 and 5 apart.
  const ONCE = 5 * 3 + 2 * 8 + 3 * 5;
  const costOf = async (file: string, options = {}) =>
    plainCost((await read(file, { options })).instance, [0, 1, 2]);

  it.each([
    ['a symmetric matrix', '3\n2 4 6\n0 5 2\n5 0 3\n2 3 0'],
    ['an upper triangle', '3\n2 4 6\n0 5 2\n0 0 3\n0 0 0'],
    ['a lower triangle', '3\n2 4 6\n0 0 0\n5 0 0\n2 3 0'],
    ['a matrix with a diagonal', '3\n2 4 6\n1 5 2\n0 1 3\n0 0 1'],
    ['commas', '3\n2,4,6\n0,5,2,\n5, 0, 3\n2,3,0'],
    ['one line', '3 2 4 6 0 5 2 5 0 3 2 3 0'],
    ['wrapped lines', '3\n2 4\n6\n0 5 2 5\n0 3 2 3\n0'],
    ['a title and comments', 'Berth 7, week 12\n2026-03-16\n3\n# lengths\n2 4 6\n0 5 2\n5 0 3\n2 3 0\n# end'],
    ['a saved spreadsheet', 'sep=;\n"3";"";""\n"2";"4";"6"\n;;\n-;5;2\n5;-;3\n2;3;-'],
    ['points and exponents', '3.0\n2.0 4. 0.6e1\n0 5 2\n5 0 3\n2 3 0'],
  ])('counts each pair once in %s', async (_, file) => {
    expect(await costOf(file)).toBe(ONCE);
  });

  it('adds both directions of any other matrix, or when told to', async () => {
    expect(await costOf('3\n2 4 6\n0 5 2\n1 0 3\n0 0 0')).toBe(ONCE + 3);
    expect(await costOf('3\n2 4 6\n0 5 2\n5 0 3\n2 3 0', { flows: 'directed' })).toBe(2 * ONCE);
  });

  it('scales by the section length and then adds the clearance', async () => {
    const { instance } = await read('2\n2 3\n0 1\n1 0', { options: { sectionLength: 50, clearance: 10 } });
    expect(instance.vessels).toEqual([
      { name: '1', length: 110 },
      { name: '2', length: 160 },
    ]);
    expect(instance.lengthUnit).toBeUndefined();
  });

  it('reads decimal commas, even where they would make the count of a QAPLIB file', async () => {
    expect((await read('2\n2 3\n0 1,5\n2,5 0')).instance.flows).toEqual([
      [0, 1.5],
      [2.5, 0],
    ]);
    expect((await read('2\n2,5;3\n0;1.250\n1\u00a0000;0')).instance.flows).toEqual([
      [0, 1250],
      [1000, 0],
    ]);
  });

  it('warns when one slip makes a symmetric matrix directed', async () => {
    const flows = Array.from({ length: 6 }, (_, i) =>
      Array.from({ length: 6 }, (_, j) => (i === j ? 0 : i + j)),
    );
    flows[4][2]++;
    const { warnings } = await read(await WRITERS['row layout']({ ...generatedInstance(6, 1), flows }));
    expect(warnings).toEqual([expect.stringContaining('symmetric in all but 1 of 15 pairs')]);
  });

  it.each([
    [
      '3\n2 4 6\n0 5 2\n5 0 3',
      ['line 4: the matrix is too short: a row-layout file of 3 vessels has 12 numbers'],
    ],
    [
      '3\n2 4 6\n0 5 2\n5 0\n2 3 0',
      ['line 4: expected a row of 3 numbers, found 2', 'the matrix is too short'],
    ],
    [
      '3\n2 4 6\n0 5 2 5\n0 3\n2 3 0',
      ['line 3: expected a row of 3 numbers, found 4', 'line 4: expected a row'],
    ],
    ['2\n2 4\n0 5\n5 0\n7 7 7 7 7 7 7 7 7 7 7 7 7', ['the matrix is too long']],
    [
      '2\n0 4\n0 -5\nx 0',
      [
        'line 2 (length of vessel 1): a length must be above 0, found 0',
        'line 3 (matrix row 1, column 2): cannot be negative, found -5',
        'line 4 (matrix row 2, column 1): "x" is not a number',
      ],
    ],
    ['2\n2 4\n0 1,250\n5 0', ['line 3 (matrix row 1, column 2): "1,250" is ambiguous']],
    ['2.5\n1 1', ['line 1: expected the number of vessels, found "2.5"']],
    ['0', ['line 1: there are no vessels']],
  ])('names the place and the cause in %j', async (file, faults) => {
    expect(await faultsOf(file)).toEqual(faults.map((fault) => expect.stringContaining(fault)));
  });
});

describe('QAPLIB', () => {
  const file = '3\n\n0 5 2\n5 0 3\n2 3 0\n\n0 9 9\n9 0 9\n9 9 0\n';

  it('takes the first matrix as directed, symmetric or not, and every size as 1', async () => {
    const { instance, warnings } = await read(file);
    expect(plainCost(instance, [0, 1, 2])).toBe(2 * (5 + 2 * 2 + 3));
    expect(warnings).toEqual([]);
  });

  it('takes a leading block with the given sizes', async () => {
    const { instance } = await read(file, { options: { vessels: 2, lengths: [3, 1], sectionLength: 50 } });
    expect(instance).toMatchObject({
      vessels: [{ length: 150 }, { length: 50 }],
      flows: [
        [0, 5],
        [5, 0],
      ],
    });
  });

  it.each([
    [{ vessels: 4 }, 'option vessels: is 4, but the file has only 3'],
    [{ lengths: [3, 1] }, 'option lengths: has 2 lengths for 3 vessels'],
    [{ format: 'row-layout' }, 'the matrix is too long'],
  ] as const)('refuses %j', async (options, fault) => {
    expect(await faultsOf(file, { options })).toEqual([expect.stringContaining(fault)]);
  });

  it('is not taken for row layout when a number is missing', async () => {
    expect((await faultsOf(file.slice(0, -2))).at(-1)).toContain('too short: a qaplib file');
  });
});

describe('what copies of a benchmark add', () => {
  const flows = '0 7 0 1\n7 0 2 0\n0 2 0 9\n1 0 9 0';
  const distances = '0 1 1 2\n1 0 2 1\n1 2 0 1\n2 1 1 0';
  const rowLayout = `4\n3 1 4 2\n${flows}`;
  const qaplib = `4\n${flows}\n\n${distances}`;

  it.each([
    [qaplib, qaplib.replace('4', '4 46 44'), 'line 1: "46 44" after the number of vessels was ignored'],
    [qaplib, qaplib.replace('4', '4\n46'), 'line 2: "46" after the number of vessels'],
    [rowLayout, rowLayout.replace('4', '4 51.5'), '"51.5" after the number of vessels'],
    [qaplib, `${qaplib}\nOptimum 46`, 'line 11: what follows the numbers was ignored: "Optimum 46"'],
    [rowLayout, `${rowLayout}\n\n51.5`, 'line 8: what follows the numbers was ignored: "51.5"'],
    [rowLayout, `${rowLayout} optimum 51.5`, 'line 6: what follows the numbers was ignored: "optimum 51.5"'],
    [rowLayout, `${rowLayout}\n51.5 is the best`, '"51.5 is the best"'],
    // As many words as would make it a QAPLIB file.
    [rowLayout, `${rowLayout}\nThe best order that we know of is 1 2 4 3`, '"The best order'],
  ])('is ignored with a warning (%#)', async (clean, file, warning) => {
    const { instance } = await read(clean);
    expect(await read(file)).toMatchObject({ instance, warnings: [expect.stringContaining(warning)] });
  });

  it('gets a warning if it has its distances first, and an option for the other matrix', async () => {
    const swapped = `4\n${distances}\n${flows}`;
    expect((await read(swapped)).warnings).toEqual([
      expect.stringMatching(/table of distances.*--matrix second/),
    ]);
    expect((await read(swapped, { options: { matrix: 'first' } })).warnings).toEqual([]);
    expect(await read(swapped, { options: { matrix: 'second' } })).toEqual({
      ...(await read(qaplib)),
      readOptions: { matrix: 'second' },
    });
  });

  it('does not take NaN for no flow', async () => {
    expect(await faultsOf(rowLayout.replace('7', 'NaN'))).toEqual([
      expect.stringContaining('"NaN" is not a number'),
    ]);
  });
});
