import { describe, expect, it } from 'vitest';
import { withPartsEdited, workbook } from '../../support.ts';
import { cleanSchedule, csv, flowsOf, readSchedule, refusal, stays, warningsOf } from '../support.ts';

const at = (time: string) => new Date(`2026-03-${time}Z`);
const STAYS = [
  ['2026-03-13T06:00', 18.5],
  ['2026-03-02T07:00', 18],
];
const HOURS = ['Vessel,LOA,Arrival,Hours', 'A,300,1,10', 'B,200,3,12', 'C,120,6,14'];
const CALLS = [
  ['Quay length', 1000],
  ['Problem', 'schedule'],
  ...HOURS.map((line) => line.split(',').map((cell) => Number(cell) || cell)),
];

describe('a list of calls', () => {
  it.each([
    [
      'arrivals and departures',
      csv('Vessel,LOA,ETA,ETD', 'A,300,13-Mar-26 0600,14-Mar-26 0030', 'B,200,2-Mar-26 0700,3-Mar-26 0100'),
    ],
    [
      'decimal commas',
      'Quay length;1000\nVessel;LOA;ETA;Hours\nA;300;13.03.2026 06:00;18,5\nB;200;02.03.2026 07:00;18',
    ],
    [
      'tabs',
      'Quay length: 1000 m\nShip\tLength\tArrival\tStay\nA\t300\t3/13/2026 6:00 AM\t18:30\nB\t200\t3/2/2026 7:00 AM\t18 h\nTotal\t500\t\t36:30',
    ],
    [
      'dates and times apart',
      csv(
        'Vessel,LOA,ETA date,ETA time,ETD date,ETD time',
        'A,300,13/03/2026,06:00,14/03/2026,30',
        'B,200,02/03/2026,700,03/03/2026,100',
      ),
    ],
    [
      'a bare Time after each date',
      csv(
        'Vessel,LOA,Arrival,Time,Departure,Time',
        'A,300,13/03/2026,6:00,14/03/2026,12:30 AM',
        'B,200,02/03/2026,7:00,03/03/2026,1:00',
      ),
    ],
    [
      'a header of two rows',
      csv(
        'Vessel,LOA,ETA,,Stay',
        ',m,Date,Time,min',
        'A,300,2026-03-13,06:00,1110',
        'B,200,2026-03-02,07:00,1080',
      ),
    ],
    [
      'a date before the ETA',
      csv('Vessel,LOA,Date,ETA,Hours', 'A,300,2026-03-13,06:00,18.5', 'B,200,2026-03-02,07:00,18'),
    ],
    [
      'German headings',
      'Kailänge;1000\nSchiff;Länge;Ankunft;Liegezeit\nA;300;13.03.2026 06:00;18:30\nB;200;02.03.2026 07:00;18:00',
    ],
    [
      'pandas',
      ',vesselName,loaM,arrivalTime,stayHours,priority,quayLength\n0,A,300.0,2026-03-13 06:00:00,18.5,NaN,1000\n1,B,200.0,2026-03-02 07:00:00,18.0,,1000',
    ],
    [
      'actual times, where they are known',
      csv(
        'Vessel,LOA,ETA,ATA,ETD',
        'A,300,2026-03-13 01:00,2026-03-13 06:00,2026-03-14 00:30',
        'B,200,2026-03-02 07:00,,2026-03-03 01:00',
      ),
    ],
    [
      'a title and totals',
      `Berth plan, week 11\n${csv('', 'Vessel,LOA,ETA,Hours', 'A,300,2026-03-13 06:00,18.5', 'B,200,2026-03-02 07:00,18', 'Razem,500,,36.5')}`,
    ],
  ])('is read from text with %s', async (_, file) => {
    const schedule = await cleanSchedule(file);
    expect(stays(schedule)).toEqual(STAYS);
    expect(schedule).toMatchObject({
      quayLength: 1000,
      lengthUnit: 'm',
      calls: [
        { name: 'A', length: 300 },
        { name: 'B', length: 200 },
      ],
    });
  });

  const dateCells = (shift: number) => [
    ['Quay length', 1000],
    ['Vessel', 'LOA', 'ETA', 'Time', 'Stay'],
    [
      'A',
      300,
      { value: 46094 - shift, format: 'd/m/yyyy' },
      { value: 0.25, format: 'h:mm' },
      { value: 18.5 / 24, format: '[h]:mm' },
    ],
    ['B', 200, { value: 46083 - shift, format: 'd/m/yyyy' }, { value: 7 / 24, format: 'h:mm' }, 18],
  ];

  it('is read from date cells in both epochs', async () => {
    const in1904 = withPartsEdited(await workbook({ Calls: dateCells(1462) }), {
      'xl/workbook.xml': (xml) =>
        xml.replace(/<workbookPr[^>]*>/, '').replace('<sheets', '<workbookPr date1904="1"/><sheets'),
    });
    expect(stays(await cleanSchedule(await workbook({ Calls: dateCells(0) })))).toEqual(STAYS);
    expect(stays(await cleanSchedule(in1904))).toEqual(STAYS);
  });

  it('says so when it takes bare numbers for dates', async () => {
    const { instance, warnings } = await readSchedule(
      csv('Vessel,LOA,ETA,Hours', 'A,300,46094.25,18.5', 'B,200,46083.291667,18'),
    );
    expect([stays(instance), warnings]).toEqual([STAYS, [expect.stringContaining('count of days')]]);
  });

  it('heeds UTC and days in a heading', async () => {
    const file = csv(
      'Time zone,Europe/Madrid',
      'Vessel,LOA,ETA (UTC),Stay (days)',
      'A,300,2026-03-13 06:00,1.5',
      'B,200,2026-07-13 06:00,1',
    );
    expect(stays((await readSchedule(file)).instance)).toEqual([
      ['2026-03-13T07:00+01:00', 36],
      ['2026-07-13T08:00+02:00', 24],
    ]);
  });

  it('takes its lengths from a list of vessels on another sheet', async () => {
    const file = await workbook({
      Calls: [
        ['Quay length', 1000],
        ['Vessel', 'ETA', 'Hours'],
        ['A', 0, 5],
        ['B', 1, 5],
        ['A', 50, 5],
      ],
      Vessels: [
        ['Vessel', 'LOA'],
        ['B', 200],
        ['A', 300],
      ],
    });
    expect((await cleanSchedule(file)).calls.map(({ length }) => length)).toEqual([300, 200, 300]);
  });

  it('gives no berth to a statistic, but does to a vessel called Max', async () => {
    const { instance, warnings } = await readSchedule(csv(...HOURS, 'Average,206.67,3.33,12'));
    expect([instance.calls.length, warnings]).toEqual([3, [expect.stringContaining('"Average"')]]);
    expect((await readSchedule(csv(...HOURS, 'Max,300,9,11'))).instance.calls).toHaveLength(4);
  });
});

