import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as library from '../../library/index.ts';
import { generatedInstance, paperExample, smallInstances } from '../support/instances.ts';

const { CheckpointError, evaluate, InputError, readInstance, solve, verify } = library;
const bytesOf = (value: unknown) => Buffer.from(JSON.stringify(value));

test('the library exports what it promises and nothing else', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'CheckpointError ConflictError InputError NoPlanError assess chartSvg compare evaluate isSchedule lineReportHtml planCsv planXlsx readFleet readInstance readSchedule readTerminal readTides reportHtml slot solve verify',
  );
});

test('a path, a URL and bytes read alike', async () => {
  const path = 'examples/paper.json';
  const instance = await readInstance(path);
  expect(await readInstance(pathToFileURL(path))).toEqual(instance);
  expect(await readInstance(new Uint8Array(readFileSync(path)))).toEqual(instance);
  expect(await solve(instance)).toMatchObject({ status: 'optimal', cost: 7950, order: ['A', 'B', 'C'] });
  expect(evaluate(instance, ['A', 'C', 'B'])).toMatchObject({
    cost: 8250,
    constant: 6450,
    inputOrderCost: 7950,
  });
});

test("a file's options, reading and warnings reach the result, even by way of JSON", async () => {
  const { vessels, flows } = paperExample;
  const file = bytesOf({ vessels, flows: flows.with(0, [7, 10, 20]), options: { method: 'greedy' } });
  const instance = JSON.parse(JSON.stringify(await readInstance(file, { clearance: 1 })));
  expect(await solve(instance, { method: undefined })).toMatchObject({
    method: 'greedy',
    readOptions: { clearance: 1 },
    warnings: [expect.stringContaining('itself')],
    berths: expect.arrayContaining([expect.objectContaining({ end: 303 })]),
  });
  expect(await solve(instance, { method: 'dp' })).toMatchObject({ method: 'dp' });
});

test('an undirected file is not counted twice on its way through solve', async () => {
  const instance = await readInstance(Buffer.from('2\n2 4\n0 5\n5 0\n'));
  expect(await solve(instance)).toMatchObject({ cost: 15, flowCounting: 'undirected' });
});

test('an instance can be built in code, with its flows as a list', async () => {
  const vessels = [
    { name: 'A', length: 0.1 },
    { name: 'B', length: 0.2 },
  ];
  expect(await solve({ vessels, flows: [{ from: 'B', to: 'A', containers: 3 }] })).toMatchObject({
    cost: 0.45,
  });
});

test('what solve returns, evaluate scores alike and verify accepts', async () => {
  const property = fc.asyncProperty(smallInstances(1, 7), async (instance) => {
    const solution = await solve(instance);
    expect(solution).toMatchObject({ ...evaluate(instance, solution.order) });
    expect(await verify(instance, solution)).toMatchObject({ valid: true, boundConfirmed: true });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the certificate travels with the solution but stays out of its JSON', async () => {
  const instance = generatedInstance(10, 1);
  const solution = await solve(instance, { method: 'cuts', threads: 1 });
  const stored = JSON.parse(JSON.stringify(solution));
  expect(stored).not.toHaveProperty('certificate');
  expect(await verify(instance, solution)).toMatchObject({ valid: true, boundConfirmed: true });
  expect(await verify(instance, stored, solution.certificate)).toMatchObject({ boundConfirmed: true });
  expect(await verify(generatedInstance(10, 2), solution)).toMatchObject({ valid: false });
  expect(
    (await solve(instance, { method: 'cuts', threads: 1, certificate: false })).certificate,
  ).toBeUndefined();
});

test('an aborted solve gives its best plan and a checkpoint to go on from', async () => {
  const instance = generatedInstance(20, 1);
  const controller = new AbortController();
  let checkpoint: Uint8Array | undefined;
  const first = await solve(instance, {
    threads: 1,
    signal: controller.signal,
    onProgress: () => controller.abort(),
    onCheckpoint: (bytes) => (checkpoint = bytes),
  });
  expect(first).toMatchObject({ status: 'feasible', reason: 'interrupted' });
  expect(await solve(instance, { threads: 1, checkpoint })).toMatchObject({ status: 'optimal', slices: 2 });
  await expect(solve(paperExample, { checkpoint })).rejects.toThrow(CheckpointError);
});

test.for<[string, () => unknown]>([
  ['source', () => readInstance(5 as never)],
  ['source', () => readInstance(new URL('data:,1'))],
  ['no-such-file', () => readInstance('no-such-file')],
  ['options.clearance', () => readInstance('examples/paper.json', { clearance: -1 })],
  ['instance', () => solve(null as never)],
  ['vessels[0].length', () => solve({ vessels: [{ name: 'A', length: Number.NaN }], flows: [[0]] })],
  ['options.timelimit', () => solve(paperExample, { timelimit: 5 } as never)],
  ['options.clearance', () => solve(paperExample, { clearance: 5 } as never)],
  ['options.onProgress', () => solve(paperExample, { onProgress: true } as never)],
  ['options.checkpoint', () => solve(paperExample, { checkpoint: 'saved' } as never)],
  ['order', () => evaluate(paperExample, '1,2,3' as never)],
  ['result', () => verify(paperExample, null as never)],
])('a bad argument is an InputError at %s', async ([place, call]) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.faults[0].place).toBe(place);
});
