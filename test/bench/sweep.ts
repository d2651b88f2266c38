// Usage: node test/bench/sweep.ts folder|emulator JOBS…   (after `npm run build`)
// Times a sweep of small instances from the manifest to the summary, and counts its requests.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pMap from 'p-map';
import { Dispatcher } from '../../cli/run/dispatcher.ts';
import { choicesFrom } from '../../cli/run/flags.ts';
import { announceUploads } from '../../cli/run/inbox.ts';
import { hostFor, settingsFor } from '../../cli/run/machine.ts';
import { SolverThreads } from '../../cli/solver-thread.ts';
import { intakeStep } from '../../functions/intake/step.ts';
import { resultStep } from '../../functions/result/step.ts';
import { solverStep } from '../../functions/solver/step.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { deliver } from '../../shared/jobs/delivery.ts';
import type { ObjectStore, Ports, Queues } from '../../shared/jobs/ports.ts';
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

function requestsPerJob(actions: string[], jobs: number) {
  const groups = Object.entries(Object.groupBy(actions, (action) => action));
  const each = groups.map(([action, calls = []]) => `${action} ${(calls.length / jobs).toFixed(2)}`);
  return `${(actions.length / jobs).toFixed(1)} requests/job (${each.join(', ')})`;
}

/** Notes each call, as the requests that it would take on AWS: a batch has 10 messages, a page 1,000 keys. */
function counting(store: ObjectStore, queues: Queues, actions: string[]): Pick<Ports, 'store' | 'queues'> {
  const counted = (name: 'head' | 'get' | 'put' | 'delete') => [
    name,
    (...args) => actions.push(name) && store[name](...args),
  ];
  async function* list(prefix: string) {
    let keys = 0;
    actions.push('list');
    for await (const object of store.list(prefix)) {
      if (keys++ > 0 && keys % 1000 === 1) actions.push('list');
      yield object;
    }
  }
  const send: Queues['send'] = (queue, messages, delay) => {
    actions.push(...Array(Math.ceil(messages.length / 10)).fill('send'));
    return queues.send(queue, messages, delay);
  };
  return {
    store: { ...Object.fromEntries((['head', 'get', 'put', 'delete'] as const).map(counted)), list },
    queues: { send },
  };
}

/** The parts of `berthwise run`, with its defaults. */
async function overFolder(jobs: number) {
  const root = mkdtempSync(join(tmpdir(), 'berthwise-'));
  const [store, dispatcher, solvers, actions] = [
    new FolderStore(root),
    new Dispatcher(),
    new SolverThreads(),
    [],
  ];
  const choices = choicesFrom({});
  const ports = {
    ...counting(store, dispatcher.queues, actions),
    settings: settingsFor(choices, {}),
    host: hostFor(choices, {}),
    now: Date.now,
    observe() {},
  };
  const work = {
    intake: intakeStep,
    solver: (turn) =>
      solverStep(turn, (request, controls) => solvers.perform('slice', request, controls, request.seconds)),
    result: resultStep,
  };
  const consumers = {
    concurrency: 1,
    handle: (step, message) => deliver(ports, message, work[step]),
    abandon: console.error,
  };
  try {
    const speed = await measure(store, jobs, async () => {
      await announceUploads(ports, ['inbox/bench.sweep.json']);
      await dispatcher.run(consumers, new AbortController().signal, false);
    });
    return `${speed}, ${requestsPerJob(actions, jobs)}`;
  } finally {
    await solvers.close();
    rmSync(root, { recursive: true });
  }
}

async function onEmulator(jobs: number) {
  const aws = await startEmulator();
  try {
    const speed = await measure(aws.store, jobs, aws.drain);
    return `${speed}, ${requestsPerJob(
      aws.calls.map(({ action }) => action),
      jobs,
    )}`;
  } finally {
    await aws.close();
  }
}

const [where, ...sizes] = process.argv.slice(2);
const run = { folder: overFolder, emulator: onEmulator }[where];
if (!run) throw new Error('usage: node test/bench/sweep.ts folder|emulator JOBS…');
for (const size of sizes) console.log(`${where}: ${await run(Number(size))}`);