describe('flows', () => {
  it('are read from a matrix beside the calls, with yard blocks under them and a margin', async () => {
    const file = csv(
      'Vessel,LOA,ETA,Hours,At,A,B,Y,Total',
      'A,300,0,10,,x,5,3,8',
      'B,200,1,10,,7,,,7',
      'Y,,,,150,20,30,,50',
    );
    expect(flowsOf(await cleanSchedule(file))).toEqual(['A>B 5', 'B>A 7', 'Y@150>A 23', 'Y@150>B 30']);
  });

  it("are read from a matrix under the calls, with a line for each of a vessel's calls", async () => {
    const file = csv(...HOURS.slice(0, 3), 'A,300,50,10', '', 'Flows', ',A,B,A', 'A,,4,', 'B,1,,2', 'A,,9,');
    expect(flowsOf(await cleanSchedule(file))).toEqual(['A>B 4', 'B>A 1', 'B>A (2) 2', 'A (2)>B 9']);
  });

  it('are read from sheets of their own, and beside the yard blocks', async () => {
    const file = await workbook({
      Calls: CALLS,
      Flows: [
        ['From', 'To', 'Boxes', 'Connect'],
        ['A', 'B', 5, true],
        ['B', 'C', 6, 'no'],
      ],
      Yard: [
        ['Block', 'Position', 'A', 'C'],
        ['Y', 150, 7, 8],
      ],
      'Yard moves': [
        ['Vessel', 'Block', 'Containers'],
        ['B', 'Y', 9],
      ],
    });
    expect(flowsOf(await cleanSchedule(file)).sort()).toEqual([
      'A>B 5!',
      'B>C 6',
      'Y@150>A 7',
      'Y@150>B 9',
      'Y@150>C 8',
    ]);
  });

  it('are not the last port, the next port and the moves of a call', async () => {
    const file = csv(
      'Vessel,LOA,ETA,Hours,From,To,Moves',
      'A,300,0,10,Genoa,Sines,900',
      'B,200,1,10,Fos,Bari,300',
    );
    expect(await warningsOf(file)).toContain('the columns "From", "To", "Moves" were ignored');
  });
});

