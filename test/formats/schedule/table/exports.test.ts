// Lists as ports and agents write them.
import { expect, it } from 'vitest';
import { YEAR_FIRST } from '../../../../shared/problem/options.ts';
import { workbook } from '../../support.ts';
import { cleanSchedule, csv, readSchedule, refusal, stays, warningsOf } from '../support.ts';

const AFTERNOON = [['2026-04-16T13:30', 6]];
const quay = { quayLength: 1000 };

it.each([
  ['ETA,Hours', '2026-04-16 오후 1:30:00,6'],
  ['ETA,Hours', '2026/4/16 下午1:30,6'],
  ['ETA,Hours', '04/16/2026 13:30 PM,6'],
  ['ETA,Hours', '1330 hrs 16.04.2026,6'],
  ['ETA (yy/mm/dd),Hours', '26/04/16 13:30,6'],
  ['Date,Agent,ETA,ETD,ATA', '16/04/2026,,13:30,19:30,'],
  ['Date,Agent,ETA,ATA,Hours', '16/04/2026,,,13:30,6'],
  ['ETA,ETD,Date', '1330,1930,16/04/2026'],
  ['ETA time,ETA UTC,ETA day,ETA,Hours', '13:30,2026-04-16 11:30,2026-04-16,2026-04-16 13:30,6'],
  ['ETA,ETD,Time at berth', '2026-04-16 13:30,2026-04-16 19:30,360'],
])('reads %s of %s', async (headings, cells) => {
  const { instance } = await readSchedule(
    csv('Problem,schedule', `Vessel,LOA,${headings}`, `A,200,${cells}`),
  );
  expect(stays(instance)).toEqual(AFTERNOON);
});

it('puts the year first only when told, and says when it seems to be', async () => {
  const list = csv('Vessel,LOA,ETA,Hours', 'A,200,26-Apr-16 1330,6', 'B,200,26-Apr-17 1330,6');
  expect(stays(await cleanSchedule(list, { dateOrder: YEAR_FIRST }))[0]).toEqual(AFTERNOON[0]);
  expect(await warningsOf(list)).toContain('--date-order ymd');
});

it.each([
  [[{ loa: 200, eta_date: '2026-04-16', eta_time: '13:30', hours: 6 }]],
  [{ count: 1, data: [{ vessel: { name: 'A', loa: 200 }, eta: '2026-04-16 13:30', stay_minutes: 360 }] }],
])('reads JSON as the table that it stands for (%#)', async (file) => {
  expect(stays(await cleanSchedule(file, quay))).toEqual(AFTERNOON);
});

it('joins sections that have headers of their own, and names a cell where it stands in the file', async () => {
  const list = (eta: string) =>
    csv(
      'Vessel,LOA,ATB,ETD',
      'A,200,2026-04-16 13:30,2026-04-16 19:30',
      '',
      'Expected',
      'ETA,Vessel,LOA,Hours',
      `${eta},B,210,9`,
      '',
      'From,To,Containers',
      'A,B,5',
    );
  const { instance } = await readSchedule(list('2026-04-16 15:00'));
  expect(stays(instance)).toEqual([...AFTERNOON, ['2026-04-16T15:00', 9]]);
  expect(instance.flows).toHaveLength(1);
  expect(await refusal(list('2026-04-31 15:00'))).toContain('row 7, column A ("ETA")');
});

it('takes no names from a column that mostly repeats', async () => {
  const list = csv('Muelle,Buque,LOA,ETA,Hours', 'M1,Aurora,200,0,6', 'M2,Birch,200,0,6', 'M1,Cedar,200,0,6');
  expect((await readSchedule(list)).columns?.name).toEqual(['Buque']);
});

it('weighs priorities in words', async () => {
  const { instance } = await readSchedule(
    csv('Vessel,LOA,ETA,Hours,Priority', 'A,200,0,6,High', 'B,200,0,6,normal'),
  );
  expect(instance.calls.map(({ priority }) => priority)).toEqual([2, 1]);
});

it.each([
  ['200,2026-04-16 13:30,900', 'if they are minutes'],
  ['700,2026-04-16 13:30,9', 'if they are in feet'],
])('doubts the unit of %s', async (cells, doubt) => {
  expect(await warningsOf(csv('Vessel,LOA,ETA,Stay', `A,${cells}`, `B,${cells}`))).toContain(doubt);
});

it('finds a time zone under its heading', async () => {
  const list = csv(
    'Port,Time zone,Country',
    'Pelhaven,Asia/Singapore,SG',
    '',
    'Vessel,LOA,ETA,Hours',
    'A,200,2026-04-16 13:30,6',
  );
  expect((await readSchedule(list)).instance.clock).toMatchObject({ timeZone: 'Asia/Singapore' });
});

it('refuses dates whose day and month a spreadsheet has swapped', async () => {
  const turned = { value: new Date('2026-12-06T10:00Z'), format: 'mm/dd/yyyy hh:mm' };
  const Calls = [
    ['Vessel', 'LOA', 'ETA', 'Hours'],
    ['A', 200, turned, 6],
    ['B', 200, '13/06/2026 10:00', 6],
  ];
  expect(await refusal(await workbook({ Calls }), quay)).toMatch(/row 2, column C.*swapped day and month/);
});

it.each([
  ['Vessel,LOA,ETA,Hours\nA,200,16/04/2026 PM,6', 'give a time'],
  ['<html><table><tr><td>Vessel</td></tr></table></html>', 'save it as .xlsx'],
  [
    'Vessel,LOA,Cut\nA,200,2026-04-16 13:30\nB,200,2026-04-16 13:30',
    '"Cut"; say which is which with --column arrival=HEADING --column departure=HEADING',
  ],
  ['[{"nave":"A","eslora":200,"corte":"2026-04-16 13:30"}]', '--column arrival=HEADING'],
])('says what to do about %s', async (file, remedy) => {
  expect(await refusal(file, quay)).toContain(remedy);
});
