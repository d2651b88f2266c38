import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { spreadsheetCsv } from '../../../shared/formats/csv-out.ts';
import { planCsv } from '../../../shared/formats/order/plan-csv.ts';
import { paperResult } from '../support.ts';

it('lists the berths after a byte-order mark, with exact lengths', async () => {
  const berths = [
    { vessel: 'Étoile', start: 0, end: 0.1 },
    { vessel: '海洋', start: 0.1, end: 0.3 },
  ];
  expect(planCsv({ ...(await paperResult()), berths })).toBe(
    '\ufeffvessel,start,end,length\r\nÉtoile,0,0.1,0.1\r\n海洋,0.1,0.3,0.2\r\n',
  );
});

it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t1', '＝1'])('keeps %j from becoming a formula', (name) => {
  expect(parse(spreadsheetCsv([[name, -1]]), { bom: true })).toEqual([[`'${name}`, '-1']]);
});

it.each(['a,b', 'a;=1', 'a"b', 'a\nb'])('keeps %j in one cell', (name) => {
  const text = spreadsheetCsv([[name, undefined, true]]);
  expect(parse(text, { bom: true, delimiter: [',', ';'] })).toEqual([[name, '', 'true']]);
});
