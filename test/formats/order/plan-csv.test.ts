import { expect, it } from 'vitest';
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