describe('rules', () => {
  it('are read in other words and units', async () => {
    const file = await workbook({
      Calls: [
        ['Changeover: 30 min'],
        ['Ship', 'LOA (ft)', 'ETA', 'Hours', 'Draft (m)', 'Within from', 'Within to', 'Deadline', 'ATB'],
        ['A', 900, at('02T06:00'), 10, 12, 100, '', at('03T06:00'), at('02T07:00')],
        ['B', 600, at('02T06:00'), 10, 9, '', 2000],
      ],
      Settings: [
        ['Berth length', 3000, 'ft'],
        ['Now', at('02T08:00')],
        ['Cost per hour', 50],
      ],
      Tiefen: [
        ['Start (ft)', 'End (ft)', 'Max draught'],
        [0, 500, '10 m'],
      ],
      Works: [
        ['From (ft)', 'To (ft)', 'Start', 'End'],
        [0, 200, at('02T06:00'), at('02T09:00')],
      ],
    });
    const origin = at('02T06:00').getTime() / 60_000;
    expect(await cleanSchedule(file)).toMatchObject({
      ...{ quayLength: 3000, lengthUnit: 'ft', hourCost: 50, changeover: 30, now: origin + 120 },
      calls: [
        { draught: 12, within: [100, 3000], latestDeparture: origin + 1440, berthing: origin + 60 },
        { within: [0, 2000] },
      ],
      depths: [{ from: 0, to: 500, depth: 10 }],
      closures: [{ from: 0, to: 200, since: origin, until: origin + 180 }],
    });
  });

  it.each(['0-400', '0 to 400 m', '"[0, 400]"', '"[0,400]"', '0 – 400', '0..400'])(
    'include a range written %s',
    async (range) => {
      expect(
        (await cleanSchedule(csv(`${HOURS[0]},Within`, `${HOURS[1]},${range}`, HOURS[2]))).calls[0].within,
      ).toEqual([0, 400]);
    },
  );

  it.each([
    'Berth 2 closed on Tuesday',
    'Depth,14',
    'Tidal window,HW',
    'A must lie at the north end',
    'Spare,20',
  ])('that are not understood, such as the line %s, get a warning', async (line) => {
    expect(await warningsOf(csv(line, ...HOURS))).toMatch(/^row 2/);
  });

  it.each([
    ['Berth', 'B2', 'use "Position" or "Within"'],
    ['ETB', '4', 'head it "Berthing"'],
    ['Not before', '4', '"Not before" was ignored'],
    ['Planned days', '4', '"Planned days" was ignored'],
    ['Remarks', 'must sail by Tuesday', '"Remarks" was ignored'],
  ])('that are not understood, such as the column %s, get a warning', async (heading, cell, warning) => {
    expect(await warningsOf(csv(`${HOURS[0]},${heading}`, `${HOURS[1]},${cell}`, HOURS[2]))).toContain(
      warning,
    );
  });

  it('on a sheet that is named for them must be understood', async () => {
    const file = await workbook({
      Calls: CALLS,
      Depths: [
        ['Bollard', 'Metres'],
        [4, 12],
      ],
    });
    expect(await refusal(file)).toBe(
      'sheet "Depths": has no header with "from", "to" and "depth"; it starts with "Bollard", "Metres"',
    );
  });
});

