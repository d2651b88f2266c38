// Usage: node test/bench/reading.ts [VESSELS…]
// Times each reader on a full matrix, on Linux. Each step of the default sizes has ten times the cells.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readUpload } from '../../shared/formats/read.ts';

const DEFAULT_SIZES = [100, 316, 1000];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { form: { type: 'string', multiple: true }, read: { type: 'string' }, after: { type: 'string' } },
});

/** Runs in a process of its own, so that the peak is this file's. A tiny file first loads the reader. */
async function measure(tiny: string, path: string) {
  await readUpload(readFileSync(tiny));
  const peakKiB = () => Number(readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)?.[1]);
  const before = peakKiB();
  const started = performance.now();
  await readUpload(readFileSync(path));
  const milliseconds = performance.now() - started;
  return `${milliseconds.toFixed(0)} ms, ${((peakKiB() - before) / 1024).toFixed(0)} MiB`;
}

async function compare(sizes: number[]) {
  const { WRITERS } = await import('../formats/support.ts');
  const { generatedInstance } = await import('../support/instances.ts');
  const folder = mkdtempSync(join(tmpdir(), 'berthwise-reading-'));
  const [tiny, path] = ['tiny', 'file'].map((name) => join(folder, name));
  console.log(
    `| form | ${sizes.map((n) => `${n} vessels`).join(' | ')} |\n|---|${'---|'.repeat(sizes.length)}`,
  );
  try {
    for (const form of values.form ?? Object.keys(WRITERS)) {
      writeFileSync(tiny, await WRITERS[form](generatedInstance(3, 1)));
      const cells = [];
      for (const n of sizes) {
        writeFileSync(path, await WRITERS[form](generatedInstance(n, 1)));
        const command = [import.meta.filename, '--after', tiny, '--read', path];
        const figures = execFileSync(process.execPath, command, { encoding: 'utf8' }).trim();
        cells.push(`${figures} (${(statSync(path).size / 1e6).toFixed(2)} MB)`);
      }
      console.log(`| ${form} | ${cells.join(' | ')} |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (values.read && values.after) console.log(await measure(values.after, values.read));
else await compare(positionals.length > 0 ? positionals.map(Number) : DEFAULT_SIZES);
