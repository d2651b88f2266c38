import { expect, it } from 'vitest';
import { readSchedule, refusal, week } from './support.ts';

type Row = [vessel: string, start: number, berthing: number];

async function replan(calls: object[], rows: Row[], now?: number, settings?: object) {
  const previous = rows.map(([vessel, start, berthing]) => ({ vessel, start, berthing }));
  const { instance, warnings } = await readSchedule(week(calls, settings), { previous, now });
  const fixed = instance.calls.map(({ position, berthing }) =>
    position === undefined && berthing === undefined ? 'free' : [position, berthing && berthing / 60],
  );
  return { ...instance, fixed, planned: instance.calls.map(({ planned }) => planned), warnings };
}

it('gives each call its last place and time, and knows the new and the cancelled', async () => {
  const { calls, cancelled, fixed, warnings } = await replan(
    [{}, {}],
    [
      ['a', 10, 2],
      ['Z', 400, 0],
    ],
  );
  expect(calls[0]).toMatchObject({ planned: 10, plannedBerthing: 120 });
  expect([calls[1].planned, cancelled, fixed, warnings]).toEqual([undefined, ['Z'], ['free', 'free'], []]);
});

it('fixes those that have berthed by now, and does not call a vessel that has sailed cancelled', async () => {
  const { fixed, cancelled } = await replan(
    [{}, {}, {}],
    [
      ['A', 0, 0],
      ['B', 300, 5],
      ['C', 600, 6],
      ['Y', 600, -20],
      ['Z', 0, 20],
    ],
    5,
  );
  expect([fixed, cancelled]).toEqual([[[0, 0], [300, 5], 'free'], ['Z']]);
});

it('does not fix a vessel whose arrival has moved past its berthing, and says so if it is here by now', async () => {
  const { fixed, warnings } = await replan(
    [{ arrival: 8 }, { arrival: 3 }],
    [
      ['A', 0, 0],
      ['B', 300, 0],
    ],
    5,
  );
  expect([fixed, warnings]).toEqual([
    ['free', 'free'],
    [expect.stringMatching(/"B" was to berth at hour 0, but arrived later/)],
  ]);
});

it('frees the vessel whose place a longer stay has taken', async () => {
  const { fixed, warnings } = await replan(
    [{}, { hours: 14 }],
    [
      ['A', 100, 10],
      ['B', 0, 0],
    ],
    12,
  );
  expect(fixed).toEqual(['free', [0, 0]]);
  expect(warnings).toEqual([
    expect.stringMatching(/"A" was to berth at hour 10, but "B" has part of that place until hour 14/),
  ]);
});

it('counts the changeover in a clash', async () => {
  expect(
    (
      await replan(
        [{}, {}],
        [
          ['A', 0, 0],
          ['B', 0, 10],
        ],
        12,
      )
    ).fixed,
  ).toEqual([
    [0, 0],
    [0, 10],
  ]);
  expect(
    (
      await replan(
        [{}, {}],
        [
          ['A', 0, 0],
          ['B', 0, 10],
        ],
        12,
        { changeover: 1 },
      )
    ).fixed,
  ).toEqual([[0, 0], 'free']);
});

it('keeps a vessel that has grown on the quay', async () => {
  const { fixed, warnings } = await replan([{ length: 320 }], [['A', 700, 0]], 5);
  expect([fixed, warnings.length]).toEqual([[[680, 0]], 1]);
});

it("lets the file's own position, berthing and planned win", async () => {
  const calls = [{ position: 50 }, { berthing: 3 }, { berthing: 9 }, { planned: 7, arrival: 20 }];
  const { fixed, planned } = await replan(
    calls,
    [
      ['A', 0, 0],
      ['B', 400, 8],
      ['C', 700, 0],
      ['D', 0, 20],
    ],
    5,
  );
  expect([fixed, planned[3]]).toEqual([[[50, 0], [400, 3], [undefined, 9], 'free'], 7]);
});

it("matches a vessel's calls by their times, whatever their numbers", async () => {
  const at = (...arrivals: number[]) => arrivals.map((arrival) => ({ name: 'A', arrival }));
  const rows: Row[] = [
    ['A', 10, 0],
    ['A (2)', 20, 168],
  ];
  expect((await replan(at(168, 336), rows)).planned).toEqual([20, undefined]);
  expect((await replan(at(100, 200), rows)).planned).toEqual([10, 20]);
  expect(await replan(at(170), rows)).toMatchObject({ planned: [20], cancelled: ['A (hour 0)'] });
});

it('refines the position step for a place in the last plan', async () => {
  expect((await replan([{}], [['A', 0.5, 0]])).positionStep).toBe(0.1);
});

it('warns of a plan of other vessels, and refuses one on another clock', async () => {
  expect((await replan([{}], [['Z', 0, 0]])).warnings).toEqual([
    'the previous plan: has none of these calls',
  ]);
  const previous = [{ vessel: 'A', start: 0, berthing: '2026-03-02T06:00' }];
  expect(await refusal(week([{}]), { previous })).toContain('is not a number of hours');
});

it('leaves a vessel that is alongside where the last plan put it, whatever else the file plans', async () => {
  const calls = [{ planned: 500 }, { position: 0, berthing: 8 }];
  expect((await replan(calls, [['A', 0, 0]], 5)).fixed).toEqual([
    [0, 0],
    [0, 8],
  ]);
});
