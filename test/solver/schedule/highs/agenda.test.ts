import { expect, it } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { Agenda } from '../../../../shared/solver/schedule/highs/agenda.ts';
import type { Job } from '../../../../shared/solver/schedule/highs/lane.ts';
import { Parts } from '../../../../shared/solver/schedule/highs/parts.ts';
import { perform } from '../../../../shared/solver/schedule/highs/perform.ts';
import { costOf, type Plan } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { scheduleOf, started, tinySchedule } from '../../../support/schedules.ts';
import { highs } from './support.ts';

/** Each step resumes a checkpoint and does one job on this thread, or loses it to the end of a slice. */
async function* steps(schedule: Schedule, isLost: (step: number) => boolean) {
  const workspace = await started(schedule);
  const { model, standing } = workspace;
  const setting = { model, seed: 0, signals: new Int32Array(new SharedArrayBuffer(8)) };
  for (let [step, agenda] = [0, new Agenda(workspace)]; !standing.closed; step++) {
    const job = agenda.next()?.job as Job;
    if (isLost(step)) {
      job.hear({
        kind: 'news',
        state: 'running',
        bound: 0,
        ceiling: 0,
        nodes: 0,
        cuts: 0,
        pool: [],
        latest: [...model.latest],
      });
    } else {
      const task = {
        subject: job.subject,
        plan: standing.best as Plan,
        waitingBound: 0,
        milliseconds: Infinity,
      };
      await perform(highs, setting, new Parts(model), task, (report) =>
        report.kind === 'plan' ? standing.offer(report.plan) : job.hear(report),
      );
      job.end('finished');
    }
    agenda = new Agenda(workspace, JSON.parse(JSON.stringify(agenda.save(new Set([job.subject])))));
    standing.raise(agenda.bound, 'unchecked');
    yield {
      subject: job.subject,
      bound: costOf(model, standing.bounds.unchecked),
      cost: costOf(model, standing.units),
    };
  }
}

it('splits a branch that a slice was too short for, and still proves the optimum', async () => {
  const schedule = tinySchedule(3, { calls: 5, flows: true });
  const all = await Array.fromAsync(steps(schedule, (step) => step < 3));
  const optimum = bruteForceSchedule(schedule)?.cost;
  expect(all.slice(0, 4).map(({ subject }) => 'branch' in subject && subject.branch.choices.length)).toEqual([
    0, 1, 2, 3,
  ]);
  expect(all.at(-1)).toMatchObject({ bound: optimum, cost: optimum });
});

it('adds up windows to the exact cost of spells that have nothing to do with each other', async () => {
  const spell = [
    [3, 0, 2],
    [3, 0, 3],
    [2, 1, 2],
  ] as const;
  const flows = [
    { from: 0, to: 2, containers: 2 },
    { from: 1, to: 2, containers: 1 },
  ];
  const repeated = (count: number) =>
    scheduleOf(
      6,
      [...Array(count).keys()].flatMap((k) =>
        spell.map(([length, at, stay]) => [length, at + 50 * k, stay] as const),
      ),
      {
        flows: [...Array(count).keys()].flatMap((k) =>
          flows.map((flow) => ({ ...flow, from: flow.from + 3 * k, to: flow.to + 3 * k })),
        ),
      },
    );
  const optimum = 17 * (bruteForceSchedule(repeated(1))?.cost as number);
  let [last, windows] = [0, 0];
  for await (const { subject, bound } of steps(repeated(17), () => false)) {
    windows += Number('window' in subject);
    last = bound;
    if (bound >= optimum) break;
  }
  expect(last).toBe(optimum);
  expect(windows).toBeGreaterThan(1);
});
