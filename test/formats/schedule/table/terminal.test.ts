import { expect, it } from 'vitest';
import { workbook } from '../../support.ts';
import {
  cleanSchedule,
  csv,
  example,
  readSchedule,
  refusal,
  terminal,
  warningsOf,
  withoutOtherColumns,
} from '../support.ts';

const QUAYS = ['Crane rate,25', '', 'Quay,Length,Cranes', 'North,800,8', 'South,350,3', ''];
const BERTHS = ['Quay,Berth,From,To', 'North,1,0,400', 'North,2,400,800', ''];
const withQuays = (...lines: string[]) => [...QUAYS, ...BERTHS, ...lines].join('\n');
const oneCall = (headings: string, cells: string, ...below: string[]) =>
  withQuays(`Vessel,LOA,ETA,Moves,${headings}`, `A,300,0,600,${cells}`, '', ...below);

it('reads the same terminal from the workbook and from the CSV template', async () => {
  const schedule = await cleanSchedule(example('terminal-template.csv'));
  expect(await cleanSchedule(example('terminal-template.xlsx'))).toEqual(schedule);
  const { calls, craneOutages, tideWindows, closures, depths } = schedule;
  expect([calls, craneOutages, tideWindows, closures, depths].map((list) => list?.length)).toEqual([
    4, 1, 6, 1, 1,
  ]);
  expect(schedule.quays?.[1]).toEqual({
    name: 'South',
    length: 320,
    at: 1000,
    cranes: 3,
    oneAtATime: true,
    bollards: 20,
  });
});

it.each([
  ['Cranes', '2-4', { cranes: [2, 4] }],
  ['Min cranes,Max cranes', '2,4', { cranes: [2, 4] }],
  ['Crane rate,Setup (min)', '30,90', { craneRate: 30, setupHours: 1.5 }],
  ['Quays', '"South, North"', { quays: ['South', 'North'] }],
  ['Berth', '2', { berth: '2' }],
  ['Quay,Position', 'South,10', { quay: 'South', position: 10 }],
  ['ETD,Line', '9,Polar', { due: 9, line: 'Polar' }],
  ['Window from,Window until', '1,9', { window: { from: 1, until: 9 } }],
  ['Hours with 2 cranes,Hours with 3,Hours with 4', '9,7,', { hoursWith: { 2: 9, 3: 7 } }],
])('reads the columns %s as JSON has them', async (headings, cells, call) => {
  const both = await Promise.all(
    [oneCall(headings, cells), terminal([call])].map((file) => cleanSchedule(file)),
  );
  expect(withoutOtherColumns(both[0])).toEqual(withoutOtherColumns(both[1]));
});

it('reads hours by quay, a depth beside each quay, and a list of bollards', async () => {
  const file = await workbook({
    Calls: [
      ['Vessel', 'LOA', 'ETA', 'Draught', 'Hours at B1', 'Hours at B2'],
      ['A', 300, 0, 9, 20, 26],
    ],
    Quays: [
      ['Quay', 'Length', 'Depth', 'Bollards'],
      ['B1', 400, 12, '0; 20; 45'],
      ['B2', 400],
    ],
    Bollards: [
      ['Quay', 'Bollard', 'At'],
      ['B2', 1, 5],
      ['B2', 2, 30],
    ],
  });
  expect(await cleanSchedule(file)).toMatchObject({
    calls: [{ hoursAt: { B1: 20, B2: 26 }, stay: 1200 }],
    quays: [{ bollards: [0, 20, 45] }, { bollards: [5, 30] }],
    depths: [{ quay: 'B1', from: 0, to: 400, depth: 12 }],
  });
});

it('takes a plain period under a title of tides for a tide window, and not for a closure', async () => {
  const { tideWindows, closures } = await cleanSchedule(
    oneCall('Tidal', 'yes', 'Tide windows', 'Since,Until', '8,20', '0,8'),
  );
  expect([tideWindows, closures]).toEqual([[{ since: 0, until: 1200 }], undefined]);
});

it('ends a list at a setting under it', async () => {
  const file = ['Vessel,LOA,ETA,Moves', 'A,300,0,600', '', ...BERTHS, ...QUAYS.slice(2), QUAYS[0]].join('\n');
  expect(await cleanSchedule(file)).toEqual(await cleanSchedule(terminal([{}])));
});

it('takes no row of totals for a quay, and reads the thousands of moves', async () => {
  const file = [...QUAYS.slice(0, -1), 'Total,1150,11', '', 'Vessel,LOA,ETA,Moves', 'A,300,0,"2,900"'].join(
    '\n',
  );
  expect((await readSchedule(file)).instance).toMatchObject({ quayLength: 1150, calls: [{ moves: 2900 }] });
});

it('counts moves, cranes and berths only once the terminal has cranes or quays', async () => {
  const lines = [
    'Problem,schedule',
    'Vessel,LOA,ETA,ETD,Moves,Cranes,Berth,Line,Due',
    'A,300,0,10,600,3,B7,Polar,soon',
  ];
  const { instance } = await readSchedule(csv(...lines));
  expect(JSON.stringify(withoutOtherColumns(instance))).toBe(
    JSON.stringify(await cleanSchedule(csv(lines[0], 'Vessel,LOA,ETA,ETD', 'A,300,0,10'))),
  );
  const worked = await readSchedule(csv('Cranes,6', 'Crane rate,25', ...lines));
  expect(worked.instance.calls).toMatchObject([{ cranes: [3, 3], stay: 480, due: 600, line: 'Polar' }]);
  expect((await readSchedule(csv(...lines), { cranes: 6, craneRate: 25 })).instance).toEqual(worked.instance);
});

it('is a schedule without saying so, though it has flows', async () => {
  const file = withQuays(
    'Vessel,LOA,ETA,Moves',
    'A,300,0,600',
    'B,200,1,300',
    '',
    'From,To,Containers',
    'A,B,40',
  );
  expect((await cleanSchedule(file)).flows).toHaveLength(1);
});

it('reads a tide table beside the calls once the channel has a depth', async () => {
  const lines = [
    'Vessel,LOA,ETA,Hours,Arrival draught,Departure draught',
    'A,300,0,5,12,13',
    '',
    'Time,Height (cm)',
    '0,300',
    '6,-20',
    '12,310',
  ];
  expect(await warningsOf(csv(...lines))).toContain('the tide table was ignored');
  expect(await cleanSchedule(csv('Channel depth,12', ...lines))).toMatchObject({
    calls: [{ draught: 12, departureDraught: 13 }],
    tides: [{ height: 3 }, { height: -0.2 }, { height: 3.1 }],
  });
});

it.each([
  [oneCall('Quay', 'East'), 'row 12, column E ("Quay"): there is no quay "East"'],
  [oneCall('Cranes', '9'), 'row 12, column E ("Cranes"): "A" needs at least 9 cranes'],
  [oneCall('Cranes', '2.5'), 'row 12, column E ("Cranes"): expected a whole number'],
  [oneCall('Window from,Window until', '1,'), 'column F ("Window until"): the end of the window is missing'],
  [oneCall('Tidal', 'maybe', 'Tide from,Tide until', '0,20'), 'expected arrival, departure, both or no'],
  [oneCall('Due', '9', 'Off window,3'), 'row 14, column B: expected a factor'],
  [csv('Vessel,LOA,ETA,Moves', 'A,300,0,600', 'B,300,0,600'), 'moves give them only with cranes'],
])('names the cell and the cause, case %#', async (file, fault) => {
  expect(await refusal(file)).toContain(fault);
});
