import { expect, it } from 'vitest';
import { readFleet, readTerminal } from '../../../shared/formats/schedule/read-terminal.ts';
import { faultsFrom, workbook } from '../support.ts';
import { bytesOf, cleanSchedule, csv, QUAYS, readSchedule, refusal, stays, warningsOf } from './support.ts';

const LIST = [
  'Buque;Eslora;Corte;Día;Hora;Descarga;Carga;ETA',
  'Aurora;1000;2026-03-12 06:00;2026-03-13;06:00;400;200;soon',
  'Birch;500;2026-03-12 09:00;2026-03-13;09:30;;150;soon',
].join('\n');
const columns = {
  name: 'Buque',
  length: { heading: 'Eslora', unit: 'ft' },
  arrival: ['Día', 'Hora'],
  moves: ['Descarga', 'Carga'],
};
const terminal = { quays: QUAYS, craneRate: 25, columns };
const PLAIN = 'Vessel,LOA,ETA,Hours\nAurora,300,0,10';

it('reads the mapped columns and no others, converts their unit and adds up a list', async () => {
  const read = await readSchedule(LIST, { terminal });
  expect(read.instance.calls).toMatchObject([
    { name: 'Aurora', length: 304.8, moves: 600 },
    { name: 'Birch', length: 152.4, moves: 150 },
  ]);
  expect(stays(read.instance).map(([arrival]) => arrival)).toEqual(['2026-03-13T06:00', '2026-03-13T09:30']);
  expect(read.columns).toEqual({ ...columns, name: ['Buque'], length: ['Eslora'] });
  const again = await readSchedule(LIST, JSON.parse(JSON.stringify(read.readOptions)));
  expect(again.instance).toEqual(read.instance);
});

it("reads a flag's short forms, a workbook and a JSON list alike", async () => {
  const { instance } = await readSchedule(LIST, { terminal });
  const short = { vessel: 'buque', LOA: 'Eslora (ft)', eta: 'Día+Hora', moves: 'Descarga+Carga' };
  expect((await readSchedule(LIST, { terminal, columns: short })).instance).toEqual(instance);

  const book = await workbook({
    Settings: [['Crane rate', 25]],
    Quays: [
      ['Quay', 'Length', 'Cranes'],
      ['North', 800, 8],
      ['South', 350, 3],
    ],
    Berths: [
      ['Quay', 'Berth', 'From', 'To'],
      ['North', '1', 0, 400],
      ['North', '2', 400, 800],
    ],
    Columns: [
      ['Field', 'Heading', 'Unit'],
      ['name', 'Buque'],
      ['length', 'Eslora', 'ft'],
      ['arrival', 'Día'],
      ['arrival', 'Hora'],
      ['moves', 'Descarga'],
      ['moves', 'Carga'],
    ],
  });
  expect((await readSchedule(LIST, { terminal: await readTerminal(book) })).instance).toEqual(instance);

  const [header, ...rows] = LIST.split('\n').map((line) => line.split(';'));
  const items = rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
  const answer = { version: '2.1', result: { items } };
  expect((await readSchedule(answer, { terminal })).instance).toEqual(instance);
});

it("lets a flag beat the list, the list the terminal, and the terminal a deployment's defaults", async () => {
  const closures = [{ from: 0, to: 100, since: 0, until: 5 }];
  const standing = { quayLength: 500, hourCost: 7, clearance: 10, changeover: 1, closures };
  const list = `Quay length,600\nHour cost,8\n${PLAIN}\n\nFrom,To,Since,Until\n0,50,8,9`;
  const { instance } = await readSchedule(list, { hourCost: 9 }, { terminal: standing, clearance: 20 });
  expect(instance).toMatchObject({ quayLength: 600, hourCost: 9, clearance: 10, changeover: 60 });
  expect(instance.closures).toHaveLength(2);
});

it('reads a list with none of the mapped headings by its own, unless a flag mapped them', async () => {
  expect(await warningsOf(PLAIN, { terminal })).toContain('was read by its own headings');
  expect(await refusal(csv(PLAIN), { columns: { name: 'Buque' } })).toContain(
    'has no column "Buque" for name',
  );
});

it('takes what a call lacks from the fleet list', async () => {
  const fleet = await readFleet(bytesOf('Vessel,LOA (ft),Draught (m)\nAURORA,1000,14\nBirch,500,9'), {});
  const list = csv('Vessel,LOA,ETA,Hours', 'Aurora,,0,10', 'Birch,180,0,10');
  expect((await cleanSchedule(list, { fleet })).calls).toMatchObject([
    { length: 304.8, draught: 14 },
    { length: 180, draught: 9 },
  ]);
  expect(await refusal(csv('Vessel,ETA,Hours', 'Aurora,0,10', 'Cedar,0,10'), { terminal: { fleet } })).toBe(
    'row 4, column A ("Vessel"): "Cedar" has no length, here or in the fleet list',
  );
});

it("decodes a list in the terminal's encoding", async () => {
  const bytes = Buffer.from('Vessel,LOA,ETA,Hours\n\xcc\xe8\xf0,300,0,10', 'latin1');
  const read = await cleanSchedule(bytes, { terminal: { quayLength: 500, encoding: 'windows-1251' } });
  expect(read.calls[0].name).toBe('Мир');
});

it.each([
  [{ columns: { ...columns, name: 'Buqe' } }, 'has no column "Buqe" for name; did you mean "Buque"?'],
  [{ columns: { ...columns, lenght: 'Eslora' } }, 'is no field of a call; did you mean "length"?'],
  [{ columns: { length: { heading: 'Eslora', unit: 'days' } } }, 'expected m, cm or ft, found "days"'],
  [
    { columns: { name: 'Buque', moves: 'Carga', eta: [] } },
    '"Carga", "ETA"; say which is which with --column arrival=',
  ],
  [{ depths: [{ quay: 'West', depth: 9 }] }, 'terminal file, depths[0].quay: '],
  [{ craneRate: 'fast' }, 'terminal file, craneRate: '],
])('names the place and the cause of a fault (%#)', async (change, fault) => {
  expect(await refusal(LIST, { terminal: { ...terminal, ...change } })).toContain(fault);
});

it.each([
  [{ vessels: [] }, 'vessels: belongs in the list of calls'],
  [PLAIN, 'row 1: heads a list of calls'],
  [{ version: 2 }, 'version: expected 1'],
  [{ encoding: 'runes' }, 'encoding: expected an encoding'],
])('refuses what is no terminal file (%#)', async (file, fault) => {
  expect((await faultsFrom(() => readTerminal(bytesOf(file))))[0]).toContain(fault);
});
