// Usage: node test/bench/sweep.ts folder|emulator JOBS…   (after `npm run build`)
// Times a sweep of small instances from the manifest to the summary, and counts its requests.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pMap from 'p-map';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import { fileOf, jsonOf, readerOf } from '../support/bucket.ts';
import { startEmulator } from '../support/emulator.ts';
import { generatedInstance } from '../support/instances.ts';

const VESSELS = 6;

async function measure(store: ObjectStore, jobs: number, run: () => unknown) {
  const seeds = Array.from({ length: jobs }, (_, seed) => seed);
  await pMap(seeds, (seed) => store.put(`library/${seed}.json`, fileOf(generatedInstance(VESSELS, seed))), {
    concurrency: 8,
  });
  await store.put('inbox/bench.sweep.json', jsonOf({ instances: 'library/' }));
  const started = performance.now();
  await run();
  const seconds = (performance.now() - started) / 1000;
  const { counts } = await readerOf(store).json('results/bench.sweep.json/status.json');
  if (counts.optimal !== jobs) throw new Error(`not every job was proven: ${JSON.stringify(counts)}`);
  return `${jobs} jobs in ${seconds.toFixed(1)} s, ${(jobs / seconds).toFixed(0)} jobs/s`;
}

async function overFolder(jobs: number) {
  const root = mkdtempSync(join(tmpdir(), 'berthwise-'));
  try {
    return await measure(new FolderStore(root), jobs, () =>
      execFileSync(process.execPath, ['dist/cli.js', 'run', root]),
    );
  } finally {
    rmSync(root, { recursive: true });
  }
}

async function onEmulator(jobs: number) {
  const aws = await startEmulator();
  try {
    const speed = await measure(aws.store, jobs, aws.drain);
    const actions = Object.entries(Object.groupBy(aws.calls, ({ action }) => action));
    const each = actions.map(([action, calls = []]) => `${action} ${(calls.length / jobs).toFixed(2)}`);
    return `${speed}, ${(aws.calls.length / jobs).toFixed(1)} requests/job (${each.join(', ')})`;
  } finally {
    await aws.close();
  }
}

const [where, ...sizes] = process.argv.slice(2);
const run = { folder: overFolder, emulator: onEmulator }[where];
if (!run) throw new Error('usage: node test/bench/sweep.ts folder|emulator JOBS…');
for (const size of sizes) console.log(`${where}: ${await run(Number(size))}`);
