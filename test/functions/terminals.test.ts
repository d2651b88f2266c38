import { expect, test } from 'vitest';
import { DEFAULT_NIGHTLY } from '../../functions/environment.ts';
import { nightlyStep } from '../../functions/nightly/step.ts';
import { decodeJson, TERMINAL_VERSION } from '../../shared/jobs/documents.ts';
import { jobIdOf } from '../../shared/jobs/keys.ts';
import { loadState } from '../../shared/jobs/state-file.ts';
import { example, terminal } from '../formats/schedule/support.ts';
import { jsonOf } from '../support/bucket.ts';
import { pipeline } from '../support/pipeline.ts';

test('a terminal is stored as version 2, solved in slices with the options of its metadata, and checked', async () => {
  const jobs = pipeline({ settings: { sliceSeconds: 0.001 } });
  await jobs.upload('week', example('terminal-template.xlsx'), { effort: '0.05', 'crane-rate': '30' });
  await jobs.steps(1);
  const { state } = await loadState(jobs.store, jobIdOf('results/week/'));
  expect([state?.version, (await jobs.json(state?.progress.input as string)).version]).toEqual([1, 2]);
  await jobs.drain();
  const result = await jobs.json('results/week/result.json');
  expect(result).toMatchObject({ version: 2, readOptions: { craneRate: 30 }, proof: { checked: true } });
  expect(result.slices).toBeGreaterThan(1);
  expect(await jobs.text('results/week/plan.csv')).toContain('quay,cranes,bollards,berth');
});

test("a nightly sweep plans a terminal again from the last night's quays and cranes", async () => {
  const jobs = pipeline();
  const night = async (day: number, file: object) => {
    const time = Date.UTC(2026, 2, day, 4);
    jobs.clock.ahead = time - Date.now();
    await jobs.store.put('nightly/port', jsonOf(file));
    const { key } = await nightlyStep(
      jobs.store,
      { ...DEFAULT_NIGHTLY, replan: true, options: { effort: 0.05 } },
      time,
    );
    await jobs.announce(key.slice('inbox/'.length));
    await jobs.drain();
    return jobs.json(`${key.replace('inbox', 'results')}/runs/default/nightly/port/result.json`);
  };
  await night(1, terminal([{ quay: 'South', cranes: 2 }]));
  expect(await night(2, terminal([{}], { now: 5 }))).toMatchObject({
    berths: [{ quay: 'South', cranes: 2, departure: 12 }],
    warnings: [],
  });
});

test('only an instance or a result may have version 2', () => {
  expect(decodeJson('result.json', jsonOf({ version: 2 }), TERMINAL_VERSION)).toEqual({ version: 2 });
  expect(() => decodeJson('state.json', jsonOf({ version: 2 }))).toThrow('reads up to 1');
  expect(() => decodeJson('result.json', jsonOf({ version: 3 }), TERMINAL_VERSION)).toThrow('reads up to 2');
});

test('a list is read with the terminal file of its folder, and its job keeps that', async () => {
  const jobs = pipeline();
  const metadata = { effort: '0.05', from: '2026-03-16', 'skip-bad-rows': 'true', encoding: 'gzip' };
  await jobs.store.put('terminals/port.json', example('terminal.json'));
  await jobs.upload('port/monday.csv', example('export.csv'), metadata);
  await jobs.steps(1);
  await jobs.store.put('terminals/port.json', jsonOf({ quayLength: 'long' }));
  await jobs.upload('port/tuesday.csv', example('export.csv'), metadata);
  await jobs.drain();
  expect(await jobs.json('results/port/monday.csv/result.json')).toMatchObject({
    readOptions: { terminal: { quayLength: 900 } },
    columns: { moves: ['Descarga', 'Carga'] },
    warnings: expect.arrayContaining([expect.stringContaining('metadata encoding: it was ignored')]),
  });
  const { message } = await jobs.json('results/port/tuesday.csv/error.json');
  expect(message).toContain('terminals/port.json, quayLength');
});
