import { expect, it } from 'vitest';
import { PORT_SHEETS, type Rows, readRows } from '../../support.ts';

const [A, B, C] = ['Étoile', 'Šibenik Bay', 'Cora'];
const withRules = (Rules: Rows) => readRows({ ...PORT_SHEETS, Rules });

it.each<[string, Rows]>([
  [
    'unknown headings',
    [
      ['Art', 'a', 'b'],
      ['before', A, B],
      ['together', B, C],
      ['pinned', C, -1],
    ],
  ],
  [
    'two names in one cell',
    [
      ['Rule', 'Vessels', 'Berth'],
      ['before', `${A}, ${B}`],
      ['together', `${B}; ${C}`],
      ['berth', C, -1],
    ],
  ],
  [
    'numbered sentences',
    [
      [`1. ${A} must be berthed before ${B}.`],
      [`2. Keep ${B} and ${C} together`],
      [`3. ${C} takes the last berth`],
    ],
  ],
  [
    'other words',
    [
      [A, 'left of', B],
      [B, 'alongside', C],
      [C, 'fixed at', -1],
    ],
  ],
])('reads rules with %s', async (_, rows) => {
  const rules = [{ before: [A, B] }, { together: [B, C] }, { vessel: C, berth: -1 }];
  expect(await withRules(rows)).toMatchObject({ instance: { rules }, warnings: [] });
});

it('reads "directly after" as two rules', async () => {
  const { instance } = await withRules([[`${B} directly after ${A}`]]);
  expect(instance.rules).toEqual([{ before: [A, B] }, { together: [B, A] }]);
});

it('takes no sentence about a vessel for a title', async () => {
  const { warnings } = await withRules([[`${A} never first`], [`${A} before ${B}`]]);
  expect(warnings).toEqual([expect.stringContaining('was not understood as a rule')]);
});
