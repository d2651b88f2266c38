// What every suite does: choose cases, run the built command on one, and judge its answer.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Verdict } from '../../shared/checker/verdict.ts';
import type { BaseResult } from '../../shared/problem/result.ts';
import type { ScheduleResult } from '../../shared/problem/schedule/result.ts';
import { percentText } from '../../shared/report/numbers.ts';
import { type Case, listedCases } from './cases.ts';
import { geometricMean, type Measurement, measure } from './measure.ts';

const CLI = join(import.meta.dirname, '../../dist/cli.js');

/** The command line, with the suite's defaults for whatever it leaves out. */
export interface Bench {
  readonly instances?: string;
  readonly baselines?: string;
  readonly python?: string;
  readonly against?: string;
  readonly only: string;
  readonly vessels: string;
  readonly withBaseline?: boolean;
  readonly generated?: boolean;
  readonly threads: string[];
  readonly method: string;
  readonly timeLimit: number;
  readonly gap: number;
  readonly seed: number;
  readonly verify: boolean;
  readonly scratch: string;
}

export interface Suite {
  readonly about: string;
  readonly defaults: Pick<Bench, 'timeLimit'> & Partial<Bench>;
  run(bench: Bench): Promise<void>;
}

export function chosen({ only, vessels: sizes }: Bench, cases: readonly Case[]): Case[] {
  const [fewest, most = fewest] = sizes.split('-').map(Number);
  return cases.filter(
    ({ name, vessels }) => new RegExp(only).test(name) && vessels >= fewest && vessels <= most,
  );
}

/** The chosen cases of one folder within the instances' folder. */
export function collection(bench: Bench, folder: string): Case[] {
  if (bench.instances === undefined) throw new Error('this suite needs the folder of instances');
  return chosen(bench, listedCases(join(bench.instances, folder)));
}

export interface Run extends Measurement {
  /** An order's has only the fields that the two share. */
  readonly result: BaseResult & Partial<Omit<ScheduleResult, keyof BaseResult>>;
  /** Holds its files, if it was verified. */
  readonly folder: string;
  readonly check?: Measurement & Verdict;
}

/** One whole process. To be verified it also writes its report and certificate, and that is part of its time. */
export async function solve(
  bench: Bench,
  { path, listed }: Case,
  more: Record<string, unknown> = {},
): Promise<Run> {
  const { method, gap, seed, timeLimit, threads, verify } = bench;
  const folder = mkdtempSync(join(bench.scratch, 'result-'));
  const flags = {
    ...{ method, gap, seed, 'time-limit': timeLimit, threads: threads[0] },
    ...(listed.clearance ? { clearance: listed.clearance } : {}),
    ...(verify && { out: folder }),
    ...more,
  };
  const words = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const run = await measure(process.execPath, [CLI, 'solve', path, '--json', ...words]);
  const solved = { ...run, folder, result: JSON.parse(run.output) };
  if (!verify) return solved;
  const check = await measure(process.execPath, [CLI, 'verify', path, folder, '--json'], {
    statuses: [0, 1],
  });
  return { ...solved, check: { ...check, ...JSON.parse(check.output) } };
}

/** Says what is wrong in the table, and makes the benchmark fail. */
export function wrong(cause: string): string {
  process.exitCode = 1;
  return `WRONG: ${cause}`;
}

/** Listed values may be rounded. */
export const exceeds = (a = -Infinity, b = Infinity) => a - b > 1e-12 * Math.abs(b) + 1e-9;

export function faultOf({ result, check }: Run, { listed, isOptimum }: Case): string | undefined {
  const bounds = [isOptimum ? listed.value : undefined, listed.record_bound, listed.our_bound];
  if (check && !check.valid) return wrong('verify refuses it');
  if (exceeds(result.lowerBound, listed.value)) return wrong('the bound is above a known plan');
  if (bounds.some((bound) => exceeds(bound, result.cost))) return wrong('the cost is below a known bound');
  if (exceeds(result.waitingBound, listed.least_waiting) || exceeds(listed.least_waiting, result.waiting)) {
    return wrong('the least waiting is another');
  }
}

export const gapCell = (gap: number) => `gap ${percentText(gap, Math.ceil)}`;

export function outcomeOf(run: Run, each: Case): string {
  const { status, gap } = run.result;
  const unconfirmed = run.check && !run.check.boundConfirmed ? ', unchecked' : '';
  return faultOf(run, each) ?? (status === 'optimal' ? 'proven' : gapCell(gap)) + unconfirmed;
}

/** "+1.2%", "−5%" or "same". */
export function against(cost: number, other?: number): string {
  if (other === undefined) return '';
  if (!exceeds(cost, other) && !exceeds(other, cost)) return 'same';
  return `${cost > other ? '+' : '−'}${other === 0 ? cost : percentText(Math.abs(cost / other - 1), Math.round)}`;
}

export function printRatios(subject: string, ratios: readonly number[]) {
  if (ratios.length === 0) return;
  const [mean, least, most] = [geometricMean(ratios), Math.min(...ratios), Math.max(...ratios)].map((ratio) =>
    ratio.toFixed(2),
  );
  console.log(`\n${subject}: ${mean}× in geometric mean over ${ratios.length}, from ${least}× to ${most}×.`);
}
