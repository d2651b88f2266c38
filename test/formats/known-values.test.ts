import { expect, it } from 'vitest';
import { readKnownValues } from '../../shared/formats/known-values.ts';
import { faultsFrom } from './support.ts';

const known = (text: string) => readKnownValues(Buffer.from(text));

it.each([
  'file,kind,clearance,value\nlib/a.txt,best,10,2365.5\nlib/b.txt,,,\nlib/c.txt,,,801',
  '\ufeffRecords\r\n\r\nValue;File ;CLEARANCE\r\n2.365,5;lib\\a.txt;10\r\n801;lib/c.txt;0\r\n3.166,5;Total;\r\n',
])('reads the rows that have a value in %j', (text) => {
  expect(known(text)).toEqual([
    { file: 'lib/a.txt', value: 2365.5, clearance: 10 },
    { file: 'lib/c.txt', value: 801, clearance: 0 },
  ]);
});

it('takes the clearance for 0 where there is no such column', () => {
  expect(known('file,value\na,1')).toEqual([{ file: 'a', value: 1, clearance: 0 }]);
});

it.each([
  ['file,cost\na,1', 'header: none has the columns "file" and "value"'],
  ['file,value\n', 'has a header but no values'],
  ['file,value\na,n/a', 'row 2, column B ("value"): "n/a" is not a number'],
  ['file,value\na,1,250', 'row 2: has more cells than the header'],
  ['file,value\n,1', "the file's name is missing"],
  ['file,value\na,1\na,2', 'row 3, column B ("value"): "a" has another value'],
])('names the place and the cause in %j', async (text, fault) => {
  expect(await faultsFrom(() => known(text))).toEqual([expect.stringContaining(fault)]);
});
