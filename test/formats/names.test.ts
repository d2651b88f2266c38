import { expect, it } from 'vitest';
import { suggestion } from '../../shared/formats/names.ts';

const KNOWN = ['Polar Regent', 'Shearwater', 'Cora', 'A'];

it.each([
  ['Polar Reagent', 'Polar Regent'],
  ['sheerwatter', 'Shearwater'],
  ['Croa', 'Cora'],
  ['MV Cora', 'Cora'],
])('suggests a name that is near %s', (typed, meant) => {
  expect(suggestion(typed, KNOWN)).toBe(`; did you mean "${meant}"?`);
});

it.each(['Kittiwake', 'Nord', 'B', 'Polar Star'])('suggests none for %s', (typed) => {
  expect(suggestion(typed, KNOWN)).toBe('');
});
