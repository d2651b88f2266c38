// Times whole processes of the built command, one after another. See docs/method/benchmarks.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Bench } from './bench.ts';
import { ORDER_SUITES } from './orders.ts';
import { PEER_SUITES } from './peers.ts';
import { REPLANNING_SUITES } from './replanning.ts';
import { SCHEDULE_SUITES } from './schedules.ts';
import { TERMINAL_SUITES } from './terminals.ts';

const SUITES = {
  ...ORDER_SUITES,
  ...SCHEDULE_SUITES,
  ...TERMINAL_SUITES,
  ...PEER_SUITES,
  ...REPLANNING_SUITES,
};
const DEFAULTS = {
  only: '',
  vessels: '1-10000',
  threads: ['1'],
  method: 'auto',
  gap: 0,
  seed: 0,
  verify: true,
};

const list = (text: string) => text.split(',');
const suiteLines = Object.entries(SUITES).map(
  ([name, { about, defaults }]) => `  ${name.padEnd(17)}${about} (${defaults.timeLimit} s)`,
);
const command = new Command('npm run bench --')
  .argument(
    '[instances]',
    'a folder with a known-values.csv, and with a folder for each other suite that has its own',
  )
  .option('--suite <list>', 'default: orders; with no folder, generated orders, stars and weeks', list)
  .option('--only <regexp>', 'only the instances whose names match')
  .option('--vessels <from-to>', 'only these sizes')
  .option('--threads <list>', 'thread counts to compare, such as 1,2; default 1', list)
  .option('--time-limit <seconds>', "for each run; default: the suite's", Number)
  .option('--method <name>', 'as in berthwise solve')
  .option('--gap <fraction>', 'as in berthwise solve', Number)
  .option('--seed <number>', 'as in berthwise solve', Number)
  .option('--verify', 'write each result, which counts in its time, and check it')
  .option('--no-verify', 'only solve; the default for orders and against a baseline')
  .option(
    '--baselines <dir>',
    'the folder of least-waiting.mjs, schedule-search.mjs, cranes.mjs and cp-sat.py',
  )
  .option('--python <path>', 'a Python that has OR-Tools; default python3')
  .option('--against <command>', 'a peer; {file} and {seconds} are filled in, or else the file is appended')
  .option('--with-baseline', 'orders: only the files that have a baseline_seconds')
  .option('--generated', 'orders: add the generated ones')
  .addHelpText('after', `\nSuites, with their time limits:\n${suiteLines.join('\n')}`)
  .parse();
const [instances] = command.args;
const { suite: names = instances ? ['orders'] : ['orders', 'stars', 'weeks'], ...given } = command.opts();
const unknown = names.find((name: string) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined)
  command.error(`There is no suite "${unknown}". There are:\n${suiteLines.join('\n')}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
const scratch = mkdtempSync(join(tmpdir(), 'berthwise-bench-'));
try {
  for (const name of names) {
    const { about, defaults, run } = SUITES[name];
    const bench: Bench = { ...DEFAULTS, ...defaults, ...given, instances, scratch };
    console.log(
      `\n## ${name}: ${about}\n\nWith --method ${bench.method} --time-limit ${bench.timeLimit} --threads ${bench.threads}`,
    );
    await run(bench);
  }
} catch (error) {
  console.error(`\n${(error as Error).message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
