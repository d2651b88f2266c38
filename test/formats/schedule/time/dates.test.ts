import { afterAll, describe, expect, it, vi } from 'vitest';
import { cleanSchedule, readSchedule, refusal, stays, warningsOf, week } from '../support.ts';

const arriving = (...arrivals: string[]) => week(arrivals.map((arrival) => ({ arrival })));
const staying = (arrival: string, departure: string, timeZone?: string) =>
  week([{ arrival, departure, hours: undefined }], { timeZone });
const arrivalsOf = async (...args: Parameters<typeof cleanSchedule>) =>
  stays(await cleanSchedule(...args)).map(([arrival]) => arrival);

afterAll(() => vi.unstubAllEnvs());

describe.each(['UTC', 'America/Los_Angeles', 'Pacific/Chatham'])('on a machine in %s', (zone) => {
  it('reads dates as people save them', async () => {
    vi.stubEnv('TZ', zone);
    const forms = [
      ...['2026-03-13T06:00', '2026-03-13 06:00:00.000', '2026/3/13 6:00', '20260313T0600', '202603130600'],
      ...['13.03.2026 06:00', '13/03/26 06.00', '13-03-2026, 6h00', '06:00 13/03/2026'],
      ...['3/13/2026 6:00 AM', '3/13/26 6 a.m.', 'March 13, 2026 6:00\u202fAM', 'Fri 13 Mar 2026 06:00 LT'],
      ...[
        '13-Mar-26 0600',
        '13MAR26 0600 hrs',
        '13. März 2026 06:00 Uhr',
        '13 de marzo de 2026 6:00',
        '2026年3月13日 6:00',
      ],
    ];
    for (const form of forms) expect(await arrivalsOf(arriving(form)), form).toEqual(['2026-03-13T06:00']);
  });

  it('gives a night when the clocks change its true length', async () => {
    vi.stubEnv('TZ', zone);
    const hours = async (...args: Parameters<typeof staying>) =>
      stays(await cleanSchedule(staying(...args)))[0];
    expect(await hours('2026-03-28 22:00', '2026-03-29 06:00', 'Europe/Madrid')).toEqual([
      '2026-03-28T22:00+01:00',
      7,
    ]);
    expect(await hours('2026-10-24 22:00', '2026-10-25 06:00', 'Europe/Madrid')).toEqual([
      '2026-10-24T22:00+02:00',
      9,
    ]);
    expect(await hours('2026-10-03 22:00', '2026-10-04 06:00', 'Australia/Lord_Howe')).toEqual([
      '2026-10-03T22:00+10:30',
      7.5,
    ]);
    expect(await hours('2026-03-28 22:00+01:00', '2026-03-29 06:00+02:00')).toEqual([
      '2026-03-28T22:00+01:00',
      7,
    ]);
    expect(await hours('2026-03-07 22:00', '2026-03-08 06:00')).toEqual(['2026-03-07T22:00', 8]);
  });
});

it('knows noon and both midnights', async () => {
  const file = arriving('3/13/2026 12:00 AM', '3/13/2026 12:30 PM', '3/13/2026 24:00');
  expect(await arrivalsOf(file)).toEqual(['2026-03-13T00:00', '2026-03-13T12:30', '2026-03-14T00:00']);
});

it("shows a date with an offset in the port's zone", async () => {
  const file = arriving('2026-03-13T06:00Z', '2026-03-13 06:00-0530', '2026-03-13 06:00');
  expect(await arrivalsOf(file, { timeZone: 'Asia/Singapore' })).toEqual([
    '2026-03-13T14:00+08:00',
    '2026-03-13T19:30+08:00',
    '2026-03-13T06:00+08:00',
  ]);
  expect(await arrivalsOf(file, { timeZone: 'UTC+8' })).toEqual(
    await arrivalsOf(file, { timeZone: 'Asia/Singapore' }),
  );
});

