// Usage: node scripts/build.ts [kernel] [functions] [types] [package]; with no names, all of them in a clean dist/.
import { execSync } from 'node:child_process';
import { chmodSync, copyFileSync, globSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { noticesFor } from './notices.ts';

/** The methods' threads, under the names that `workerUrl` looks for. */
const WORKERS = Object.fromEntries(
  globSync('**/worker.ts', { cwd: 'shared/solver' }).map((path) => [
    path.replace(/\.ts$/, '').replace(/[\\/]/g, '-'),
    `shared/solver/${path}`,
  ]),
);

/** Each function's entry points, besides its handler. */
const FUNCTIONS = { intake: {}, solver: WORKERS, result: {}, nightly: {} };

async function bundle(outdir: string, options: BuildOptions): Promise<void> {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    format: 'esm',
    // A package's ES modules, where it has them, since only those can be pruned and split.
    mainFields: ['module', 'main'],
    logLevel: 'warning',
    // Bundled CommonJS packages call require(), which an ES module lacks.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    ...options,
    outdir,
    metafile: true,
  });
  writeFileSync(`${outdir}/THIRD-PARTY-NOTICES.txt`, noticesFor(metafile));
}

const STEPS: Record<string, () => Promise<void>> = {
  async kernel(): Promise<void> {
    await import('./build-kernel.ts');
  },
  /** Each folder is all that its function needs. */
  async functions(): Promise<void> {
    for (const [name, workers] of Object.entries(FUNCTIONS)) {
      await bundle(`dist/functions/${name}`, {
        target: 'node24',
        entryPoints: { index: `functions/${name}/handler.ts`, ...workers },
        outExtension: { '.js': '.mjs' },
      });
    }
    copyFileSync(new URL(import.meta.resolve('highs/runtime')), 'dist/functions/solver/highs.wasm');
  },
  async types(): Promise<void> {
    execSync('tsc --project tsconfig.types.json', { stdio: 'inherit' });
  },
  /** Splitting keeps start-up short: what is behind import() is read only when it is used. */
  async package(): Promise<void> {
    await bundle('dist', {
      target: 'node20',
      entryPoints: { cli: 'cli/main.ts', index: 'library/index.ts', cdk: 'infra/index.ts', ...WORKERS },
      splitting: true,
      minifyWhitespace: true,
      lineLimit: 120,
      external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    });
    chmodSync('dist/cli.js', 0o755);
    await bundle('dist/browser', {
      platform: 'browser',
      target: 'es2023',
      entryPoints: ['library/index.ts'],
      mainFields: ['browser', 'module', 'main'],
      banner: {},
      // Their usual builds take Buffer from Node.
      alias: {
        'csv-parse/sync': 'csv-parse/browser/esm/sync',
        'csv-stringify/sync': 'csv-stringify/browser/esm/sync',
      },
    });
  },
};

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !Object.hasOwn(STEPS, name));
if (unknown) throw new Error(`${unknown} is not one of the steps: ${Object.keys(STEPS).join(', ')}`);
if (requested.length === 0) rmSync('dist', { recursive: true, force: true });
for (const name of requested.length > 0 ? requested : Object.keys(STEPS)) await STEPS[name]();
