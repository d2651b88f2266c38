import { expect, it } from 'vitest';
import { readTides } from '../../../shared/formats/schedule/read-tides.ts';
import { timeOf } from '../../../shared/problem/schedule/clock.ts';
import { bytesOf, cleanSchedule, readSchedule, refusal, warningsOf, week } from './support.ts';

const TURNS = ['2026-03-13 00:30,-1', '2026-03-13 06:45,10', '2026-03-13 13:00,0', '2026-03-13 19:15,9'];
const file = (call: object = {}, settings: object = {}) =>
  week([{ arrival: '2026-03-13T05:00', draught: 14, ...call }], {
    timeZone: 'Europe/Madrid',
    channelDepth: 12,
    ...settings,
  });
const tidesOf = (...lines: string[]) => readTides(bytesOf(lines.join('\n')), 'tides.csv');
const STATED = { tideUnit: 'ft', tideZone: 'UTC' } as const;

it.each([
  ['one column of times', ['Date Time, Prediction, Type', ...TURNS.map((row) => `${row},H`)], STATED],
  [
    'a date, a weekday and a time',
    [
      'Date,Day,Time,Pred,High/Low',
      ...TURNS.map((row) => `${row.replaceAll('-03-', '/03/').replace(/ 0?/, ',Fri,')},H`),
    ],
    STATED,
  ],
  [
    'its own unit and zone',
    ['Station 9', '', 'Time (UTC);Height (ft)', ...TURNS.map((row) => row.replace(',', ';'))],
    {},
  ],
  [
    'JSON',
    [JSON.stringify({ predictions: TURNS.map((row) => ({ t: row.slice(0, 16), v: row.slice(17) })) })],
    STATED,
  ],
])('reads a table with %s', async (_, lines, options) => {
  const { instance, readOptions, warnings } = await readSchedule(file(), {
    ...options,
    tides: await tidesOf(...lines),
  });
  expect(
    instance.tides?.slice(0, 2).map(({ time, height }) => [timeOf(instance.clock, time), height]),
  ).toEqual([
    ['2026-03-13T01:30+01:00', -0.305],
    ['2026-03-13T07:45+01:00', 3.048],
  ]);
  expect(warnings).toEqual([]);
  expect(await cleanSchedule(file(), JSON.parse(JSON.stringify(readOptions)))).toEqual(instance);
});

it('reads a local series through the night when the clocks go back', async () => {
  const tides = await tidesOf(
    'Time,Height (m)',
    ...['01', '02', '02', '03'].map((hour) => `2026-10-25 ${hour}:00,3`),
  );
  const schedule = await cleanSchedule(file({ arrival: '2026-10-25T01:00', hours: 2 }), {
    tides,
    tideZone: 'local',
  });
  expect(schedule.tides?.map(({ time }, _, [first]) => time - first.time)).toEqual([0, 60, 120, 180]);
});

it('reads a year of six-minute heights', async () => {
  const rows = Array.from({ length: 87_840 }, (_, k) => {
    const time = new Date(Date.UTC(2026, 0, 1, 0, 6 * k)).toISOString().slice(0, 16);
    return `${time},${(2 + 2 * Math.cos(k / 19.77)).toFixed(2)}`;
  });
  const tides = await tidesOf(`Time (UTC),Height (m)\n${rows.join('\n')}`);
  expect((await cleanSchedule(file(), { tides })).tides).toHaveLength(87_840);
}, 120_000);

it.each([
  [
    {},
    {},
    { tideZone: 'UTC' },
    'tides.csv: row 2, column B ("Height"): the tide table does not state its unit',
  ],
  [{}, {}, { tideUnit: 'ft' }, 'does not state its time zone'],
  [{}, { timeZone: null }, STATED, 'the tide table has a time zone, but the calls have none'],
  [{}, { channelDepth: null }, STATED, 'a tide table needs the depth of the channel'],
  [
    { draught: 15.5 },
    {},
    STATED,
    'vessels[0].draught: "A" is too deep for any tide: its arrival needs a height of 3.5, and the highest is 3.048',
  ],
  [{ departureDraught: 15 }, {}, STATED, 'vessels[0].departureDraught: "A" is too deep for any tide'],
  [
    { hours: 20 },
    {},
    STATED,
    'tides.csv: row 5, column A ("Time"): the tide table ends at Fri 13 Mar 2026 20:15, before "A" can leave',
  ],
  [{ arrival: '2026-03-12T05:00' }, {}, STATED, 'the tide table starts at'],
] as const)('refuses %j with %j and %j', async (call, settings, options, fault) => {
  expect(
    await refusal(file(call, settings), { ...options, tides: await tidesOf('Time,Height', ...TURNS) }),
  ).toContain(fault);
});

it('names a row that is out of order, a gap, a missing low water and a file that is no tide table', async () => {
  const optionsWith = async (rows: string[]) => ({ ...STATED, tides: await tidesOf('Time,Height', ...rows) });
  expect(await refusal(file(), await optionsWith(TURNS.toReversed()))).toContain('goes forward in time');
  expect(await refusal(file(), await optionsWith([...TURNS, '2026-04-13 01:00,0']))).toContain(
    'has no heights from',
  );
  expect(await warningsOf(file(), await optionsWith([...TURNS, '2026-03-14 07:40,11']))).toContain(
    'does not turn here',
  );
  await expect(tidesOf('Vessel,LOA', 'A,300')).rejects.toThrow('is no tide table');
});

it("keeps a file's own table, and its unit, where a deployment has another", async () => {
  const own = file({}, { tides: TURNS.map((row, k) => ({ time: row.slice(0, 16), height: 3 * (k % 2) })) });
  const defaults = { ...STATED, tides: await tidesOf('Time,Height', ...TURNS) };
  expect((await readSchedule(own, {}, defaults)).instance).toEqual(await cleanSchedule(own));
  expect((await readSchedule(file(), {}, defaults)).instance).toEqual(await cleanSchedule(file(), defaults));
});
