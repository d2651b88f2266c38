import { expect, it } from 'vitest';
import { breachesOf } from '../../../../shared/checker/schedule/breaches.ts';
import { modesOf, termsOf } from '../../../../shared/checker/schedule/terminal/service.ts';
import { tidesOf } from '../../../../shared/checker/schedule/terminal/tides.ts';
import type { Placement, Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import * as problem from '../../../../shared/problem/schedule/terminal.ts';
import { tideWindowsOf } from '../../../../shared/problem/schedule/tides.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { scheduleOf } from '../../../support/schedules.ts';
import { bruteForceTerminal, choicesOf, fitsBeside } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal, withShortestStays } from '../../../support/terminals.ts';
import { claimOf, findings } from '../support.ts';

const SEEDS = Number(process.env.SEEDS ?? 300);
const breaches = (schedule: Schedule, plan: readonly Placement[]) =>
  breachesOf(schedule, plan, (minutes) => `hour ${minutes / 60}`);

const terminal = withShortestStays(
  scheduleOf(
    1000,
    [
      [200, 0, 1, { moves: 300, cranes: [2, 4], tidal: 'both', due: 300 }],
      [100, 0, 4, { cranes: [2, 2], quays: ['North', 'Pier'] }],
    ],
    {
      quays: [
        {
          name: 'North',
          at: 0,
          length: 400,
          cranes: 5,
          bollards: 30,
          berths: [{ name: 'N1', from: 0, to: 200 }],
        },
        { name: 'South', at: 400, length: 300, cranes: 4 },
        { name: 'Pier', at: 700, length: 300, cranes: 4, oneAtATime: true },
      ],
      craneRate: 25,
      tideWindows: [
        { since: 0, until: 120 },
        { since: 360, until: 480 },
      ],
    },
  ),
);
const planWith = (first: Partial<Placement> = {}, second: Partial<Placement> = {}) => [
  { quay: 'North', start: 0, berthing: 0, cranes: 3, ...first },
  { quay: 'North', start: 200, berthing: 0, cranes: 2, ...second },
];

it.each<[Partial<Schedule>, Placement[], string | undefined, string]>([
  [
    {},
    planWith({}, { start: 350 }),
    undefined,
    '"V2" lies from 350 to 450, but the quay "North" runs from 0 to 400',
  ],
  [
    {},
    planWith({}, { quay: 'South' }),
    'quays',
    '"V2" lies at the quay "South", but must lie at the quay "North" or the quay "Pier"',
  ],
  [
    {},
    planWith({}, { quay: 'West' }),
    'quays',
    '"V2" lies at the quay "West", which the terminal does not have',
  ],
  [
    {},
    planWith({ quay: 'Pier', cranes: 2 }, { quay: 'Pier' }),
    undefined,
    '"V1" and "V2" both take the quay "Pier" (one vessel at a time) between hour 0 and hour 4',
  ],
  [
    {},
    planWith({}, { berthing: 300, start: 100 }),
    undefined,
    '"V1" and "V2" both take the quay "North" from 100 to 200 between hour 5 and hour 6',
  ],
  [{}, planWith({}, { cranes: 1 }), 'cranes', '"V2" has 1 crane, but takes 2'],
  [
    {},
    planWith({ cranes: 4 }),
    'cranes',
    'at hour 0 the plan needs 6 cranes (4 on "V1", 2 on "V2"), but the quay "North" has 5 cranes',
  ],
  [
    { craneOutages: [{ quay: 'North', cranes: 1, since: 60, until: 90 }] },
    planWith(),
    'cranes',
    'at hour 1 the plan needs 5 cranes (3 on "V1", 2 on "V2"), but the quay "North" has 5 cranes, with 1 out of use',
  ],
  [
    { fixedCranes: true },
    planWith({ firstCrane: 3 }, { firstCrane: 1 }),
    'fixedCranes',
    'at hour 0 "V1" has cranes 3 to 5 and "V2", further along the quay, has cranes 1 to 2, but cranes cannot be shared or pass each other',
  ],
  [
    { fixedCranes: true },
    planWith({ firstCrane: 1 }, { firstCrane: 5 }),
    'fixedCranes',
    '"V2" has cranes 5 to 6, but the quay "North" has 5 cranes',
  ],
  [
    { fixedCranes: true },
    planWith({ firstCrane: 1 }),
    'fixedCranes',
    '"V2" has no first crane, but the cranes are numbered',
  ],
  [{}, planWith({ berthing: 180 }), 'tide', '"V1" berths at hour 3, but the tide lets it in only at hour 6'],
  [{}, planWith({ berthing: 360 }), 'tide', '"V1" is ready at hour 10, but no tide from then on lets it out'],
])('says in a sentence what is wrong with plan %#', (rules, plan, terminalRule, message) => {
  expect(
    breaches({ ...terminal, ...rules }, plan).map((breach) => [breach.terminalRule, breach.message]),
  ).toEqual([[terminalRule, message]]);
});

