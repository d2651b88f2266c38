import { expect, test } from 'vitest';
import { CheckpointError } from '../../../shared/problem/errors.ts';
import { firstComePlan } from '../../../shared/solver/schedule/greedy/greedy.ts';
import { MEMBERS } from '../../../shared/solver/schedule/methods.ts';
import { cutOut, modelFrom } from '../../../shared/solver/schedule/model.ts';
import { fitOf, Portfolio } from '../../../shared/solver/schedule/portfolio.ts';
import { budgetOf, generatedWeek, scheduleOf, workspaceOf } from '../../support/schedules.ts';

const rows = [
  [3, 0, 4],
  [4, 1, 2],
  [2, 1, 1],
] as const;
const workspace = workspaceOf(
  scheduleOf(10, rows, { flows: [{ from: 2, to: 0, containers: 5, connect: true }] }),
);
const twoWays = [
  { ranges: [[0, 1]], stay: 6 },
  {
    ranges: [
      [2, 3],
      [6, 7],
    ],
    stay: 4,
  },
] as const;
const withModes = modelFrom({ ...workspace.model, modes: workspace.model.modes.with(0, twoWays) });

test('the relaxation takes the shortest stay of all modes, and all their places', () => {
  expect([withModes.stay[0], withModes.ranges[0], withModes.features]).toEqual([
    4,
    [
      [0, 3],
      [6, 7],
    ],
    ['modes', 'lags'],
  ]);
});

test('a part of a model has its links and lags under the new numbers', () => {
  expect(cutOut(withModes, [2, 0])).toMatchObject({
    lags: [{ from: 0, to: 1 }],
    links: [{ a: 0, b: 1 }],
    modes: [{ length: 1 }, twoWays],
  });
  expect(cutOut(withModes, [1, 2])).toMatchObject({ lags: [], links: [], features: [] });
});

test('a method is exact, a relaxation or unfit, by what it declares', () => {
  const fits = (model) => [MEMBERS.search, MEMBERS.waiting].map((member) => fitOf(member, model));
  expect(fits(cutOut(withModes, [1, 2]))).toEqual(['exact', 'exact']);
  expect(fits(workspace.model)).toEqual(['exact', 'relaxation']);
  expect(fits(withModes)).toEqual(['unfit', 'relaxation']);
  expect(() => new Portfolio(MEMBERS, 'search', { ...workspace, model: withModes })).toThrow(
    /search cannot keep/,
  );
});

test('methods that the portfolio has never heard of get time by their claims, and an unfit one none', async () => {
  const spent = { eager: 0, modest: 0, unfit: 0 };
  const member = (name, claim, keeps) => ({
    keeps,
    time: () => claim,
    load: async () => () => ({
      async advance({ clock }) {
        clock.charge(10);
        spent[name] += 10;
      },
    }),
  });
  const members = {
    eager: member('eager', 3, ['lags']),
    modest: member('modest', 1, ['lags']),
    unfit: member('unfit', 9, []),
  };
  await new Portfolio(members as never, 'auto', workspace).advance(budgetOf(0.4));
  expect(spent).toEqual({ eager: 300, modest: 100, unfit: 0 });
});

test('a method that asks for a long first turn has it before the others start', async () => {
  const turns: [string, number][] = [];
  const member = (name, more = {}) => ({
    keeps: ['lags'],
    time: () => 1,
    load: async () => () => ({
      async advance({ clock, deadline }) {
        turns.push([name, deadline - clock.now()]);
        clock.charge(deadline - clock.now());
      },
    }),
    ...more,
  });
  const members = { long: member('long', { firstTurn: () => 300 }), short: member('short') };
  await new Portfolio(members as never, 'auto', workspace).advance(budgetOf(0.32));
  expect(turns).toEqual([
    ['long', 300],
    ['short', 20],
  ]);
});

test('with flows, the search leads in a light week and the least waiting in a long queue', () => {
  const claimsAt = (load: number) => {
    const week = workspaceOf(generatedWeek(60, 3, { yard: true, load }));
    week.standing.offer(firstComePlan(week.model));
    const situation = { ...week, asked: 'auto', spending: {}, endings: {} };
    const lead = MEMBERS.waiting.time(situation) / MEMBERS.search.time(situation);
    return { opens: (MEMBERS.search.firstTurn?.(situation) ?? 0) > 0, waitingLeads: lead > 5 };
  };
  expect(claimsAt(0.2)).toEqual({ opens: true, waitingLeads: false });
  expect(claimsAt(1)).toEqual({ opens: false, waitingLeads: true });
});

test.each(Object.keys(MEMBERS))('the state of %s from a later release is refused', async (name) => {
  const portfolio = new Portfolio(MEMBERS, 'auto', workspace, {
    methods: { [name]: { version: 99 } },
    efforts: {},
  });
  const error = await portfolio.open().catch((thrown) => thrown);
  expect([error instanceof CheckpointError, error.kind]).toEqual([true, 'newer']);
});
