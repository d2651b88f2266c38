import { describe, expect, it } from 'vitest';
import { delimited, PORT, PORT_ROWS, PORT_SHEETS, type Rows, read, readRows } from '../../support.ts';

const { Vessels, Flows } = PORT_SHEETS;
const withFoot = (...foot: Rows) => readRows({ Vessels: [...Vessels, ...foot], Flows });
const renamed = (rows: Rows, name: string) =>
  rows.map((row) => row.map((cell) => (cell === 'Cora' ? name : cell)));

describe('a vessel that is called like a setting', () => {
  it.each(['Clearance', 'Safety Margin'])(
    'keeps its berth without flows, with a warning: %s',
    async (name) => {
      const { instance, warnings } = await withFoot([name, 120]);
      expect(instance.vessels).toEqual([...PORT.vessels, { name, length: 120 }]);
      expect(warnings).toEqual([expect.stringContaining(`"${name}: 120" has no flows`)]);
    },
  );

  it.each(['Safety Margin', 'Problem', 'Pier'])('needs no word if it has flows: %s', async (name) => {
    const expected = {
      instance: { ...PORT, vessels: PORT.vessels.with(2, { name, length: 99 }) },
      warnings: [],
    };
    expect(await readRows({ Vessels: renamed(Vessels, name), Flows: renamed(Flows, name) })).toMatchObject(
      expected,
    );
    expect(await read(delimited(renamed(PORT_ROWS, name)))).toMatchObject(expected);
  });

  it('is the setting at the foot of the list, if it is too short for a ship', async () => {
    const { instance, warnings } = await withFoot(['Clearance', 10]);
    expect(instance.vessels.map(({ length }) => length)).toEqual([376.5, 160, 109]);
    expect(warnings).toEqual([expect.stringContaining('was taken for the setting')]);
  });
});

describe('a label with a figure under a list of vessels', () => {
  it.each<[Rows]>([
    [[['Spare metres', 30]]],
    [[['Crane rail length', 380]]],
    [[[], ['Hinaajat', 2]]],
    [[[], ['Budget', 9000]]],
  ])('gets no berth, and one warning: %j', async (foot) => {
    const warnings = [expect.stringContaining(`"${foot.at(-1)?.join(': ')}" has no flows`)];
    expect(await withFoot(...foot)).toMatchObject({ instance: PORT, warnings });
  });

  it('keeps a berth, with a warning, if only its figure is odd', async () => {
    const { instance, warnings } = await withFoot(['Hinaajat', 2]);
    expect([instance.vessels.length, warnings]).toEqual([4, [expect.stringContaining('was taken for one')]]);
  });

  it('is a vessel like any other if it is as long as one', async () => {
    const { instance, warnings } = await withFoot(['Crane Arrow', 180]);
    expect([instance.vessels.length, warnings]).toEqual([4, []]);
  });
});