it('tells day from month by the other dates, by a weekday or by the option', async () => {
  expect(await arrivalsOf(arriving('02/03/2026 06:00', '13/03/2026 06:00'))).toContain('2026-03-02T06:00');
  expect(await arrivalsOf(arriving('02/03/2026 06:00', '02/13/2026 06:00'))).toContain('2026-02-03T06:00');
  expect(await arrivalsOf(arriving('Tue 02/03/2026 06:00'))).toEqual(['2026-02-03T06:00']);
  expect(await arrivalsOf(arriving('03/03/2026 06:00'))).toEqual(['2026-03-03T06:00']);
  expect(await arrivalsOf(arriving('02.03.2026 06:00'), { dateOrder: 'dmy' })).toEqual(['2026-03-02T06:00']);
});

it("does not let an option's date decide the order of the file's", async () => {
  expect(await refusal(arriving('02/03/2026 06:00'), { now: '13/03/2026 06:00' })).toContain('is ambiguous');
});

it.each([
  [
    arriving('02/03/2026 06:00', '03/03/2026 06:00'),
    /^vessels\[0\].arrival: "02\/03\/2026 06:00" is ambiguous.*--date-order/,
  ],
  [
    arriving('13/03/2026 06:00', '03/14/2026 06:00'),
    /^vessels\[1\].arrival: .* month first, but .*\(vessels\[0\].arrival\) has the day first/,
  ],
  [{ ...arriving('13/03/2026 06:00'), dateOrder: 'mdy' }, /is no date with the month first/],
  [
    staying('2026-03-29 02:30', '2026-03-30 00:00', 'Europe/Madrid'),
    /^vessels\[0\].arrival: .* does not exist in Europe\/Madrid/,
  ],
  [
    staying('2026-10-24 02:30', '2026-10-25 02:30', 'Europe/Madrid'),
    /^vessels\[0\].departure: .* comes twice .* \+02:00 for the first .* \+01:00/,
  ],
  [
    arriving('2026-03-13 06:00+01:00', '2026-03-30 06:00+02:00', '2026-03-14 06:00'),
    /^vessels\[2\].arrival: .* has no offset/,
  ],
  [{ ...arriving('2026-03-13 06:00'), timeZone: 'Madrid' }, /^timeZone: "Madrid" is not the IANA name/],
  [{ ...arriving('2026-03-13 06:00'), timeZone: 'BST' }, /^timeZone: "BST" is not the IANA name/],
  [arriving('2026-02-30 06:00'), /is no day of the calendar/],
  [arriving('2026-03-13 25:00'), /is no time of day/],
  [arriving('Mon 13 Mar 2026 06:00'), /does not fall on that day of the week/],
  [arriving('13 Mar 06:00'), /is not a date with day, month and year/],
  [arriving('06:00'), /without its date/],
  [arriving('2026-03-13 06:00 CET'), /names its zone by letters/],
  [arriving('0226-03-13 06:00'), /is not in the years 1970 to 2199/],
  [
    week([{ arrival: '2026-03-13 06:00', latestDeparture: 40 }]),
    /^vessels\[0\].latestDeparture: 40 is a number, but the arrivals are dates/,
  ],
])('never guesses (%#)', async (file, fault) => {
  expect(await refusal(file)).toMatch(fault);
});

it('warns of a mistyped year, of a missing time of day, and of a missing offset', async () => {
  expect(await warningsOf(arriving('2026-03-13 06:00', '2025-03-14 06:00', '2026-03-15 06:00'))).toMatch(
    /^vessels\[1\].arrival: .*check its month and year/,
  );
  expect(await warningsOf(arriving('2026-03-13'))).toContain('was read as 00:00');
  const { instance, warnings } = await readSchedule(arriving('2026-03-13 06:00+01:00', '2026-03-13 07:00'));
  expect([stays(instance)[1][0], warnings.length]).toEqual(['2026-03-13T07:00+01:00', 1]);
});
