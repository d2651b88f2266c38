import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { csvText, spreadsheetCsv } from '../../shared/formats/csv-out.ts';

const cellsOf = (text: string) => parse(text, { bom: true, delimiter: [',', ';'] });

it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1'])('keeps %j from becoming a formula', (name) => {
  expect(cellsOf(spreadsheetCsv([[name, -1]]))).toEqual([[`'${name}`, '-1']]);
});

it.each(['a,b', 'a;=1', 'a"b', 'نجمة', '👩‍✈️'])('keeps %j in one cell, as it is', (name) => {
  expect(cellsOf(spreadsheetCsv([[name, undefined, true]]))).toEqual([[name, '', 'true']]);
});

it.each([
  ['a\x1b[2Jb', String.raw`a\u001b[2Jb`],
  ['a\u202eb\u2066', String.raw`a\u202eb\u2066`],
  ['\t=1\r\n\x9b\u2028', String.raw`\u0009=1\u000d\u000a\u009b\u2028`],
])('spells out what a terminal or an editor would obey in %j', (name, shown) => {
  expect(cellsOf(spreadsheetCsv([[name]]))).toEqual([[shown]]);
  expect(csvText(name)).toBe(shown);
});
