// Usage, after `npm run build`: node test/bench/paper.ts INSTANCES [table] [blocks] [methods]
// INSTANCES holds paper-table.csv, qaplib/, row-plan/ and ports/. Prints the tables of docs/method/paper.md.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Result } from '../../shared/problem/order/result.ts';
import { printHeader, printRow } from './measure.ts';

const COMPARISON_SECONDS = 15;
const COMPARED = [
  'row-layout/S11.txt',
  'row-layout/P15.txt',
  'row-layout/H20.txt',
  'row-layout/N25-1.txt',
  'ports/subsetsum15.txt',
];

const [folder, ...requested] = process.argv.slice(2);

/** One whole process of the built command. */
function solve(file: string, flags: Record<string, string | number>): Result & { wall: number } {
  const words = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const command = ['dist/cli.js', 'solve', join(folder, file), '--json', '--threads', '1', ...words];
  const started = performance.now();
  const output = execFileSync(process.execPath, command, { stdio: 'pipe', encoding: 'utf8' });
  return { ...JSON.parse(output), wall: (performance.now() - started) / 1000 };
}

const nameOf = (file: string) => basename(file).replace(/\.\w+$/, '');

const OUR_COLUMNS = ['Root bound', 'Optimum', 'Nodes', 'Bound time, s', 'Total time, s'];

/** As in the paper, without K. */
function ourCells({ statistics, cost, constant, seconds }: Result) {
  const { rootBound = 0, nodes, boundSeconds = 0 } = statistics;
  return [
    (rootBound - constant).toFixed(1),
    cost - constant,
    nodes,
    boundSeconds.toFixed(2),
    seconds.toFixed(2),
  ];
}

function requireProof(result: Result, optimum: number) {
  if (result.status === 'optimal' && result.cost === optimum) return;
  throw new Error(`Expected a proof of ${optimum}, and got ${result.cost} (${result.status})`);
}

const SECTIONS: Record<string, () => void> = {
  table() {
    const rows: Record<string, string>[] = parse(readFileSync(join(folder, 'paper-table.csv')), {
      columns: true,
    });
    printHeader('Instance', 'n', 'K', "Paper's bound", "Paper's optimum", "Paper's time, s", ...OUR_COLUMNS);
    let total = 0;
    for (const { file, vessels, constant, paper_lower_bound, paper_optimum, paper_seconds } of rows) {
      const result = solve(file, { method: 'paper', vessels });
      requireProof(result, Number(paper_optimum) + Number(constant));
      total += result.wall;
      printRow(
        nameOf(file),
        vessels,
        result.constant,
        paper_lower_bound,
        paper_optimum,
        paper_seconds,
        ...ourCells(result),
      );
    }
    console.log(`\nAll ${rows.length} rows, as whole processes: ${total.toFixed(1)} s`);
  },

  blocks() {
    printHeader('Instance', 'n', 'Sizes', 'K', ...OUR_COLUMNS);
    for (const file of ['qaplib/els19.dat', 'qaplib/rou12.dat']) {
      for (const period of [1, 3]) {
        for (const vessels of [7, 8, 9, 10]) {
          const lengths = Array.from({ length: vessels }, (_, at) => 1 + (at % period)).join();
          const result = solve(file, { method: 'paper', vessels, lengths });
          requireProof(result, solve(file, { method: 'dp', vessels, lengths }).cost);
          printRow(
            nameOf(file),
            vessels,
            period === 1 ? 'all 1' : lengths,
            result.constant,
            ...ourCells(result),
          );
        }
      }
    }
  },

  methods() {
    printHeader('Instance', 'n', '`paper`', '`highs`', '`cuts`');
    for (const file of COMPARED) {
      const n = solve(file, { method: 'greedy' }).order.length;
      const cells = ['paper', 'highs', 'cuts'].map((method) => {
        try {
          const { status, wall, gap } = solve(file, { method, 'time-limit': COMPARISON_SECONDS });
          return status === 'optimal' ? `${wall.toFixed(2)} s` : `gap ${(100 * gap).toFixed(1)}%`;
        } catch (error) {
          if ((error as { status?: number }).status === 2) return 'refused';
          throw error;
        }
      });
      printRow(nameOf(file), n, ...cells);
    }
  },
};

if (folder === undefined || requested.some((name) => !(name in SECTIONS))) {
  console.error('Usage: node test/bench/paper.ts INSTANCES [table] [blocks] [methods]');
  process.exit(2);
}
for (const name of requested.length > 0 ? requested : Object.keys(SECTIONS)) SECTIONS[name]();
