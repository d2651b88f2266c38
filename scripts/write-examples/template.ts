// Every setting, column and list of a schedule on one quay, each with a note. A note holds no figure, or it would be warned of.
// Its days are past the 12th, so that they still tell day from month after a spreadsheet has saved them.
import {
  BASIC_CALLS,
  type CALLS,
  type CallField,
  SETTINGS,
  type SettingField,
} from '../../shared/formats/schedule/fields.ts';
import { march, type Page, type Value } from './page.ts';

export function callsPage(fields: typeof CALLS, calls: Partial<Record<CallField, Value>>[]): Page {
  const columns = fields.flatMap(([field, { title }]) => (title ? [{ field, title }] : []));
  return {
    name: 'Calls',
    header: columns.map(({ title }) => title),
    rows: calls.map((call) => columns.map(({ field }) => call[field] ?? '')),
  };
}

export function settingsPage(fields: typeof SETTINGS, values: Partial<Record<SettingField, Value>>): Page {
  return {
    name: 'Settings',
    header: ['Setting', 'Value', 'Note'],
    rows: [
      [
        'Problem',
        'schedule',
        'Plan the calls over time, and not as one row of vessels that all lie there at once.',
      ],
      ...fields.flatMap(([field, { title, note }]) =>
        title && note ? [[title, values[field] ?? '', note]] : [],
      ),
    ],
  };
}

const SAMPLE_CALLS: Partial<Record<CallField, Value>>[] = [
  {
    name: 'Aurora',
    length: 366,
    arrival: march(16, '04:00'),
    hours: 26,
    priority: 3,
    draught: 14.5,
    position: 600,
    berthing: march(16, '05:00'),
  },
  {
    name: 'Birch',
    length: 180,
    arrival: march(16, '09:30'),
    departure: march(16, '21:00'),
    draught: 9.5,
    within: '0 to 500',
    planned: 100,
  },
  {
    name: 'Cedar',
    length: 294,
    arrival: march(16, '14:00'),
    departure: march(17, '10:00'),
    priority: 2,
    draught: 12.5,
    latestDeparture: march(17, '18:00'),
    planned: 280,
  },
  { name: 'Dahlia', length: 150, arrival: march(17, '02:00'), hours: 12, draught: 8 },
];

const SAMPLE_SETTINGS: Partial<Record<SettingField, Value>> = {
  quayLength: 1000,
  timeZone: 'Europe/Madrid',
  clearance: 20,
  changeover: 1,
  now: march(16, '06:00'),
  hourCost: 600_000,
  moveCost: 200,
};

export const TEMPLATE: Page[] = [
  callsPage(BASIC_CALLS, SAMPLE_CALLS),
  settingsPage(
    SETTINGS.filter(([, { needs }]) => !needs),
    SAMPLE_SETTINGS,
  ),
  {
    name: 'Flows',
    header: ['From', 'To', 'Containers', 'Connect'],
    rows: [
      ['Birch', 'Aurora', 240, 'yes'],
      ['Aurora', 'Dahlia', 310],
      ['Block West', 'Cedar', 450],
      ['Aurora', 'Block East', 500],
    ],
  },
  {
    name: 'Yard',
    header: ['Block', 'At (m)'],
    rows: [
      ['Block West', 250],
      ['Block East', 750],
    ],
  },
  { name: 'Depths', header: ['From (m)', 'To (m)', 'Depth (m)'], rows: [[0, 200, 11]] },
  {
    name: 'Closures',
    header: ['From (m)', 'To (m)', 'Since', 'Until'],
    rows: [[0, 150, march(17, '00:00'), march(17, '08:00')]],
  },
  {
    name: 'Notes',
    header: ['Note'],
    rows: [
      ...BASIC_CALLS.flatMap(([, { note }]) => note ?? []),
      'Flows are containers from one vessel to another, or between a vessel and a yard block. Heavy flows lie close together.',
      'Connect, with yes, makes the receiver of a flow leave no earlier than its giver.',
      'Yard blocks each have a name, and the point of the quay that they lie behind.',
      'Depths give the deepest draught that a stretch of the quay takes. The rest of the quay takes any.',
      'Closures keep every vessel off a stretch of the quay from one time until another.',
      'Whatever you do not need may be left empty or deleted, except the length of the quay and the calls.',
    ].map((note) => [note]),
  },
];
