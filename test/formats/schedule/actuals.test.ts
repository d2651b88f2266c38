import { describe, expect, it } from 'vitest';
import { checkSchedule } from '../../../shared/formats/schedule/document.ts';
import { csv, flowsOf, readSchedule, refusal, stays, terminal, warningsOf, week } from './support.ts';

const row = (vessel: string, start: number, berthing: number, rest = {}) => ({
  vessel,
  start,
  berthing,
  ...rest,
});

async function read(...args: Parameters<typeof readSchedule>) {
  const { instance, warnings } = await readSchedule(...args);
  expect(checkSchedule(instance)).toEqual(instance);
  return { ...instance, warnings: warnings.join('\n') };
}

describe('a stay', () => {
  it.each([
    ['ETA,ATA,ETD', '0,16,20', [16, 20], undefined, true],
    ['ETA,ATA,ETD', '0,30,20', [30, 20], undefined, true],
    ['ETA,ATA,ETD', '4,1,20', [1, 16], undefined, false],
    ['ETA,ATA,ETD,Hours', '0,16,20,20', [16, 20], undefined, false],
    ['ETA,ETB,ETD', '0,6,20', [0, 14], undefined, false],
    ['ETA,ETB,ETD', '0,TBA,20', [0, 20], undefined, false],
    ['ETA,ETB,ATA,ETD', '0,6,9,20', [9, 14], undefined, false],
    ['ETA,Berthing,ETD', '0,6,20', [0, 14], 6, false],
    ['ETA,ETB,ATB,ETD', '0,6,8,20', [0, 12], 8, false],
    ['ETA,ETB,ATB,ETD', '0,6,22,20', [0, 14], 22, true],
    ['ETA,ATB,Hours', '5,4,10', [4, 10], 4, false],
    ['ETA,ATB,Hours,ATD', '0,2,10,9', [0, 7], 2, false],
    ['ETA,ETB,ETD,ATD', '0,3,12,9', [0, 6], 3, false],
  ])('with %s of %s', async (header, cells, stay, berthing, warns) => {
    const keys = header.replace('ETD', 'departure').toLowerCase().split(',');
    const fields = cells.split(',').map((cell, k) => [keys[k], cell === 'TBA' ? null : Number(cell)]);
    const json = week([{ arrival: undefined, hours: undefined, ...Object.fromEntries(fields) }]);
    for (const file of [csv(`Vessel,LOA,${header}`, `A,300,${cells}`), json]) {
      const schedule = await read(file, { problem: 'schedule', now: 1 });
      expect([stays(schedule), schedule.calls[0].berthing]).toEqual([[stay], berthing && 60 * berthing]);
      expect(schedule.warnings).toMatch(warns ? '"A" is late, and still has' : /^$/);
    }
  });

  it('ends after its berthing', async () => {
    expect(await refusal(week([{ atb: 5, atd: 4 }]))).toContain('(hour 4) is before its berthing (hour 5)');
  });

  it('of a record with no ATBs and no now is planned like any other', async () => {
    const { calls } = await read(csv('Vessel,LOA,ATA,ATD', 'A,900,0,9', 'B,900,1,5'));
    expect(calls.map(({ stay, berthing }) => [stay / 60, berthing])).toEqual([
      [9, undefined],
      [4, undefined],
    ]);
  });

  it('runs until now, and then for the moves that are left', async () => {
    const file = terminal([
      { atb: 1, movesLeft: 100, cranes: [1, 2] },
      { atb: 1, moves: null, movesLeft: 0, cranes: 1 },
    ]);
    const { calls } = await read(file, { now: 7 });
    expect(calls.map(({ hoursWith }) => hoursWith)).toEqual([{ 1: 10, 2: 8 }, { 1: 6.25 }]);
    expect(await warningsOf(terminal([{ atb: 1, movesLeft: 100 }]))).toContain('give that time with --now');
  });
});

