import { describe, expect, it } from 'vitest';
import { withPartsEdited, workbook } from '../../support.ts';
import { cleanSchedule, csv, readSchedule, stays } from '../support.ts';
import { HOURS, STAYS } from './samples.ts';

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
        'A,300,2026-03-13 08:00,2026-03-13 06:00,2026-03-14 02:30',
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