it('checks the figures that a terminal adds to a result', async () => {
  // V1 works for 4 h where 3 would do, and waits 2 h for the tide, which makes it 1 h late.
  const claim = claimOf(terminal, planWith());
  expect(claim).toMatchObject({ extraStay: 3, lateness: 1, cost: 5 });
  expect(await findings(terminal, claim)).toMatchObject({
    plan: expect.stringMatching(/^passed/),
    cost: 'passed: the plan costs 5',
  });
  expect((await findings(terminal, { ...claim, extraStay: 1 })).cost).toMatch(/^failed: extraStay is 3/);
  expect((await findings(terminal, { ...claim, lateness: 0 })).cost).toMatch(/^failed: lateness is 1/);
  for (const [change, fault] of [
    [{ departure: 4 }, 'should leave at hour 6'],
    [{ bollards: [1, 7] }, 'should lie between the bollards 1 and 8'],
    [{ berth: 'N2' }, 'should lie at the berth "N1"'],
    [{ cranes: 2.5 }, 'not counted in whole numbers'],
    [{ quay: undefined }, 'is given no quay'],
  ] as const) {
    const berths = [{ ...claim.berths[0], ...change }, claim.berths[1]];
    expect((await findings(terminal, { ...claim, berths })).plan).toMatch(new RegExp(`^failed.*${fault}`));
  }
});

it('rounds the windows of a half cosine, and of a series, inwards', () => {
  const windowsFor = (heights: number[], gap: number) => {
    const tides = heights.map((height, k) => ({ time: gap * k, height }));
    return tidesOf(
      scheduleOf(9, [[1, 0, 1, { draught: 12.3 }]], { tides, channelDepth: 10.1, underKeel: 0.8 }),
    )[0].arrival;
  };
  // Three quarters of the rise takes two thirds of the time.
  expect(windowsFor([0, 4, 0], 360)).toEqual([{ since: 240, until: 480 }]);
  expect(windowsFor([0, 2, 4, 2, 0], 50)).toEqual([{ since: 75, until: 120 }]);
});

it('derives the same modes, terms and tides as the solver is given', () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const schedule = tinyTerminal(seed, { beat: seed % 2 ? 15 : 60 });
    const { calls } = schedule;
    expect(calls.map((call) => modesOf(schedule, call))).toEqual(
      calls.map((call) => problem.modesOf(call, schedule)),
    );
    expect(termsOf(schedule)).toEqual(problem.termsOf(schedule).map(({ isOnWindow: _, ...terms }) => terms));
    expect(tidesOf(schedule), `seed ${seed}`).toEqual(
      calls.map((call) => ({
        arrival: tideWindowsOf(call, schedule, 'arrival'),
        departure: tideWindowsOf(call, schedule, 'departure'),
      })),
    );
  }
});

it('agrees with brute force on the best plan, and on plans that differ from it a little', async () => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < SEEDS; seed++) {
    const schedule = tinyTerminal(seed);
    const best = bruteForceTerminal(schedule);
    if (!best) continue;
    const claim = claimOf(schedule, best.plan);
    expect(claim.cost).toBeCloseTo(best.cost, 9);
    expect(Object.values(await findings(schedule, claim)).join(), `seed ${seed}`).not.toMatch(/failed/);
    const random = new Random(seed);
    const nudged = (value: number, step = 1) =>
      value + (random.below(6) > 0 ? 0 : step * (2 * random.below(2) - 1));
    for (let round = 0; round < 10; round++) {
      const plan = best.plan.map(({ quay, start, berthing, cranes = 0, firstCrane }) => ({
        quay: random.below(12) > 0 ? quay : schedule.quays?.[0].name,
        start: nudged(start),
        berthing: nudged(berthing, 15),
        cranes: cranes && nudged(cranes),
        ...(firstCrane && { firstCrane: nudged(firstCrane) }),
      }));
      const chosen = plan.flatMap((place, i) =>
        choicesOf(schedule, i, [place.berthing]).filter(
          ({ placement }) => JSON.stringify(placement) === JSON.stringify(place),
        ),
      );
      const isValid =
        chosen.length === plan.length &&
        chosen.every((own, i) => fitsBeside(schedule, chosen.slice(0, i), own));
      expect(breaches(schedule, plan).length === 0, `seed ${seed}`).toBe(isValid);
      verdicts.add(isValid);
    }
  }
  expect(verdicts.size).toBe(2);
});
