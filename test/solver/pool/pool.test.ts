import { execFile } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test, vi } from 'vitest';
import { KernelPool } from '../../../shared/solver/pool/pool.ts';
import { COUNTING_KERNEL, SPIN, TRAP } from './counting-kernel.ts';

test.each([
  ['optimised', []],
  ['baseline', ['--liftoff', '--no-wasm-tier-up', '--no-opt']],
])('in %s code, three threads perform every task of every batch exactly once', async (_, flags) => {
  const args = [...flags, 'test/solver/pool/stress.ts', process.env.SEEDS ?? '100000', '3'];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(Number(stdout)).toBeGreaterThan(0);
});

test.each([
  [TRAP, 'a solver thread failed'],
  [SPIN, 'a solver thread stopped answering'],
])('the wait for a thread that never finishes its task ends in an error: %#', async (phase, message) => {
  const pool = new KernelPool(COUNTING_KERNEL);
  pool.spawn(2);
  pool.post(phase, [0, 1]);
  await vi.waitUntil(() => pool.offered === 0, { timeout: 60_000 });
  expect(() => pool.join()).toThrow(message);
  await pool.close();
});

test("no kernel uses WebAssembly's wait, which Node 20 compiles wrongly", () => {
  const files = globSync('shared/solver/**/kernel/*.ts');
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => readFileSync(file, 'utf8').includes('atomic.wait'))).toEqual([]);
});
