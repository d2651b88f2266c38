// Usage: node scripts/build.ts [kernel] [package] [functions] [types]; with no names, everything.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';

const FUNCTIONS = ['intake', 'solver', 'result', 'nightly'];
const MIP_WORKER = { 'mip-worker': 'shared/solver/mip/worker.ts' };

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
  // Bundled CommonJS packages call require(), which an ES module lacks.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

const present = (entries: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).filter(([, source]) => existsSync(source)));

const STEPS: Record<string, () => Promise<void>> = {
  async kernel(): Promise<void> {
    if (existsSync('scripts/build-kernel.ts')) execFileSync(process.execPath, ['scripts/build-kernel.ts']);
  },
  async package(): Promise<void> {
    await build({
      ...COMMON,
      target: 'node20',
      entryPoints: present({
        cli: 'cli/main.ts',
        index: 'library/index.ts',
        cdk: 'infra/index.ts',
        ...MIP_WORKER,
      }),
      splitting: true,
      external: ['highs', '@aws-sdk/*', 'aws-cdk-lib', 'constructs', 'cdk-nag'],
      outdir: 'dist',
    });
    if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);
  },
  async functions(): Promise<void> {
    for (const name of FUNCTIONS) {
      const entryPoints = present({
        index: `functions/${name}/handler.ts`,
        ...(name === 'solver' && MIP_WORKER),
      });
      const outExtension = { '.js': '.mjs' };
      await build({
        ...COMMON,
        target: 'node24',
        entryPoints,
        outdir: `dist/functions/${name}`,
        outExtension,
      });
    }
    copyFileSync(new URL(import.meta.resolve('highs/runtime')), 'dist/functions/solver/highs.wasm');
  },
  async types(): Promise<void> {
    execFileSync('tsc', ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'], {
      stdio: 'inherit',
    });
  },
};

const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : Object.keys(STEPS)) await STEPS[name]();
