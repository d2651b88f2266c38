import { expect, test } from 'vitest';
import { type Compute, computeSlice, type Solved } from '../../functions/solver/slice.ts';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { fileOf, jsonOf } from '../support/bucket.ts';
import { paperExample } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';
import { bruteForceSchedule } from '../support/schedule-brute-force.ts';
import { generatedWeek, tinySchedule } from '../support/schedules.ts';
import { CONFLICTING, jigsaw, QUEUE_OF_THREE, weekFileOf } from '../support/weeks.ts';

const RESULT = 'results/week/result.json';
const ERROR = 'results/week/error.json';
const STATUS = 'results/week/status.json';
const SHORT = { sliceSeconds: 0.001 };
const typesOf = ({ events }: ReturnType<typeof pipeline>) => events.map(({ type }) => type);

test('a schedule is proven, checked and published with its files', async () => {
  const jobs = pipeline();
  await jobs.upload('week', weekFileOf(QUEUE_OF_THREE));
  await jobs.drain();
  expect(await jobs.json(RESULT)).toMatchObject({
    problem: 'schedule',
    status: 'optimal',
    cost: 3,
    proof: { checked: true },
    warnings: [],
  });
  expect(await jobs.csv('results/week/plan.csv')).toHaveLength(3);
  expect(await jobs.text('results/week/report.html')).toMatch(/<svg.*Compared with the order of arrival/s);
});

test('between slices the status has the whole plan, and a cancelled job publishes it', async () => {
  const jobs = pipeline({ settings: SHORT });
  await jobs.upload('week', weekFileOf(generatedWeek(60)));
  await jobs.steps(3);
  const { best } = await jobs.json(STATUS);
  expect(best.berths).toEqual(Array(60).fill(expect.objectContaining({ berthing: expect.any(Number) })));
  await requestCancel(jobs.store, 'week');
  await jobs.drain();
  const { reason, cost } = await jobs.json(RESULT);
  expect([reason, cost <= best.cost]).toEqual(['cancelled', true]);
});

test('only the same calls, times and rules inherit the checkpoints', async () => {
  const jobs = pipeline();
  const slicesOf = async (changes: object, seconds: string) => {
    await jobs.upload('week', weekFileOf({ ...QUEUE_OF_THREE, ...changes }), { 'time-limit': seconds });
    await jobs.drain();
    return (await jobs.json(RESULT)).slices;
  };
  expect([await slicesOf({}, '50'), await slicesOf({}, '60'), await slicesOf({ now: 60 }, '60')]).toEqual([
    1, 2, 1,
  ]);
  expect(typesOf(jobs)).not.toContain('checkpoint-lost');
});

test("a list of calls is read with the deployment's defaults and its metadata", async () => {
  const jobs = pipeline({
    settings: { defaults: { method: 'cuts', quayLength: 400, timeZone: 'Europe/Rome', hourCost: 5 } },
  });
  const calls = 'Vessel,LOA,ETA,Hours\nAurora,300,02/03/2026 06:00,4\nBirch,200,02/03/2026 07:00,9\n';
  await jobs.upload('week', Buffer.from(calls), { 'date-order': 'dmy', 'hour-cost': '10' });
  await jobs.upload('order', fileOf(paperExample));
  await jobs.drain();
  const { cost, berths } = await jobs.json(RESULT);
  expect([cost, berths[1].berthing]).toEqual([30, expect.stringMatching(/^2026-03-02T10:00/)]);
  expect(await jobs.json('results/order/result.json')).toMatchObject({ method: 'cuts', warnings: [] });
});

test('a plain conflict ends in intake, and names its vessels', async () => {
  const jobs = pipeline();
  await jobs.upload('week', weekFileOf(CONFLICTING));
  await jobs.steps(1);
  expect(jobs.waiting).toEqual([]);
  expect(await jobs.json(ERROR)).toMatchObject({
    kind: 'conflict',
    message: expect.stringMatching(/V1.*V2.*V3/s),
  });
  expect(await jobs.json(STATUS)).toMatchObject({ state: 'failed', errorKind: 'conflict' });
});

test('a conflict that only the solver finds ends the same way, and is not retried', async () => {
  const jobs = pipeline({
    compute: (request, controls) => computeSlice({ ...request, instance: CONFLICTING }, controls),
  });
  await jobs.upload('week', weekFileOf(QUEUE_OF_THREE));
  await jobs.drain();
  expect(await jobs.json(ERROR)).toMatchObject({ kind: 'conflict' });
  expect(typesOf(jobs).filter((type) => type === 'slice' || type === 'fault')).toEqual(['slice']);
});

test('with no plan a job goes on until its limit, says just that, and keeps its work for more time', async () => {
  const jobs = pipeline({ settings: { ...SHORT, maxSlices: 3 } });
  await jobs.upload('week', weekFileOf(jigsaw()));
  await jobs.steps(3);
  expect(await jobs.json(STATUS)).toEqual(expect.not.objectContaining({ best: expect.anything() }));
  expect((await jobs.json(STATUS)).state).toBe('running');
  await jobs.drain();
  expect(await jobs.names('results/week/')).toEqual(['error.json', 'status.json']);
  expect(await jobs.json(ERROR)).toMatchObject({ kind: 'no-plan', reason: 'slice-limit' });
  expect(typesOf(jobs).filter((type) => type === 'slice' || type === 'fault')).toEqual(
    Array(3).fill('slice'),
  );
  expect(await jobs.names('checkpoints/')).toHaveLength(1);
});

