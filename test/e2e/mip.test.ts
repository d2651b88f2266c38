import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scheduleDocument } from '../../shared/formats/schedule/document.ts';
import { modelLines } from '../../shared/solver/order/mip/export.ts';
import { scheduleModelLines } from '../../shared/solver/schedule/highs/export.ts';
import { bruteForceOptimum } from '../support/brute-force.ts';
import { fileOf, readerOf } from '../support/bucket.ts';
import { workFolder } from '../support/command.ts';
import { type EmulatorOptions, startEmulator } from '../support/emulator.ts';
import { generatedInstance } from '../support/instances.ts';
import { bruteForceSchedule } from '../support/schedule-brute-force.ts';
import { tinySchedule } from '../support/schedules.ts';

async function deployed(options: EmulatorOptions) {
  const aws = await startEmulator(options);
  onTestFinished(() => aws.close());
  return async (name: string, body: Uint8Array) => {
    await aws.store.put(`inbox/${name}`, body);
    await aws.drain();
    return readerOf(aws.store).json(`results/${name}/result.json`);
  };
}

const NO_HURRY = { timeLimit: 3600 };

test.each(['paper', 'highs'])('the built solver function proves an upload with %s', async (method) => {
  const solve = await deployed({});
  const instance = generatedInstance(8, 1);
  expect(await solve('a.json', fileOf(instance, { method, ...NO_HURRY }))).toMatchObject({
    status: 'optimal',
    method,
    cost: bruteForceOptimum(instance),
    proof: { kind: 'highs', checked: true },
  });
});

test('in the shortest slices it ends with a proof or, on a machine too slow to gain in them, says so', async () => {
  const solve = await deployed({ settings: { sliceSeconds: 0.001 } });
  const instance = generatedInstance(8, 1);
  const result = await solve('a.json', fileOf(instance, { method: 'highs', ...NO_HURRY }));
  expect(['optimal', 'stalled']).toContain(result.reason ?? result.status);
  expect(result.cost).toBe(bruteForceOptimum(instance));
  expect(result.lowerBound).toBeLessThanOrEqual(result.cost);
});

test('an exhausted heap keeps the plan, and the same warm function proves the next upload', async () => {
  const solve = await deployed({ megabytes: 192 });
  const exhausted = await solve(
    'large.json',
    fileOf(generatedInstance(40, 1), { method: 'highs', ...NO_HURRY }),
  );
  expect(exhausted).toMatchObject({ status: 'feasible', reason: 'memory' });
  expect(exhausted.cost).toBeLessThan(exhausted.inputOrderCost);
  expect(
    await solve('small.json', fileOf(generatedInstance(7, 1), { method: 'highs', ...NO_HURRY })),
  ).toMatchObject({
    status: 'optimal',
    proof: { kind: 'highs' },
  });
});

test('the built command finds its HiGHS thread', async () => {
  const instance = generatedInstance(7, 1);
  const { stdout } = await workFolder({ 'a.json': instance }).berthwise(
    'solve',
    'a.json',
    '--method',
    'paper',
    '--time-limit',
    '1000000',
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    cost: bruteForceOptimum(instance),
    proof: { kind: 'highs' },
  });
});

test('the built command exports a whole model, and refuses an unknown one', async () => {
  const instance = generatedInstance(7, 1);
  const { berthwise } = workFolder({ 'a.json': instance });
  expect(await berthwise('export', 'a.json', '--model', 'paper', '--as', 'mps')).toEqual({
    status: 0,
    stdout: `${[...modelLines(instance, 'paper', 'mps')].join('\n')}\n`,
    stderr: '',
  });
  expect(await berthwise('export', 'a.json', '--model', 'other')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('paper, betweenness'),
  });
});

test('the built command proves a schedule on HiGHS, and exports it with no model named', async () => {
  const schedule = tinySchedule(3, { calls: 5, flows: true });
  const { berthwise, path } = workFolder();
  writeFileSync(path('a.json'), JSON.stringify(scheduleDocument(schedule)));
  const { stdout } = await berthwise(
    'solve',
    'a.json',
    '--method',
    'highs',
    '--time-limit',
    '1000000',
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    cost: bruteForceSchedule(schedule)?.cost,
    proof: { kind: 'highs' },
  });
  expect(await berthwise('export', 'a.json', '--as', 'lp')).toMatchObject({
    status: 0,
    stdout: `${[...scheduleModelLines(schedule, { format: 'lp' })].join('\n')}\n`,
  });
});
