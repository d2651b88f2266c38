import { expect, it } from 'vitest';
import { delimited, faultsOf, PORT, PORT_ROWS, read, withCells } from '../support.ts';

const quotedRows = PORT_ROWS.map((row) => row.map((cell) => `"${cell}"`));

it.each([
  ['a sep= line', `sep=;\n${delimited(PORT_ROWS, ';')}`],
  ['a sep= line with an unusual delimiter', `sep=^\n${delimited(PORT_ROWS, '^')}`],
  ['bars', delimited(PORT_ROWS, '|')],
  ['spaces around delimiters', delimited(PORT_ROWS, ' , ')],
  ['tabs and quotes', delimited(withCells(quotedRows, [2, 3, ''], [2, 4, '']), '\t')],
  ['spaces before quotes', delimited(quotedRows, ', ')],
  ['spaces after quotes', delimited(quotedRows, ' ,')],
  [
    'a title with more commas than the table has semicolons',
    `a${', b'.repeat(30)}\n${delimited(PORT_ROWS, ';')}`,
  ],
  ['a title in brackets', `[Draft] 12" plan\n${delimited(PORT_ROWS)}`],
  ['a line break in a heading', delimited(withCells(PORT_ROWS, [0, 1, '"Length\n(m)"']))],
  ['more empty last rows than the limit on lines', delimited(PORT_ROWS) + ',,,,\n'.repeat(200_000)],
])('reads the same with %s', async (_, file) => {
  expect((await read(file)).instance).toEqual(PORT);
});

it('keeps delimiters and quotes inside a quoted name', async () => {
  const { instance } = await read('vessel,length,"A, ""B""; C"\n"A, ""B""; C",1,0');
  expect(instance.vessels[0].name).toBe('A, "B"; C');
});

it('takes the point for the decimal mark in a comma-separated file', async () => {
  const plain = await read('vessel,length,A,B\nA,12.125,0,1\nB,1,0,0');
  expect([plain.instance.vessels[0].length, plain.warnings]).toEqual([12.125, []]);
  const doubtful = await read('vessel,length,A,B\nA,12,0,1.250\nB,1,0,0');
  expect(doubtful.warnings).toEqual(['row 2, column D ("B"): "1.250" was read as 1.25']);
});

it('refuses a short row, whose flows may have moved', async () => {
  expect(await faultsOf('vessel,length,A,B\nA,1,5\nB,1,0,0')).toEqual([
    expect.stringContaining('row 2: is short: it has 3 cells where the header has 4'),
  ]);
});

it('notices a thousands comma without quotes', async () => {
  expect(await faultsOf('vessel,length,A,B\nA,1,0,1,250\nB,1,0,0')).toEqual([
    expect.stringMatching(/^row 2, column E: .*a number with a comma in it needs quotes/),
  ]);
  const { warnings } = await read('vessel,length,A,B\nA,1,,5\nB,1,1,250,');
  expect(warnings[0]).toContain('row 3: has 5 cells where the header has 4');
});

it('names the row of a quote that is never closed', async () => {
  expect(await faultsOf('vessel,length,A,B\nA,1,0,1\n"B,1,0,0')).toEqual([
    expect.stringContaining('row 3: a double quote is not closed'),
  ]);
});
