import { gzipSync } from 'node:zlib';
import type { SolveOptions } from '../../../shared/problem/options.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { Run } from '../../../shared/solver/order/run.ts';

export const gzipped = (lines: string[]) => gzipSync(`${lines.join('\n')}\n`);

export async function solved(instance: Instance, options: SolveOptions) {
  const run = await Run.open(instance, { threads: 1, ...options });
  try {
    await run.advance();
    return { result: run.result(), certificate: await run.certificate() };
  } finally {
    await run.close();
  }
}
