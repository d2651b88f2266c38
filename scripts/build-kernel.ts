// Compiles each method's kernel to WebAssembly, and embeds it in a module beside it so that every bundle carries it.
import { globSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const FLAGS =
  `-O3 --noAssert --runtime stub --enable simd --initialMemory 1 --maximumMemory 32768 --disableWarning 112
  --outFile kernel.wasm`.split(/\s+/);
/** For a kernel that a pool drives. Any other has a memory of its own, and so runs in a browser too. */
const POOLED = '--enable threads --importMemory --sharedMemory --noExportMemory'.split(' ');

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isCurrent(folder: string): boolean {
  const sources = [...globSync(`${folder}/**/*.ts`), 'scripts/build-kernel.ts', 'package-lock.json'];
  return sources.every((source) => changedAt(source) < changedAt(`${folder}.generated.ts`));
}

for (const entry of globSync('shared/solver/**/kernel/index.ts')) {
  if (isCurrent(dirname(entry))) continue;
  const { default: asc } = await import('assemblyscript/asc');
  const isPooled = readFileSync(entry, 'utf8').includes('export function perform');
  const { error } = await asc.main([entry, ...FLAGS, ...(isPooled ? POOLED : [])], {
    stderr: process.stderr,
    writeFile(_name: string, wasm: Uint8Array | string): void {
      const source = `export const KERNEL_BASE64: string =\n  '${Buffer.from(wasm).toString('base64')}';\n`;
      writeFileSync(`${dirname(entry)}.generated.ts`, source);
    },
  });
  if (error) throw error;
}
