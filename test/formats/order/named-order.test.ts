import { expect, it } from 'vitest';
import { parseOrder } from '../../../shared/formats/order/named-order.ts';
import { faultsFrom, PORT } from '../support.ts';

it('finds the vessels however their names are typed', () => {
  expect(parseOrder(PORT, [' cora', 'Étoile'.normalize('NFD'), 'ŠIBENIK BAY'])).toEqual([2, 0, 1]);
});

it('names unknown, repeated and missing vessels at once', async () => {
  expect(await faultsFrom(() => parseOrder(PORT, ['Cora', 'Etoile', 'Cora']))).toEqual([
    'order, position 2: unknown vessel "Etoile"; did you mean "Étoile"?',
    'order, position 3: vessel "Cora" is repeated',
    'order: is missing "Étoile", "Šibenik Bay"',
  ]);
});
