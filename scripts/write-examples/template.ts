// Every setting, column and list of a schedule, each with a note. A note holds no figure, or it would be warned of.
// Its days are past the 12th, so that they still tell day from month after a spreadsheet has saved them.
import { march, type Page } from './page.ts';

export const TEMPLATE: Page[] = [
  {
    name: 'Calls',
    header: [
      'Vessel',
      'LOA (m)',
      'ETA',
      'ETD',
      'Hours',
      'Priority',
      'Draught (m)',
      'Within (m)',
      'Position (m)',
      'Berthing',
      'Latest departure',
      'Planned (m)',
    ],
    rows: [
      ['Aurora', 366, march(16, '04:00'), '', 26, 3, 14.5, '', 600, march(16, '05:00')],
      ['Birch', 180, march(16, '09:30'), march(16, '21:00'), '', '', 9.5, '0 to 500', '', '', '', 100],
      [
        'Cedar',
        294,
        march(16, '14:00'),
        march(17, '10:00'),
        '',
        2,
        12.5,
        '',
        '',
        '',
        march(17, '18:00'),
        280,
      ],
      ['Dahlia', 150, march(17, '02:00'), '', 12, '', 8],
    ],
  },
  {
    name: 'Settings',
    header: ['Setting', 'Value', 'Note'],
    rows: [
      [
        'Problem',
        'schedule',
        'Plan the calls over time, and not as one row of vessels that all lie there at once.',
      ],
      ['Quay length (m)', 1000, 'Required. Every place is measured from the start of the quay.'],
      [
        'Time zone',
        'Europe/Madrid',
        'The zone of the dates, so that a night when the clocks change has its true length.',
      ],
      [
        'Date order',
        '',
        'Only where the dates leave it open: dmy has the day first, and mdy has the month first.',
      ],
      [
        'Clearance (m)',
        20,
        'Added to the length of every vessel, half of it at each end, for the mooring lines.',
      ],
      ['Changeover (h)', 1, 'How long a berth stays empty between one vessel and the next.'],
      ['Now', march(16, '06:00'), 'No vessel berths earlier than this, unless its berthing is given.'],
      ['Hour cost', 600_000, 'An hour of waiting weighs as much as carrying one container this many metres.'],
      [
        'Move cost',
        200,
        'A metre away from the planned place weighs as much as carrying this many containers a metre.',
      ],
    ],
  },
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
      'Vessel, LOA and ETA are required for each call. A vessel that calls again gets another row under the same name.',
      'ETD or Hours gives the stay. It is counted from the arrival, so a vessel that waits also leaves later.',
      'Priority says how much an hour of waiting counts for this vessel. A higher figure is served sooner; empty means one.',
      'Draught keeps a vessel off every stretch in the list of depths that is shallower than that.',
      'Within keeps the whole vessel between two points along the quay, for instance under the cranes that can work it.',
      'Position fixes where a vessel starts along the quay, and Berthing fixes when. Give both for one that is alongside.',
      'Latest departure is a hard deadline. If no plan can meet it, you are told which vessels and rules conflict.',
      'Planned is where a vessel started in the last plan. It is moved only if the saving pays for the move cost.',
      'Flows are containers from one vessel to another, or between a vessel and a yard block. Heavy flows lie close together.',
      'Connect, with yes, makes the receiver of a flow leave no earlier than its giver.',
      'Yard blocks each have a name, and the point of the quay that they lie behind.',
      'Depths give the deepest draught that a stretch of the quay takes. The rest of the quay takes any.',
      'Closures keep every vessel off a stretch of the quay from one time until another.',
      'Whatever you do not need may be left empty or deleted, except the length of the quay and the calls.',
    ].map((note) => [note]),
  },
];