test('a slice with no plan is cancelled in its midst', async () => {
  const compute: Compute = async (request, controls) => {
    await requestCancel(jobs.store, 'week');
    jobs.clock.ahead += 10_000;
    return computeSlice(request, controls);
  };
  const jobs = pipeline({ settings: { sliceSeconds: 3000 }, compute });
  await jobs.upload('week', weekFileOf(jigsaw(), { timeLimit: 3000 }));
  await jobs.drain();
  expect(await jobs.json(ERROR)).toMatchObject({ kind: 'no-plan', reason: 'cancelled' });
});

test('a plan that was saved is published even if solving again, without its checkpoint, finds none', async () => {
  const compute: Compute = async (request, controls) =>
    request.checkpoint
      ? { kind: 'solved', finished: true, reason: 'time-limit' }
      : computeSlice(request, controls);
  const jobs = pipeline({ settings: SHORT, compute });
  await jobs.upload('week', weekFileOf(generatedWeek(60)));
  await jobs.drain();
  expect(await jobs.json(RESULT)).toMatchObject({ status: 'feasible', reason: 'failed' });
});

test('a plan that breaks a rule is never published', async () => {
  const compute: Compute = async (request, controls) => {
    const { result, ...reply } = (await computeSlice(request, controls)) as Solved;
    const berths = result.berths.map((berth) => ({ ...berth, berthing: 0 }));
    return { ...reply, result: { ...result, berths } };
  };
  const jobs = pipeline({ compute });
  await jobs.upload('week', weekFileOf(QUEUE_OF_THREE));
  await jobs.drain();
  expect(await jobs.names('results/week/')).toEqual(['error.json', 'status.json']);
  expect(await jobs.json(ERROR)).toMatchObject({
    kind: 'fault',
    message: expect.stringContaining('not published'),
  });
  expect(await jobs.json(STATUS)).not.toHaveProperty('best');
  expect(await jobs.names('checkpoints/')).toEqual([]);
  expect(typesOf(jobs).filter((type) => type === 'check-failed' || type === 'fault')).toEqual([
    'check-failed',
  ]);
});

test('a sweep takes both problems, and tells a conflict and a missing plan from a failure', async () => {
  const jobs = pipeline();
  const files = {
    bad: Buffer.from('{'),
    conflict: weekFileOf(CONFLICTING),
    jigsaw: weekFileOf(jigsaw(), { timeLimit: 0.01 }),
    order: fileOf(paperExample),
    week: jsonOf({ n_berths: 10, arrival_time: [0, 0, 0], handling_time: [3, 1, 1], ship_len: [6, 6, 6] }),
    'known.csv': Buffer.from('file,vessels,value,kind,our_bound,record_value\nweek,3,3,optimum,,4\n'),
  };
  for (const [name, body] of Object.entries(files)) await jobs.store.put(`nightly/${name}`, body);
  const name = 'nightly-2026-03-31.sweep.json';
  await jobs.upload(name, jsonOf({ instances: 'nightly/', known: 'nightly/known.csv' }));
  await jobs.drain();

  expect(await jobs.csv(`results/${name}/summary.csv`)).toMatchObject([
    { status: 'error', errorKind: 'input' },
    { status: 'error', errorKind: 'conflict' },
    { status: 'error', errorKind: 'no-plan', reason: 'time-limit' },
    { status: 'optimal', cost: '7950' },
    { status: 'optimal', cost: '3', vessels: '3', versusKnown: 'matching' },
  ]);
  expect((await jobs.json(`results/${name}/status.json`)).counts).toMatchObject({
    error: 3,
    conflict: 1,
    noPlan: 1,
  });
  expect(await jobs.text(`results/${name}/summary.html`)).toMatch(/<td>conflict<.*<td>no-plan</s);
  expect(jobs.digests[0].split('\n')).toEqual([
    '5 jobs: 2 proven, 0 unproven, 1 in conflict, 1 without a plan, 1 failed',
    expect.stringMatching(/^nightly.conflict .* has rules in conflict: .*V1.*V2.*V3/),
    expect.stringMatching(/^nightly.jigsaw .*: no plan .* was found.*the time limit/),
    expect.stringMatching(/^nightly.bad .* failed: /),
    `See results/${name}/`,
  ]);
});

test('small weeks under all kinds of rules end as brute force says', async () => {
  const jobs = pipeline({ settings: { sliceSeconds: 0.5 } });
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 6); seed++) {
    const schedule = tinySchedule(seed, { rules: true, flows: seed % 4 === 3 });
    await jobs.upload('week', weekFileOf(schedule));
    await jobs.drain();
    const best = bruteForceSchedule(schedule);
    // The reader refuses some rules that no plan can keep, before anything looks for a conflict.
    const expected = best
      ? { status: 'optimal', cost: best.cost }
      : { kind: expect.stringMatching(/conflict|input/) };
    expect((await jobs.json(RESULT)) ?? (await jobs.json(ERROR)), `seed ${seed}`).toMatchObject(expected);
  }
  expect(typesOf(jobs).filter((type) => /fault|lost|failed/.test(type))).toEqual([]);
});
