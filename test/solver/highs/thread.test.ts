import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const THREAD = new URL('../../../shared/solver/highs/thread.ts', import.meta.url);

/** Holds 160 MB of objects, and then blocks as a long call to HiGHS does. */
const HOG = `
  globalThis.kept = Array.from({ length: 2000 }, () => Array(10_000).fill(0.5));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;

it.each([
  ['by itself', []],
  ["with a heap limit of its own, as Lambda's are", ['--max-old-space-size=2048']],
])('stops a thread whose objects outgrow their share, in a process started %s', async (_, flags) => {
  const program = `
    const { HighsThread } = await import('${THREAD}');
    const script = new URL(${JSON.stringify(`data:text/javascript,${encodeURIComponent(HOG)}`)});
    const alive = setInterval(() => {}, 1000);
    const thread = new HighsThread(script, undefined, 2 ** 27, () => {
      console.log(JSON.stringify(thread.take({ counted: false, charge() {} })[0]));
      clearInterval(alive);
    });`;
  const args = [...flags, '--input-type=module', '--eval', program];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 100_000 });
  expect(JSON.parse(stdout.split('\n')[0])).toEqual({ kind: 'memory' });
});

it("leaves a thread its garbage, of which Lambda's larger functions allow far more", async () => {
  const churn = `import { parentPort } from 'node:worker_threads';
    for (let round = 0; round < 4000; round++) globalThis.last = Array.from({ length: 1500 }, (_, i) => ({ i }));
    setTimeout(() => parentPort.postMessage({ kind: 'done' }), 500);`;
  const program = `
    const { HighsThread } = await import('${THREAD}');
    const script = new URL(${JSON.stringify(`data:text/javascript,${encodeURIComponent(churn)}`)});
    const alive = setInterval(() => {}, 1000);
    const thread = new HighsThread(script, undefined, 2 ** 28, () => {
      console.log(JSON.stringify(thread.take({ counted: false, charge() {} })[0]));
      clearInterval(alive);
    });`;
  const args = [
    '--max-old-space-size=8000',
    '--max-semi-space-size=256',
    // Or it would take a long run to grow that far.
    '--min-semi-space-size=256',
    '--input-type=module',
    '--eval',
    program,
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 100_000 });
  expect(JSON.parse(stdout.split('\n')[0])).toEqual({ kind: 'done' });
});
