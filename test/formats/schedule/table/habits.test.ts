// Files as planners and their programs write them.
import { expect, it } from 'vitest';
import { workbook } from '../../support.ts';
import { cleanSchedule, csv, example, flowsOf, refusal, stays, warningsOf } from '../support.ts';

const SCHEDULE = { problem: 'schedule' } as const;
const CALLS = ['Vessel,LOA,ETA,Hours', 'Aurora,300,0,10', 'Birch,200,2,8'];
const cells = (...lines: string[]) => lines.map((line) => line.split(','));

it.each([
  ['ETA/ATA,ETD/ATD', '13.03.2026 06:00,14.03.2026 00:30'],
  ['ETA pilot,ETD berth', '13.03.2026 06:00,14.03.2026 00:30'],
  ['ETA Datum,ETA Zeit,ETD Datum,ETD Zeit', '13.03.2026,06:00,14.03.2026,00:30'],
  ['ETA,Time,ETD,Time.1', '13.03.2026,06:00,14.03.2026,00:30'],
  ['Date,Hours,ETA', '13.03.2026,18.5,06:00'],
  ['ETA,ETD,Stay', '13.03.2026 06:00,14.03.2026 00:30,0.77'],
  ['ETA,Hours,Deadline', '13.03.2026 06:00,18.5,NaT'],
])('reads the times under %s', async (header, row) => {
  const schedule = await cleanSchedule(csv(`Vessel,LOA,${header}`, `A,300,${row}`), SCHEDULE);
  expect(stays(schedule)).toEqual([['2026-03-13T06:00', 18.5]]);
});

it.each(['Draft fwd,Draft aft', 'Arrival draught,Departure draught'])(
  'takes the greater of %s',
  async (header) => {
    const { calls } = await cleanSchedule(
      csv(`${CALLS[0]},${header}`, `${CALLS[1]},12,14`, `${CALLS[2]},9,8`),
    );
    expect(calls.map(({ draught }) => draught)).toEqual([14, 9]);
  },
);

it('takes draughts from the list of vessels that gives the lengths', async () => {
  const file = await workbook({
    Calls: cells('Quay length,900', 'Vessel,ETA,Hours', 'A,0,10', 'B,2,8'),
    Fleet: cells('Vessel,LOA,Draught', 'B,200,', 'A,300,14'),
  });
  expect((await cleanSchedule(file)).calls.map(({ draught }) => draught)).toEqual([14, undefined]);
});

it.each(['"1,200"', '1.200'])(
  'reads a quay of %s in thousands, since no vessel would fit otherwise',
  async (quay) => {
    expect((await cleanSchedule([`Quay length,${quay}`, ...CALLS].join('\n'))).quayLength).toBe(1200);
  },
);

it('reads a matrix under the calls', async () => {
  const file = csv(...CALLS, '', 'From/To,Aurora,Birch', 'Aurora,0,240', 'Birch,10,0');
  expect(flowsOf(await cleanSchedule(file, SCHEDULE))).toEqual(['Aurora>Birch 240', 'Birch>Aurora 10']);
});

it('refuses a column of flows whose name has two letters swapped', async () => {
  const file = csv(`${CALLS[0]},Aurora,Brich`, `${CALLS[1]},0,240`, `${CALLS[2]},10,0`);
  expect(await refusal(file, SCHEDULE)).toContain('unknown vessel "Brich"; did you mean "Birch"?');
});

it('does not warn of the berth and the reason of a closure', async () => {
  const file = csv(...CALLS, '', 'Berth,From,To,Since,Until,Reason', 'North,0,200,4,9,Dredging');
  expect((await cleanSchedule(file)).closures).toEqual([{ from: 0, to: 200, since: 240, until: 540 }]);
});

it('says that a second sheet of calls was not planned', async () => {
  const file = await workbook({
    First: cells('Quay length,900', ...CALLS),
    Next: cells(CALLS[0], 'Cedar,99,170,9'),
  });
  expect(await warningsOf(file)).toMatch(
    /^sheet "Next": its calls were not planned, only those of sheet "First".*$/,
  );
});

it('warns of a wrong year that several calls share, and of years that were meant as days', async () => {
  const dated = (dates: string[]) => csv(CALLS[0], ...dates.map((date, i) => `V${i},200,${date} 06:00,9`));
  const days = [13, 14, 15, 16, 17, 18, 19];
  expect(await warningsOf(dated(days.map((day) => `${day < 17 ? 2026 : 2025}-03-${day}`)))).toMatch(
    /^row 7.*"V4".*check its month and year, and those of the 2 calls that follow it$/,
  );
  expect(await warningsOf(dated(days.map((day) => `26-03-${day}`)))).toContain('check its month and year');
});

it('warns of a departure in the wrong month', async () => {
  const file = csv(
    'Vessel,LOA,ETA,ETD',
    'A,300,2026-03-13 06:00,2026-04-14 06:00',
    'B,200,2026-03-13 09:00,2026-03-14 06:00',
  );
  expect(await warningsOf(file)).toBe(
    'row 3, column D ("ETD"): "A" stays 32 days; check the month of both its dates',
  );
});

it.each(['calls.csv', 'week.csv', 'week-changed.csv', 'schedule-template.csv'])(
  'reads %s alike after a spreadsheet has saved its dates',
  async (name) => {
    const text = example(name).toString();
    for (const form of ['$3.$2.$1', '$2/$3/$1']) {
      expect(await cleanSchedule(text.replace(/(\d{4})-0?(\d+)-0?(\d+)/g, form))).toEqual(
        await cleanSchedule(text),
      );
    }
  },
);

it('warns of date cells without a time, but not of one midnight among other times', async () => {
  const arriving = (...times: string[]) =>
    workbook({
      Calls: [
        ...cells('Quay length,900', CALLS[0]),
        ...times.map((time, i) => [`V${i}`, 200, new Date(time), 9]),
      ],
    });
  expect(await warningsOf(await arriving('2026-03-13', '2026-03-14'))).toContain(
    '"2026-03-13" has no time of day',
  );
  expect(await warningsOf(await arriving('2026-03-13', '2026-03-14T06:00Z'))).toBe('');
});

it('names the zone of a city', async () => {
  const file = csv('Time zone,New York', CALLS[0], 'A,300,2026-03-13 06:00,9');
  expect(await refusal(file, SCHEDULE)).toContain('such as America/New_York');
});
