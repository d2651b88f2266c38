// Installs the package as its users do, outside the checkout, and uses every part of it.
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

const checkout = resolve('.');
const root = mkdtempSync(join(tmpdir(), 'berthwise-install-'));
const NODES = { 20: join(root, 'node20/node_modules/node/bin/node'), 24: process.execPath };
const PACKAGE = 'node_modules/berthwise';

// Without the checkout's own tools, which npm has put on the path.
const PATH = (process.env.PATH ?? '').split(delimiter).filter((dir) => !dir.startsWith(checkout));
const env = { ...process.env, PATH: PATH.join(delimiter), AWS_EC2_METADATA_DISABLED: 'true' };

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

const install = (cwd: string, ...specs: string[]) =>
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);

function project(name: string) {
  const dir = join(root, name);
  mkdirSync(dir);
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ type: 'module', allowScripts: { node: true } }));
  return dir;
}

const SOURCES = {
  async 'npm pack'() {
    await run(checkout, 'npm', 'pack', '--pack-destination', root);
    return join(root, `berthwise-${manifest.version}.tgz`);
  },
  /** A repository of the files as they are now, committed or not. */
  async 'a git URL'() {
    const repository = join(root, 'repository');
    const filter = (path: string) => !['.git', 'node_modules', 'dist'].includes(relative(checkout, path));
    cpSync(checkout, repository, { recursive: true, filter });
    const git = (...args: string[]) =>
      run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-gpg-sign', '--message', 'Test');
    return `git+${pathToFileURL(repository)}`;
  },
};

const CALLS = 'Vessel,LOA,ETA,Hours\nAurora,300,2026-03-02 06:00,4\nBirch,200,2026-03-02 07:00,9\n';

const LIBRARY_USE = `
import { evaluate, readInstance, type Solution, solve, verify } from 'berthwise';
const instance = await readInstance('${PACKAGE}/examples/paper.json');
const solution: Solution = await solve(instance, { method: 'cuts' });
// @ts-expect-error Were the types lost, anything would pass.
const wrong: string = solution.cost;
console.log(JSON.stringify([wrong, (await evaluate(instance, solution.order)).cost, (await verify(instance, solution)).valid]));
`;

const CONSTRUCT_USE = `
import { App, Duration, Stack } from 'aws-cdk-lib';
import { Berthwise, type BerthwiseProps } from 'berthwise/cdk';
const app = new App({ outdir: 'cdk.out' });
const props: BerthwiseProps = { slice: Duration.seconds(30), defaults: { method: 'cuts' } };
new Berthwise(new Stack(app, 'Port'), 'Berthwise', props);
app.synth();
`;

/** Compiles with every declaration checked, so that a type from a package that users lack is an error. */
async function compile(dir: string, name: string, source: string, ...flags: string[]) {
  writeFileSync(join(dir, name), source);
  const tsc = join(checkout, 'node_modules/typescript/bin/tsc');
  await run(
    dir,
    process.execPath,
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    ...flags,
    name,
  );
}

beforeAll(async () => {
  const packages = Object.entries(SOURCES).map(async ([source, spec]) =>
    install(project(source), await spec()),
  );
  await Promise.all([install(project('node20'), 'node@20'), ...packages]);
  expect(await run(root, NODES[20], '--version')).toMatch(/^v20\./);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const dir = join(root, source);
  const example = (name: string) => join(dir, PACKAGE, 'examples', name);

  test('it brings HiGHS and nothing else, and the licences of what it bundles', () => {
    const packages = readdirSync(join(dir, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(packages).toEqual(['berthwise', 'highs']);
    const notices = readFileSync(join(dir, PACKAGE, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    expect(notices).toMatch(/^commander .*\(MIT\)\n\n[^=]*Permission is hereby granted/m);
  });

  test('the command is on the path', async () => {
    expect(await run(dir, join(dir, 'node_modules/.bin/berthwise'), '--version')).toBe(
      `${manifest.version}\n`,
    );
  });

  describe.each(Object.entries(NODES))('on Node %s', (version, node) => {
    const berthwise = (...args: string[]) => run(dir, node, 'node_modules/.bin/berthwise', ...args);

    test.each(['auto', 'cuts', 'paper'])('the command solves an example by %s', async (method) => {
      const answer = await berthwise('solve', example('paper.json'), '--json', '--method', method);
      expect(JSON.parse(answer)).toMatchObject({ status: 'optimal', cost: 7950 });
    });

    test.each(['waiting', 'highs'])('the command proves a schedule by %s', async (method) => {
      writeFileSync(join(dir, 'calls.csv'), CALLS);
      const flags = ['--quay-length', '400', '--time-zone', 'Europe/Rome', '--method', method];
      const answer = await berthwise('solve', 'calls.csv', '--json', ...flags);
      expect(JSON.parse(answer)).toMatchObject({ status: 'optimal', waiting: 3 });
    });

    test('the command runs a folder, and verifies its results', async () => {
      const folder = join(dir, `bucket-${version}`);
      const names = ['template.xlsx', 'port-35.csv'];
      for (const name of names) cpSync(example(name), join(folder, 'inbox', name));
      await berthwise('run', folder);
      for (const name of names) {
        expect(await berthwise('verify', example(name), join(folder, 'results', name))).toContain(
          'proven optimal',
        );
      }
    });

    test('the command loads the AWS SDK, and says in one line that it has no credentials', async () => {
      const bare = { HOME: dir, AWS_EC2_METADATA_DISABLED: 'true', AWS_ENDPOINT_URL: 'http://127.0.0.1:1' };
      const args = ['node_modules/.bin/berthwise', 'status', '--bucket', 'none'];
      await expect(promisify(execFile)(node, args, { cwd: dir, env: bare })).rejects.toMatchObject({
        stderr: expect.stringMatching(/^error: no AWS credentials.*\n$/),
      });
    });

    test('the library imports, with its types', async () => {
      await compile(dir, 'library.ts', LIBRARY_USE);
      expect(JSON.parse(await run(dir, node, 'library.js'))).toEqual([7950, 7950, true]);
    });
  });
});

describe('with the CDK beside it', () => {
  const dir = join(root, 'npm pack');
  const peers = Object.entries(manifest.peerDependencies).map(([name, range]) => `${name}@${range}`);
  beforeAll(async () => void (await install(dir, ...peers)));

  // `cdk init` makes a CommonJS project.
  test.each([
    ['app.mts', 'app.mjs'],
    ['app.cts', 'app.cjs'],
  ])('the construct synthesizes from %s, with the bundles that were installed', async (name, compiled) => {
    const out = join(dir, 'cdk.out');
    rmSync(out, { recursive: true, force: true });
    await compile(dir, name, CONSTRUCT_USE, '--skipLibCheck');
    await run(dir, NODES[20], compiled);
    const assets = readdirSync(out).filter((asset) => existsSync(join(out, asset, 'index.mjs')));
    expect(assets).toHaveLength(4);
    expect(assets.filter((asset) => existsSync(join(out, asset, 'highs.wasm')))).toHaveLength(1);
  });
});
