import { describe, expect, it } from 'vitest';
import {
  faultsOf,
  PORT,
  PORT_FLOW_ROWS,
  PORT_ROWS,
  type Rows,
  read,
  withCells,
  workbook,
} from '../../support.ts';

const Vessels = PORT_ROWS.map((row) => row.slice(0, 2));
const Flows = [['from', 'to', 'containers'], ...PORT_FLOW_ROWS];
const Notes = [['Ask the agent about the second call']];

describe('a Vessels sheet and a Flows sheet', () => {
  it.each<[string, Record<string, Rows>]>([
    ['nothing else', { Vessels, Flows }],
    ['notes first, and other sheet names', { Notes, Mouvements: Flows, Navires: Vessels }],
    [
      'titles and totals',
      {
        Vessels: [['Week 12'], [], ...Vessels, ['Total', 615.5]],
        Flows: [['Week 12'], [], ...Flows, [], ['Total', '', 1289]],
      },
    ],
    [
      'other headings in another order',
      {
        Vessels: [
          ['No', 'LOA (m)', 'Ship'],
          ...PORT.vessels.map(({ name, length }, i) => [i + 1, length, name]),
        ],
        Flows: [
          ['Moves ', 'DESTINATION', 'Origin'],
          ['TEU'],
          ...PORT_FLOW_ROWS.map((row) => row.toReversed()),
        ],
      },
    ],
    [
      'names in capitals, and numbers as text',
      { Vessels, Flows: withCells(Flows, [1, 0, 'ÉTOILE '], [1, 2, '1 250']) },
    ],
    ['a dash for no flow', { Vessels, Flows: [...Flows, ['Cora', 'Étoile', '-']] }],
  ])('read the same with %s', async (_, sheets) => {
    expect(await read(await workbook(sheets))).toMatchObject({ instance: PORT, warnings: [] });
  });

  it('add up a flow that is listed twice, with a warning', async () => {
    const { instance, warnings } = await read(
      await workbook({ Vessels, Flows: [...Flows, ['Étoile', 'Cora', 5]] }),
    );
    expect(instance.flows[0][2]).toBe(25);
    expect(warnings).toEqual([expect.stringMatching(/^sheet "Flows", row 6, .* is listed more than once/)]);
  });

  it.each<[Record<string, Rows>, string]>([
    [
      { Vessels, Flows: withCells(Flows, [2, 1, 'Kora']) },
      'sheet "Flows", row 3, column B ("to"): unknown vessel "Kora"; did you mean "Cora"?',
    ],
    [
      { Vessels, Flows: withCells(Flows, [2, 0, '']) },
      'sheet "Flows", row 3, column A ("from"): the vessel\'s name is missing',
    ],
    [{ Vessels, Flows: withCells(Flows, [1, 2, '1,250']) }, '"1,250" is ambiguous'],
    [{ Vessels, Flows: Flows.slice(1) }, 'sheet "Flows": has no header with "from", "to" and "containers"'],
    [{ Vessels }, 'has no column'],
    [{ Vessels: PORT_ROWS, Flows }, 'has a matrix of flows, and another sheet lists flows too'],
    [{ Notes, Flows }, 'workbook: no sheet has a header with "vessel" and "length"'],
  ])('name the place and the cause of a fault (%#)', async (sheets, fault) => {
    expect((await faultsOf(await workbook(sheets)))[0]).toContain(fault);
  });
});

describe('a workbook', () => {
  it('says which of two tables it read', async () => {
    const { instance, warnings } = await read(
      await workbook({ Monday: PORT_ROWS, Tuesday: withCells(PORT_ROWS, [1, 1, 5]) }),
    );
    expect(instance).toEqual(PORT);
    expect(warnings).toEqual(['sheet "Tuesday": was ignored in favour of sheet "Monday"']);
  });
});
