// Compiles the cut rounds' kernel to WebAssembly, and embeds it in a module so that every bundle carries it.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS =
  `-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --noExportMemory
  --initialMemory 1 --maximumMemory 32768 --disableWarning 112 --outFile kernel.wasm`.split(/\s+/);

const { error } = await asc.main(['shared/solver/cuts/kernel/index.ts', ...FLAGS], {
  stderr: process.stderr,
  writeFile(_name: string, wasm: Uint8Array | string): void {
    const source = `export const KERNEL_BASE64: string =\n  '${Buffer.from(wasm).toString('base64')}';\n`;
    writeFileSync('shared/solver/cuts/kernel.generated.ts', source);
  },
});
if (error) throw error;
