// Usage, after `npm run build`: node test/bench/overheads.ts FILE [SECONDS]
// Start-up against bare Node; then, after SECONDS of cuts on FILE, the checkpoint and the certificate.
import { readInstance } from '../../library/index.ts';
import { verify } from '../../shared/checker/order/verify.ts';
import { Run } from '../../shared/solver/order/run.ts';
import { measure, printHeader, printRow } from './measure.ts';

const START_UPS = 31;
const [file, seconds = '60'] = process.argv.slice(2);
printHeader('Step', 'Seconds', 'Note');

const bare: number[] = [];
const solve: number[] = [];
for (let turn = 0; turn < START_UPS; turn++) {
  bare.push((await measure(process.execPath, ['-e', ''])).seconds);
  solve.push((await measure(process.execPath, ['dist/cli.js', 'solve', 'examples/port-12.json'])).seconds);
}
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
printRow(
  'solve, 12 vessels',
  median(solve).toFixed(3),
  `${(median(solve) / median(bare)).toFixed(1)}× bare Node`,
);

async function timed<T>(step: string, work: () => T | Promise<T>, note: (value: T) => string): Promise<T> {
  const started = performance.now();
  const value = await work();
  printRow(step, ((performance.now() - started) / 1000).toFixed(2), note(value));
  return value;
}
const size = (bytes?: Uint8Array) => `${((bytes?.length ?? 0) / 2 ** 20).toFixed(1)} MiB`;

const instance = await readInstance(file);
const first = await Run.open(instance, { method: 'cuts', timeLimit: Infinity });
await first.advance({ seconds: Number(seconds) });
const snapshot = await timed('save a checkpoint', () => first.snapshot(), size);
await first.close();
const second = await timed(
  'restore it',
  async () => {
    const run = await Run.open(instance, { method: 'cuts', timeLimit: Infinity }, { snapshot });
    await run.advance({ seconds: 0 });
    return run;
  },
  (run) => `${run.progress().cuts} cuts`,
);
const certificate = await timed('write the certificate', () => second.certificate(), size);
await timed(
  'check it',
  () => verify(instance, second.result(), certificate),
  ({ boundConfirmed }) => (boundConfirmed ? 'confirmed' : 'NOT CONFIRMED'),
);
await second.close();
