// An invented week at an invented terminal: eight deep-sea vessels and their feeders.
import { march, type Page, type Value } from './page.ts';

type Call = [name: string, loa: number, day: number, eta: string, hours: number, draught: number];

const CALLS: Call[] = [
  ['Aurora', 366, 9, '04:00', 26, 14.6],
  ['Tern', 141, 9, '06:00', 11, 8.2],
  ['Dunlin', 168, 9, '09:30', 14, 9.4],
  ['Meridian', 300, 9, '15:00', 22, 13.1],
  ['Sandpiper', 134, 9, '17:00', 9, 7.8],
  ['Curlew', 186, 9, '22:00', 16, 10.3],
  ['Borealis', 399, 10, '11:00', 30, 15.4],
  ['Avocet', 152, 10, '13:00', 12, 8.9],
  ['Plover', 139, 10, '20:00', 10, 8.0],
  ['Godwit', 210, 11, '02:00', 17, 11.2],
  ['Zenith', 334, 11, '09:00', 24, 13.9],
  ['Petrel', 148, 11, '12:30', 11, 8.6],
  ['Fulmar', 172, 11, '21:00', 13, 9.7],
  ['Equinox', 366, 12, '05:00', 27, 14.8],
  ['Gannet', 195, 12, '08:00', 15, 10.6],
  ['Puffin', 126, 12, '14:00', 8, 7.4],
  ['Solstice', 294, 12, '20:00', 21, 12.4],
  ['Kittiwake', 161, 13, '01:00', 12, 9.1],
  ['Skua', 178, 13, '07:00', 14, 9.9],
  ['Polaris', 399, 13, '13:00', 31, 15.6],
  ['Shearwater', 222, 13, '16:00', 18, 11.5],
  ['Tern', 141, 13, '22:00', 10, 8.2],
  ['Razorbill', 155, 14, '05:00', 12, 8.8],
  ['Eider', 137, 14, '10:30', 9, 7.9],
  ['Halcyon', 335, 14, '15:00', 25, 14.0],
  ['Cormorant', 184, 14, '19:00', 15, 10.1],
  ['Turnstone', 146, 15, '03:00', 11, 8.4],
  ['Whimbrel', 169, 15, '06:00', 13, 9.5],
  ['Guillemot', 203, 15, '11:00', 16, 10.9],
  ['Lapwing', 132, 15, '17:00', 9, 7.6],
];

const isDeepSea = (loa: number): boolean => loa > 290;
const stay = ([name, loa, day, eta, hours]: Call): Value[] => {
  const arrival = march(day, eta);
  return [name, loa, arrival, new Date(arrival.getTime() + hours * 3_600_000)];
};

const DEADLINES: Record<string, Date> = { Aurora: march(10, '08:00'), Polaris: march(15, '12:00') };

const TRANSSHIPMENTS: Value[][] = [
  ['Tern (1)', 'Aurora', 180],
  ['Dunlin', 'Aurora', 260, 'yes'],
  ['Aurora', 'Curlew', 420],
  ['Aurora', 'Avocet', 310],
  ['Sandpiper', 'Meridian', 150],
  ['Meridian', 'Plover', 280],
  ['Curlew', 'Borealis', 340],
  ['Avocet', 'Borealis', 190],
  ['Borealis', 'Godwit', 560, 'yes'],
  ['Borealis', 'Petrel', 330],
  ['Borealis', 'Zenith', 240],
  ['Zenith', 'Fulmar', 370],
  ['Zenith', 'Gannet', 290],
  ['Fulmar', 'Equinox', 210],
  ['Puffin', 'Equinox', 120],
  ['Equinox', 'Kittiwake', 390],
  ['Equinox', 'Skua', 350],
  ['Gannet', 'Solstice', 230],
  ['Solstice', 'Tern (2)', 200],
  ['Skua', 'Polaris', 270],
  ['Shearwater', 'Polaris', 410],
  ['Polaris', 'Cormorant', 480],
  ['Polaris', 'Turnstone', 300],
  ['Razorbill', 'Halcyon', 220],
  ['Eider', 'Halcyon', 140],
  ['Halcyon', 'Whimbrel', 320],
  ['Halcyon', 'Guillemot', 440],
];

const BLOCKS = ['Block A', 'Block B', 'Block C', 'Block D'];

/** Each call loads its exports from one block. */
const EXPORTS = CALLS.map(([name, loa], index): Value[] => {
  const call = name === 'Tern' ? `Tern (${index < 10 ? 1 : 2})` : name;
  const block = isDeepSea(loa) ? BLOCKS[2 + (index % 2)] : BLOCKS[index % 3];
  return [block, call, 10 * Math.round((isDeepSea(loa) ? 0.22 : 0.12) * loa)];
});

export const WEEK: Page[] = [
  {
    name: 'Calls',
    above: [
      ['Quay length (m)', 1200],
      ['Time zone', 'Europe/Madrid'],
      ['Clearance (m)', 20],
      ['Changeover (h)', 1],
      [],
    ],
    header: ['Vessel', 'LOA (m)', 'ETA', 'ETD', 'Priority', 'Draught (m)', 'Latest departure'],
    rows: CALLS.map((call) => [...stay(call), isDeepSea(call[1]) ? 3 : 1, call[5], DEADLINES[call[0]] ?? '']),
  },
  { name: 'Flows', header: ['From', 'To', 'Containers', 'Connect'], rows: [...TRANSSHIPMENTS, ...EXPORTS] },
  {
    name: 'Yard',
    header: ['Block', 'At (m)'],
    rows: BLOCKS.map((block, index) => [block, 150 + 300 * index]),
  },
  { name: 'Depths', header: ['From (m)', 'To (m)', 'Depth (m)'], rows: [[0, 250, 12]] },
  {
    name: 'Closures',
    header: ['From (m)', 'To (m)', 'Since', 'Until', 'Reason'],
    rows: [[0, 200, march(12, '07:00'), march(12, '17:00'), 'New fenders']],
  },
];

/** The least that makes a schedule: a quay and a list of calls. */
export const PLAIN_WEEK: Page[] = [
  {
    name: 'Calls',
    above: [['Quay length (m)', 900]],
    header: ['Vessel', 'LOA', 'ETA', 'ETD'],
    // The last one leaves on the 13th, so day and month stay clear when a spreadsheet saves the dates its own way.
    rows: [...CALLS.slice(0, 11), CALLS[13]].map(stay),
  },
];
