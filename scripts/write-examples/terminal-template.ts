// The settings, columns and lists of a terminal with quays, cranes and tides. Its notes and days are as in template.ts.
import { BASIC_CALLS, SETTINGS, TERMINAL_CALLS } from '../../shared/formats/schedule/fields.ts';
import { fieldsOf, type ListName } from '../../shared/formats/schedule/list-fields.ts';
import { march, type Page, type Value } from './page.ts';
import { callsPage, settingsPage } from './template.ts';

const COLUMNS = [
  ...BASIC_CALLS.filter(([field]) =>
    ['name', 'length', 'arrival', 'departure', 'priority', 'draught'].includes(field),
  ),
  ...TERMINAL_CALLS,
];

const listPage = (name: string, list: ListName, rows: Value[][]): Page => ({
  name,
  header: fieldsOf(list).map(([, { title }]) => title),
  rows,
});

const calls = callsPage(COLUMNS, [
  {
    name: 'Aurora',
    length: 366,
    arrival: march(16, '04:00'),
    priority: 3,
    draught: 14.5,
    moves: 2900,
    cranes: '3 to 6',
    quays: 'North',
    tidal: 'both',
    line: 'Polar',
  },
  {
    name: 'Birch',
    length: 180,
    arrival: march(16, '09:30'),
    draught: 9.5,
    moves: 600,
    due: march(17, '00:00'),
    line: 'Coastal',
  },
  {
    name: 'Cedar',
    length: 294,
    arrival: march(16, '14:00'),
    priority: 2,
    draught: 12.5,
    moves: 1500,
    cranes: 3,
    berth: 'N2',
    tidal: 'departure',
    line: 'Polar',
  },
  {
    name: 'Dahlia',
    length: 150,
    arrival: march(17, '02:00'),
    departure: march(17, '14:00'),
    draught: 8,
    quay: 'South',
    line: 'Coastal',
  },
]);
const WINDOWS = [
  [march(16, '04:00'), march(17, '04:00')],
  [],
  [march(16, '15:00'), march(17, '12:00')],
  [march(17, '02:00'), march(17, '15:00')],
];

export const TERMINAL_TEMPLATE: Page[] = [
  {
    ...calls,
    header: [...calls.header, 'Window from', 'Window until'],
    rows: calls.rows.map((row, k) => [...row, ...WINDOWS[k]]),
  },
  settingsPage(
    SETTINGS.filter(
      ([field, { needs }]) =>
        needs || ['timeZone', 'clearance', 'changeover', 'hourCost', 'changeCost'].includes(field),
    ),
    {
      timeZone: 'Europe/Madrid',
      clearance: 20,
      changeover: 1,
      hourCost: 600_000,
      changeCost: 2,
      craneRate: 28,
      setupHours: 1.5,
      fixedCranes: 'no',
    },
  ),
  listPage('Quays', 'quays', [
    ['North', 800, 0, 8, 'no', 25],
    ['South', 320, 1000, 3, 'yes', 20],
  ]),
  listPage('Berths', 'berths', [
    ['North', 'N1', 0, 400],
    ['North', 'N2', 400, 800],
  ]),
  listPage('Depths', 'depths', [['South', '', '', 11]]),
  listPage('Closures', 'closures', [['North', 0, 150, march(17, '12:00'), march(17, '20:00')]]),
  listPage('Crane outages', 'craneOutages', [['North', 2, march(16, '22:00'), march(17, '06:00')]]),
  listPage('Tide windows', 'tideWindows', [
    [march(16, '03:00'), march(16, '09:00')],
    [march(16, '15:30'), march(16, '21:30')],
    [march(17, '04:00'), march(17, '10:00')],
    [march(17, '16:15'), march(17, '22:15')],
    [march(18, '04:45'), march(18, '10:45')],
    [march(18, '17:00'), march(18, '23:00')],
  ]),
  {
    name: 'Notes',
    header: ['Note'],
    rows: [
      ...TERMINAL_CALLS.flatMap(([, { note }]) => note ?? []),
      'Each quay starts at a point of one road, on which the containers travel. One that takes one at a time is a separate berth.',
      'Bollards are given by their spacing, or by their points with semicolons between them. The plan then names them.',
      'A depth or a closure without its two ends covers all of its quay.',
      'Instead of tide windows, a sheet may hold a table of Time and Height. Each draught then decides when its vessel can move.',
      'Flows, yard blocks and the other columns of the schedule template work here too. Whatever you do not need may be deleted.',
    ].map((note) => [note]),
  },
];
