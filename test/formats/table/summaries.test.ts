import { describe, expect, it } from 'vitest';
import { PORT, PORT_ROWS, PORT_SHEETS, type Rows, readRows } from '../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const withFoot = (...foot: Rows) => readRows({ Vessels: [...Vessels, ...foot], Flows });
const MEAN = 615.5 / 3;

describe('under a list of vessels', () => {
  it.each<[Rows]>([
    [[['Avg. length', 205]]],
    [
      [
        ['Longest', 366.5],
        ['Shortest', 99],
        ['Number of vessels', 3],
      ],
    ],
    [
      [
        ['Pisin', 366.5],
        ['Keskiarvo', MEAN],
      ],
    ],
    [[[], ['Keskiarvo', 205.17]]],
    [
      [
        ['count', 3],
        ['mean', MEAN],
        ['25%', 124.5],
        ['75%', 258.25],
      ],
    ],
  ])('statistics get no berths, and a warning each: %j', async (foot) => {
    const { instance, warnings } = await withFoot(...foot);
    expect(instance).toEqual(PORT);
    expect(warnings).toEqual(
      foot
        .filter(([label]) => label)
        .map(([label]) => expect.stringContaining(`"${label}" was taken for a statistic`)),
    );
  });

  it.each(['Yhteensä', 'Total length', ''])('a sum labelled %j is a total', async (label) => {
    expect(await withFoot([label, 615.5])).toMatchObject({ instance: PORT, warnings: [] });
  });

  it.each<[Rows]>([
    [[['Sister', 366.5]]],
    [[['Max', 120]]],
    [
      [
        ['Total Eclipse', 99],
        ['Twin', 150],
      ],
    ],
  ])('a vessel without flows keeps its berth: %j', async (foot) => {
    const { instance, warnings } = await withFoot(...foot);
    expect([instance.vessels.length, warnings]).toEqual([3 + foot.length, []]);
  });

  it('the longest stays a vessel above a mean that includes it', async () => {
    const { instance } = await withFoot(['Sister', 366.5], ['Average', 245.5]);
    expect(instance.vessels.at(-1)?.name).toBe('Sister');
  });

  it.each<[Rows, string]>([
    [[['Petrel', MEAN]], 'may be their mean'],
    [[[], ['Pilot boat', 25]], 'stands apart'],
  ])('a row that may be either keeps its berth, with a warning: %j', async (foot, doubt) => {
    const { instance, warnings } = await withFoot(...foot);
    expect([instance.vessels.length, warnings]).toEqual([4, [expect.stringContaining(doubt)]]);
  });
});

describe('margins of a matrix are told by their sums', () => {
  const withMargins = (heading: string, column: number[], row: unknown[]) => ({
    Plan: [...PORT_ROWS.map((cells, i) => [...cells, i ? column[i - 1] : heading]), row],
  });

  it.each([
    withMargins('Razem', [1270, 8, 11], ['Razem', '', 8, 1261, 20, 1289]),
    withMargins('Razem', [1270, 8, 11], ['Razem', 615.5, 8, 1261, 20, '']),
    withMargins('Wysłane', [1270, 8, 11], ['Odebrane', '', 8, 1261, 20, 1289]),
    withMargins('All', [1636.5, 158, 110], ['All', 615.5, 8, 1261, 20, 1904.5]),
    withMargins('', [1270, 8, 11], ['', '', 8, 1261, 20, 1289]),
    { Plan: PORT_ROWS.toSpliced(1, 0, ['Razem', '', 8, 1261, 20]) },
  ])('(%#)', async (sheets) => {
    expect(await readRows(sheets)).toMatchObject({ instance: PORT, warnings: [] });
  });

  it('but a last vessel as long as the others together, which only receives, is none', async () => {
    const Plan = [
      ['vessel', 'length', 'A', 'B', 'C'],
      ['A', 100, '', 5, 5],
      ['B', 200, '', '', ''],
      ['C', 300, '', '', ''],
    ];
    expect((await readRows({ Plan })).instance.vessels).toHaveLength(3);
  });
});

it('passes over subtotals and repeated headers in a list of flows', async () => {
  const [header, a, b, c, d] = Flows;
  const rows = [
    header,
    a,
    b,
    ['Étoile Total', '', 1270],
    header,
    c,
    d,
    ['Subtotal', '', 19],
    ['Kaikki', '', 1289],
  ];
  expect(
    await readRows({ Vessels: [...Vessels.slice(0, 2), Vessels[0], ...Vessels.slice(2)], Flows: rows }),
  ).toMatchObject({ instance: PORT, warnings: [] });
});

it('passes over any number of notes under a list, with one warning', async () => {
  const notes = Array.from({ length: 30 }, (_, i) => [`Note ${i}`]);
  expect(await readRows({ Vessels, Flows: [...Flows, [], ...notes] })).toMatchObject({
    instance: PORT,
    warnings: [
      'sheet "Flows", row 7: "Note 0" was taken for a note and ignored, like row 8, 9, 10, 11, 12 and 24 more',
    ],
  });
});