it.each([
  [csv(...HOURS, 'D,,7,10'), 'row 6, column B ("LOA"): the length is missing'],
  [csv(...HOURS, 'D,100,,10'), 'row 6, column C ("Arrival"): the arrival is missing'],
  [csv(...HOURS, 'D,100,TBA,10'), 'row 6, column C ("Arrival"): "TBA" is not a number of hours'],
  [csv(...HOURS, 'D,100,7,'), 'row 6, column D ("Hours"): the stay of "D" is missing'],
  [csv(...HOURS, 'D,100,7,18,5'), 'row 6: has a cell more than the header'],
  [csv(...HOURS, 'D,1100,7,10'), 'row 6, column B ("LOA"): "D" is longer than the quay'],
  [csv(...HOURS, 'D,100 ft,7,10'), 'row 6, column B ("LOA"): is in ft, but other lengths are in m'],
  [
    csv('Vessel,LOA,ETA,Time,Hours', 'A,300,2026-03-02,06:00,5', 'B,200,2026-03-02,,5'),
    'row 4, column D ("Time"): the time of day is missing',
  ],
  [
    csv('Vessel,LOA,ETA,Hours,Aurora,Birh', 'Aurora,300,0,5,,4', 'Birch,200,0,5,3,'),
    'row 2, column F: unknown vessel "Birh"',
  ],
  [csv('Problem,schedule', 'Vessel,LOA,Hours', 'A,300,5'), 'row 3: has no column of arrivals'],
  [csv('Vessel,ETA,Hours', 'A,0,5'), 'row 2: has no column "length"'],
  [csv(HOURS[0], ...Array(2001).fill(HOURS[1])), '2,001 calls are more than the limit of 2,000'],
  [[HOURS[0], ...Array(5000).fill(HOURS[1])].join('\n'), 'file: 5,000 calls are more than the limit'],
])('names the place and the cause of a fault (%#)', async (file, fault) => {
  expect(await refusal(file)).toContain(fault);
});

it('reads a date and a time under one merged heading', async () => {
  const [down, across] = [
    (value: string) => ({ value, rowSpan: 2 }),
    (value: string) => ({ value, columnSpan: 2 }),
  ];
  const file = await workbook({
    Calls: [
      ['Quay length', 1000],
      [down('Vessel'), down('LOA'), across('ETA'), '', across('ETD'), ''],
      ['', '', 'Date', 'Time', 'Date', 'Time'],
      ['A', 300, at('13T00:00'), '06:00', at('14T00:00'), 30],
      ['B', 200, at('02T00:00'), '07:00', at('03T00:00'), 100],
    ],
  });
  expect(stays(await cleanSchedule(file))).toEqual(STAYS);
});

it('takes the order of day and month from a heading', async () => {
  const file = csv(
    'Vessel,LOA,ETA (mm/dd/yyyy hh:mm),Hours',
    'A,300,02/03/2026 06:00,5',
    'B,200,02/04/2026 06:00,5',
  );
  expect(stays(await cleanSchedule(file))[0]).toEqual(['2026-02-03T06:00', 5]);
});

it.each([
  ['ETA (CST),Hours', '2026-03-02 06:00,5', '"CST" in the heading was not understood'],
  ['ETA,Stay (shifts)', '2026-03-02 06:00,5', '"shifts" in the heading was not understood'],
  ['ETA,Stay', '2026-03-02 06:00,0.75', 'if they are days'],
  ['ETA,ATB,ETD', '0,2,12', 'a stay is counted from the arrival'],
])('doubts the unit of the columns %s', async (headings, cells, warning) => {
  expect(await warningsOf(csv(`Vessel,LOA,${headings}`, `A,300,${cells}`, `B,200,${cells}`))).toContain(
    warning,
  );
});

it.each([
  ['ETA,Hours', '0600,5', 'is a time of day without its date'],
  ['Day,ETA,Hours', '1,06:00,5', '1 is no date'],
])('does not take a time of day under %s for hours', async (headings, cells, fault) => {
  expect(await refusal(csv(`Vessel,LOA,${headings}`, `A,300,${cells}`, `B,200,${cells}`))).toContain(fault);
});
