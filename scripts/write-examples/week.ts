// An invented week at an invented terminal: two quays, six deep-sea vessels and their feeders.
import { march, type Page, type Value } from './page.ts';

type Call = [
  name: string,
  line: string,
  loa: number,
  draught: number,
  day: number,
  eta: string,
  moves: number,
  cranes: string,
  /** The hours from its ETA to the start of its pro forma, and that window's own. */
  window?: [opens: number, hours: number],
];

const CALLS: Call[] = [
  ['Aurora', 'Boreal', 366, 14.6, 9, '03:00', 2500, '4-5', [0, 26]],
  ['Tern', 'Coastal', 140, 8.2, 9, '05:00', 520, '2', [0, 14]],
  ['Dunlin', 'Coastal', 170, 9.4, 9, '08:00', 680, '2', [0, 18]],
  ['Meridian', 'Tropic', 300, 13.1, 9, '14:00', 1600, '3-4', [0, 24]],
  ['Curlew', 'Tropic', 186, 10.3, 9, '16:00', 760, '2-3', [0, 18]],
  ['Borealis', 'Boreal', 400, 15.2, 10, '09:00', 2900, '4-5', [0, 28]],
  ['Avocet', 'Coastal', 152, 8.9, 10, '13:00', 600, '2', [0, 16]],
  ['Godwit', 'Tropic', 210, 11.2, 10, '20:00', 1000, '2-3', [-2, 20]],
  ['Petrel', 'Coastal', 148, 8.6, 11, '06:00', 560, '2', [0, 18]],
  ['Solstice', 'Boreal', 294, 12.6, 11, '08:00', 1400, '3-4', [0, 22]],
  ['Zenith', 'Tropic', 334, 14.2, 11, '12:00', 2100, '4-5', [-6, 24]],
  ['Fulmar', 'Coastal', 172, 9.7, 11, '20:00', 700, '2', [0, 18]],
  ['Equinox', 'Boreal', 366, 14.8, 12, '04:00', 2400, '4-5', [0, 28]],
  ['Puffin', 'Coastal', 126, 7.4, 12, '14:00', 420, '2'],
];

const HOUR_MS = 3_600_000;
const after = (time: Date, hours: number): Date => new Date(time.getTime() + hours * HOUR_MS);

/** `delays` are in hours, and leave the pro forma where it was. */
function callRows(delays: Record<string, number>): Value[][] {
  return CALLS.map(([name, line, loa, draught, day, time, moves, cranes, window]) => {
    const eta = march(day, time);
    const agreed = window ? [after(eta, window[0]), after(eta, window[0] + window[1])] : ['', ''];
    return [name, line, loa, draught, after(eta, delays[name] ?? 0), moves, cranes, ...agreed];
  });
}

/** Highs and lows, 6 h 12 min apart, with a range that grows towards the springs. */
const TIDES = Array.from({ length: 32 }, (_, k): Value[] => {
  const range = 2.6 + 0.03 * k;
  return [after(march(8, '18:10'), 6.2 * k), Number((2 + (k % 2 === 0 ? range : -range) / 2).toFixed(1))];
});

function weekOf(delays: Record<string, number>, closures: Value[][]): Page[] {
  return [
    {
      name: 'Calls',
      above: [
        ['Time zone', 'Europe/Madrid'],
        ['Crane rate', 28],
        ['Setup (h)', 1],
        ['Stay cost', 700_000],
        ['Clearance (m)', 20],
        ['Channel depth (m)', 13.5],
        ['Under keel (m)', 1],
        [],
      ],
      header: [
        'Vessel',
        'Line',
        'LOA (m)',
        'Draught (m)',
        'ETA',
        'Moves',
        'Cranes',
        'Window from',
        'Window until',
      ],
      rows: callRows(delays),
    },
    {
      name: 'Quays',
      header: ['Quay', 'Length (m)', 'At (m)', 'Cranes', 'Bollards (m)'],
      rows: [
        ['North', 800, 0, 8, 25],
        ['South', 400, 900, 4, 25],
      ],
    },
    {
      name: 'Berths',
      header: ['Quay', 'Berth', 'From (m)', 'To (m)'],
      rows: [
        ['North', 'N1', 0, 400],
        ['North', 'N2', 400, 800],
        ['South', 'S1', 0, 200],
        ['South', 'S2', 200, 400],
      ],
    },
    {
      name: 'Crane outages',
      header: ['Quay', 'Cranes out', 'Since', 'Until'],
      rows: [['North', 2, march(12, '06:00'), march(12, '16:00')]],
    },
    { name: 'Depths', header: ['Quay', 'From (m)', 'To (m)', 'Depth (m)'], rows: [['South', 0, 400, 12]] },
    { name: 'Closures', header: ['Quay', 'From (m)', 'To (m)', 'Since', 'Until'], rows: closures },
    {
      name: 'Flows',
      header: ['From', 'To', 'Containers'],
      rows: [
        ['Dunlin', 'Aurora', 260],
        ['Aurora', 'Curlew', 320],
        ['Avocet', 'Borealis', 190],
        ['Borealis', 'Petrel', 330],
        ['Zenith', 'Fulmar', 280],
      ],
    },
    { name: 'Tides', header: ['Time', 'Height (m)'], rows: TIDES },
  ];
}

const FENDERS = ['South', 0, 200, march(11, '06:00'), march(11, '18:00')];
const DREDGING = ['North', 0, 100, march(11, '00:00'), march(11, '12:00')];

export const WEEK = weekOf({}, [FENDERS]);
export const CHANGED_WEEK = weekOf({ Borealis: 2 }, [FENDERS, DREDGING]);
