// Programs written against the releases, compiled and run against the package as it is built now.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/pipeline.ts';
import { FACTS, fixture, fixtureJson } from './support.ts';

async function node(...args: string[]) {
  const { stdout } = await promisify(execFile)(process.execPath, args).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

test('they still compile', async () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
  const programs = ['library.mts', 'construct.mts', 'schedules/library.mts'].map(fixture);
  expect(await node('node_modules/typescript/bin/tsc', ...flags, ...programs)).toBe('');
});

test('the one that uses the library still gives its answer', async () => {
  expect(Number(await node(fixture('library.mts')))).toBe(FACTS.optima.small);
});

test('so does the one for schedules', async () => {
  const { optima } = fixtureJson('schedules/facts.json');
  expect(Number(await node(fixture('schedules/library.mts')))).toBe(optima.queue);
});

test('deploying the one that uses the construct replaces no bucket, queue or log group', async () => {
  const resources = JSON.parse(await node(fixture('construct.mts'), temporaryFolder()));
  expect(resources).toEqual(fixtureJson('resources.json'));
});
