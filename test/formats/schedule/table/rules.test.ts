import { describe, expect, it } from 'vitest';
import { workbook } from '../../support.ts';
import { cleanSchedule, csv, refusal, stays, warningsOf } from '../support.ts';
import { CALLS, HOURS, STAYS } from './samples.ts';

const at = (time: string) => new Date(`2026-03-${time}Z`);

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
    ['Not before', '4', '"Not before" was passed on'],
    ['Planned days', '4', '"Planned days" was passed on'],
    ['Remarks', 'must sail by Tuesday', '"Remarks" was passed on'],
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
  [csv('Vessel,ETA,Hours', 'A,0,5'), 'row 2: has no column of lengths'],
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