describe('with a last plan', () => {
  it('a vessel at anchor is free, unless the list has no ATBs at all', async () => {
    const options = { problem: 'schedule', now: 5, previous: [row('A', 100, 2)] } as const;
    for (const [file, position] of [
      [csv('Vessel,LOA,ETA,Hours,ATA,ATB', 'A,300,0,10,1,'), undefined],
      [week([{ ata: 1, atb: null }]), undefined],
      [week([{ status: 'At anchor' }]), undefined],
      [csv('Vessel,LOA,ETA,Hours,ATA', 'A,300,0,10,1'), 100],
    ] as const)
      expect((await read(file, options)).calls[0].position).toBe(position);
  });

  it('a vessel alongside keeps its place, quay and cranes, with no now and whatever lies in its way', async () => {
    const previous = [
      row('A', 40, 0, { quay: 'North', cranes: 2 }),
      row('B', 40, 12, { quay: 'North', cranes: 3 }),
    ];
    expect((await read(terminal([{ atb: 3 }, { atb: 12 }]), { previous })).calls).toMatchObject([
      { quay: 'North', position: 40, berthing: 180, cranes: [2, 2] },
      { quay: 'North', position: 40, berthing: 720, cranes: [3, 3] },
    ]);
  });

  it('a vessel alongside at another berth is not put back', async () => {
    const previous = [row('A', 40, 0, { quay: 'North', cranes: 2 })];
    for (const berth of ['2', 'South'])
      expect((await read(terminal([{ atb: 3, berth }]), { previous })).calls[0].position).toBeUndefined();
  });

  it.each([
    ['by id, though another time is nearer', [{ id: 'x', arrival: 90 }], [10]],
    ['by id, though another vessel takes the call over', [{ id: 'y', name: 'Z' }], [20]],
    ['with none, for a new id', [{ id: 'z' }], [undefined]],
    ['by time, without an id', [{ arrival: 90 }], [20]],
    ['by name, where ids only number the rows', [{ id: 'x', name: 'B' }], [30]],
  ])('calls are matched %s', async (_, calls, planned) => {
    const previous = [
      row('A', 10, 0, { id: 'x' }),
      row('A (2)', 20, 100, { id: 'y' }),
      row('B', 30, 0, { id: 'w' }),
    ];
    expect((await read(week(calls), { previous })).calls.map((call) => call.planned)).toEqual(planned);
  });
});

describe('flows', () => {
  const flows = (...ends: string[]) => ({
    flows: ends.map((from, k) => ({ from, to: 'A', containers: k + 1 })),
  });
  const tern = (arrival: number, rest = {}) => ({ name: 'Tern', arrival, ...rest });

  it('name a call by its id, in a table too', async () => {
    const file = csv(
      'Vessel,LOA,ETA,Hours,Call ID',
      'A,900,0,9,7',
      'B,900,1,5,T-2',
      '',
      'From,To,Containers',
      't-2,7,50',
    );
    expect(flowsOf(await read(file))).toEqual(['B>A 50']);
  });

  it('keep their call when earlier ones have dropped off the list', async () => {
    const schedule = await read(week([{}, tern(9), tern(99)], flows('Tern (1)', 'Tern (2)', 'Tern (3)')));
    expect(flowsOf(schedule)).toEqual(['Tern>A 2', 'Tern (2)>A 3']);
    expect(schedule.warnings).toMatch(/"Tern \(1\)" is no longer listed.*"Tern \(2\)" was taken for "Tern"/s);
  });

  it('go with a cancelled call, which keeps its number', async () => {
    const calls = [tern(0, { status: 'CANCELLED' }), { name: 'A' }, tern(99)];
    const schedule = await read(week(calls, flows('Tern (1)', 'Tern (2)')));
    expect([schedule.calls.length, flowsOf(schedule)]).toEqual([2, ['Tern (2)>A 2']]);
  });

  it('go with a call that only the last plan has', async () => {
    const previous = [row('A', 0, 0), row('Z', 400, 0, { id: 'z1' })];
    expect((await read(week([{}], flows('z1', 'Z')), { previous })).flows).toEqual([]);
    expect(await refusal(week([{}], flows('z2')), { previous })).toContain('unknown vessel "z2"');
  });
});

it('reads nothing more of a cancelled row, and needs one call that is not', async () => {
  const lines = ['Vessel,LOA,ETA,ETD,Status', 'A,?,TBA,,Cancelled', 'B,200,0,5,Expected'];
  expect(stays(await read(csv(...lines), { problem: 'schedule' }))).toEqual([[0, 5]]);
  expect(await refusal(week([{ status: 'omitted' }]))).toContain('every call is cancelled');
});

it('says so when a vessel is alongside since an unknown time', async () => {
  expect(await warningsOf(week([{ status: 'Alongside' }]))).toContain('give its ATB');
});

it('takes an id that is repeated for none, and a field that is near one for no slip', async () => {
  const { calls, warnings } = await read(week([{ id: 9, uid: 1, state: 'x' }, { id: 9 }]));
  expect([calls.map(({ id }) => id), warnings]).toEqual([
    [undefined, undefined],
    expect.stringContaining('has the id "9"'),
  ]);
});

it('takes the greater of the draughts fore and aft, and TBA for none', async () => {
  const file = csv(
    'Vessel,LOA,ETA,Hours,Draft',
    'A,900,0,9,9.4/11.2',
    'B,900,0,9,F 12.5 / A 12',
    'C,900,0,9,TBA',
  );
  expect((await read(file)).calls.map(({ draught }) => draught)).toEqual([11.2, 12.5, undefined]);
});
