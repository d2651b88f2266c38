import { describe, expect, it } from 'vitest';
import { checkInstance } from '../../../shared/formats/order/validate.ts';
import {
  delimited,
  faultsFrom,
  faultsOf,
  PORT,
  PORT_ROWS,
  PORT_SHEETS,
  type Rows,
  read,
  readRows,
} from '../support.ts';

const RULES = [
  { before: ['Étoile', 'Cora'] },
  { together: ['Cora', 'Šibenik Bay'] },
  { vessel: 'Cora', berth: -1 },
];

describe('in JSON and in code', () => {
  const file = (rules: unknown) =>
    JSON.stringify({ problem: 'order', vessels: PORT.vessels, flows: PORT.flows, rules });

  it('rules are kept, with the names as the vessels have them', async () => {
    const typed = RULES.with(0, { before: ['ÉTOILE ', 'cora'] });
    expect(await read(file(typed))).toMatchObject({ instance: { rules: RULES }, warnings: [] });
    expect(checkInstance({ ...PORT, rules: typed })).toEqual({ ...PORT, rules: RULES });
  });

  it('an empty list leaves no field', async () => {
    expect((await read(file([]))).instance).toStrictEqual(PORT);
    expect(checkInstance({ ...PORT, rules: [] })).toStrictEqual(PORT);
  });

  it('a field that is no list gets a warning', async () => {
    expect(await read(file('no smoking'))).toMatchObject({
      instance: PORT,
      warnings: [expect.stringContaining('"rules" is not a list')],
    });
  });

  it.each([
    [{ before: ['Cora', 'Etoil'] }, 'rules[0].before[1]: unknown vessel "Etoil"; did you mean "Étoile"?'],
    [{ together: ['Cora', 'cora'] }, 'rules[0].together[1]: the rule names "Cora" twice'],
    [{ together: ['Cora'] }, 'rules[0].together: expected the names of two vessels, found a list of 1'],
    [{ vessel: 'Cora', berth: 4 }, 'rules[0].berth: there is no berth 4'],
    [{ vessel: 'Cora', berth: 0 }, 'rules[0].berth: there is no berth 0'],
    [{ vessel: 'Cora', berth: 1.5 }, 'rules[0].berth: expected a whole number'],
    [{ vessel: 'Cora' }, 'rules[0].berth: is missing'],
    [{ apart: ['Cora', 'Étoile'] }, 'rules[0]: is no rule'],
    [{ before: ['Cora', 'Étoile'], berth: 1 }, 'rules[0].berth: unknown field'],
  ])('%j is refused with its place', async (rule, fault) => {
    expect(await faultsOf(file([rule]))).toEqual([expect.stringContaining(fault)]);
    expect(await faultsFrom(() => checkInstance({ ...PORT, rules: [rule] }))).toEqual([
      expect.stringContaining(fault),
    ]);
  });

  it('contradictions are refused on reading', async () => {
    expect(await faultsOf(file([...RULES, { vessel: 'Étoile', berth: 3 }]))).toEqual([
      expect.stringContaining('contradict'),
    ]);
  });
});

describe('a Rules sheet', () => {
  const withRules = (Rules: Rows) => readRows({ Rules, ...PORT_SHEETS });

  it.each<[string, Rows]>([
    [
      'a column for the rule',
      [
        ['Week 12'],
        ['Vessel', 'Rule', 'Other', 'Note'],
        ['Cora', 'after', 'Étoile', 'pilot'],
        ['Cora', 'Next to', 'Šibenik Bay'],
        ['Cora', 'last'],
      ],
    ],
    [
      'the rule first',
      [
        ['type', 'vessel A', 'vessel B', 'berth'],
        ['before', 'Étoile', 'Cora'],
        ['together', 'Cora', 'Šibenik Bay'],
        ['berth', 'Cora', '', -1],
      ],
    ],
    [
      'a column for each kind',
      [
        ['vessel', 'before', 'together', 'berth'],
        ['Étoile', 'Cora'],
        ['Šibenik Bay'],
        ['Cora', '', 'Šibenik Bay', 'last'],
      ],
    ],
    [
      'no header',
      [
        ['Étoile', 'ahead of', 'Cora'],
        ['Cora', 'beside', 'Šibenik Bay'],
        ['Cora', 'berth from the end', 1],
      ],
    ],
    [
      'sentences',
      [
        ['Rules for Monday'],
        ['Étoile must lie before Cora.'],
        ['Cora and Šibenik Bay together'],
        ['Cora at the far end'],
      ],
    ],
    [
      'sentences under a header',
      [
        ['Rule', 'Reason'],
        ['Étoile before Cora', 'tide'],
        ['Cora next to Šibenik Bay'],
        ['Cora at berth -1'],
      ],
    ],
  ])('is read with %s', async (_, rows) => {
    const { instance, warnings } = await withRules(rows);
    expect([instance, warnings]).toEqual([{ ...PORT, rules: RULES }, []]);
  });

  it.each<[unknown[], string]>([
    [['Cora', 'before', 'Nord'], 'sheet "Rules", row 2, column C: unknown vessel "Nord"'],
    [['Nord', 'first'], 'sheet "Rules", row 2, column A: unknown vessel "Nord"'],
    [['Cora', 'berth', 9], 'sheet "Rules", row 2, column C: there is no berth 9'],
    [
      ['Cora', 'far from', 'Étoile'],
      'row 2, column A: "Cora", "far from", "Étoile" is no rule; write it as in',
    ],
    [['Cora', 'not before', 'Étoile'], 'is no rule'],
    [['Cora not before Étoile'], 'unknown vessel "Cora not"'],
    [['Cora', 'before'], 'is no rule'],
  ])('refuses %j', async (row, fault) => {
    expect((await faultsFrom(() => withRules([['vessel', 'rule', 'other'], row])))[0]).toContain(fault);
  });

  it('warns of rules for people', async () => {
    expect(await withRules([['Wear a helmet']])).toMatchObject({
      instance: PORT,
      warnings: [expect.stringContaining('is no rule for a listed vessel')],
    });
  });

  it('may be a table under the matrix of a CSV file', async () => {
    const file = delimited([...PORT_ROWS, [], ['vessel', 'rule', 'other'], ['Étoile', 'before', 'Cora']]);
    expect(await read(file)).toMatchObject({ instance: { ...PORT, rules: [RULES[0]] }, warnings: [] });
  });
});
