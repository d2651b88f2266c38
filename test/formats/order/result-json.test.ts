import { expect, it } from 'vitest';
import { ORDER } from '../../../shared/seam/order.ts';
import { faultsFrom, paperResult } from '../support.ts';

const result = await paperResult();
const parseWith = (changes: object) => ORDER.claimOf({ ...result, ...changes }, '');

it('reads back a result, with the fields of a later release', async () => {
  const more = { readOptions: { clearance: 10 }, tide: 'high' };
  expect(await parseWith(more)).toEqual({ ...result, ...more });
});

it('leaves wrong figures to the checker', async () => {
  expect(await parseWith({ cost: -1, order: ['X'] })).toMatchObject({ cost: -1, order: ['X'] });
});

it('names each field of the wrong shape', async () => {
  expect(await faultsFrom(() => parseWith({ version: 2, cost: undefined, order: [1] }))).toEqual([
    'version: expected 1, found 2',
    'cost: is missing; expected a number',
    'order[0]: expected text in quotes, found 1',
  ]);
});

it('refuses a huge list of faulty items as bad input', async () => {
  expect((await faultsFrom(() => parseWith({ berths: new Array(300_000).fill({}) }))).length).toBeLessThan(
    30,
  );
});
