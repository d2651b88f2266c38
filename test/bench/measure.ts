import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';

const SAMPLE_EVERY_MS = 25;

export interface Measurement {
  readonly seconds: number;
  /** The kernel's high-water mark at the last sample; 0 where there is no /proc. */
  readonly peakMiB: number;
  readonly output: string;
}

/** Runs one whole process, which must end with one of `statuses`. */
export async function measure(
  program: string,
  args: string[],
  { cwd, statuses = [0] }: { cwd?: string; statuses?: number[] } = {},
): Promise<Measurement> {
  const started = performance.now();
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  let peakMiB = 0;
  const sampler = setInterval(async () => {
    const status = await readFile(`/proc/${child.pid}/status`, 'utf8').catch(() => '');
    peakMiB = Math.max(peakMiB, Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024);
  }, SAMPLE_EVERY_MS);
  const [output, errors, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  clearInterval(sampler);
  if (!statuses.includes(status) || (status !== 0 && !output))
    throw new Error(`${[program, ...args].join(' ')} exited with ${status}\n${errors}`);
  return { seconds: (performance.now() - started) / 1000, peakMiB, output };
}

export const geometricMean = (values: readonly number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);

export function printHeader(...cells: string[]) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
