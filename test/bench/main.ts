// Times whole processes of the built command, one after another. See docs/benchmarks.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Result } from '../../shared/problem/order/result.ts';
import { type Case, generatedCases, listedCases } from './cases.ts';
import { geometricMean, measure, printHeader, printRow } from './measure.ts';

const command = new Command('npm run bench --')
  .argument('<dir>', 'a folder of instances, with a known-values.csv')
  .option('--against <command>', 'a peer; {file} and {seconds} are filled in, or else the file is appended')
  .option('--only <regexp>', 'only the files that match', '')
  .option('--vessels <from-to>', 'only these sizes', '1-70')
  .option('--with-baseline', 'only the files that have a baseline_seconds')
  .option('--generated', 'add generated dense, sparse and hub instances')
  .option('--threads <list>', 'thread counts to compare, such as 1,2', '1')
  .option('--method <name>', 'as in berthwise solve', 'auto')
  .option('--time-limit <seconds>', 'for each run', '600')
  .option('--gap <fraction>', 'as in berthwise solve', '0')
  .parse();
const options = command.opts();
const threadCounts: string[] = options.threads.split(',');
const [fewest, most = fewest] = options.vessels.split('-').map(Number);

async function ours({ path, clearance }: Case, threads: string) {
  const flags = {
    threads,
    clearance,
    method: options.method,
    'time-limit': options.timeLimit,
    gap: options.gap,
  };
  const words = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const run = await measure(process.execPath, ['dist/cli.js', 'solve', path, '--json', ...words]);
  return { ...run, result: JSON.parse(run.output) as Result };
}

/** A peer that prints a `status` other than `optimal` stopped short, so its time is only a floor. */
async function peer({ path }: Case) {
  const line = options.against.includes('{file}') ? options.against : `${options.against} {file}`;
  const script = `exec ${line.replaceAll('{file}', '"$1"').replaceAll('{seconds}', '"$2"')}`;
  const run = await measure('sh', ['-c', script, 'peer', path, options.timeLimit]);
  return { ...run, unproven: /"status":\s*"(?!optimal)/.test(run.output) };
}

function outcomeOf({ status, gap, cost, lowerBound }: Result, known?: number) {
  const proof = status === 'optimal' ? 'proven' : `gap ${(100 * gap).toPrecision(2)}%`;
  if (known === undefined || cost === known) return proof;
  if (lowerBound <= known)
    return `${proof}; ${Math.abs(cost - known)} ${cost > known ? 'above' : 'below'} the known`;
  process.exitCode = 1;
  return 'WRONG: the bound is above a known plan';
}

const scratch = mkdtempSync(join(tmpdir(), 'berthwise-bench-'));
const cases = [
  ...listedCases(command.args[0])
    .filter(
      ({ name, vessels }) => new RegExp(options.only).test(name) && vessels >= fewest && vessels <= most,
    )
    .filter(({ hasBaselineTime }) => hasBaselineTime || !options.withBaseline),
  ...(options.generated ? generatedCases(scratch) : []),
];

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
const timeColumns = threadCounts.map((threads) => `Seconds on ${threads}`);
const peerColumns = options.against ? ['Peer, s', 'Peer, MiB', 'Ratio'] : [];
printHeader(
  'Instance',
  'Vessels',
  'Cost',
  'Outcome',
  'Iterations',
  'Nodes',
  ...timeColumns,
  'MiB',
  ...peerColumns,
);
const ratios = new Map<string, number[]>();
const note = (label: string, ratio: number) => ratios.set(label, [...(ratios.get(label) ?? []), ratio]);

for (const each of cases) {
  const runs = [];
  for (const threads of threadCounts) runs.push(await ours(each, threads));
  const [first, ...others] = runs;
  for (const [index, { seconds }] of others.entries()) {
    note(`${threadCounts[index + 1]} threads against ${threadCounts[0]}`, first.seconds / seconds);
  }
  const peerCells = [];
  if (options.against && each.clearance === 0) {
    const { seconds, peakMiB, unproven } = await peer(each);
    const floor = unproven ? '> ' : '';
    note('against the peer', seconds / first.seconds);
    peerCells.push(
      floor + seconds.toFixed(2),
      peakMiB.toFixed(0),
      floor + (seconds / first.seconds).toFixed(1),
    );
  }
  const { cost, statistics } = first.result;
  const outcomes = new Set(runs.map(({ result }) => outcomeOf(result, each.known)));
  const times = runs.map(({ seconds }) => seconds.toFixed(2));
  const peak = Math.max(...runs.map(({ peakMiB }) => peakMiB)).toFixed(0);
  const counts = [statistics.iterations ?? '', statistics.nodes ?? ''];
  printRow(each.name, each.vessels, cost, [...outcomes].join(' / '), ...counts, ...times, peak, ...peerCells);
}

rmSync(scratch, { recursive: true });
for (const [label, values] of ratios) {
  const [mean, least] = [geometricMean(values), Math.min(...values)].map((ratio) => ratio.toFixed(2));
  console.log(`\nSpeed ${label}: ${mean}× in geometric mean over ${values.length}; ${least}× at the least.`);
}
