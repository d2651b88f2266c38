// The architecture, as rules about who may import what.
import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const CORE = ['shared/problem', 'shared/formats', 'shared/solver', 'shared/report', 'shared/checker'];
const AWS = /aws|middy|cdk|^constructs$/;
const CDK = /cdk|^constructs$/;
const AWS_OR_IO = new RegExp(`${AWS.source}|^(node:)?(fs|net|tls|https?|http2|dgram|dns|child_process)\\b`);
const ANY = /./;

/** By folder: what it may import besides itself, and the packages that it may not. The first match counts. */
const RULES: Record<string, { paths: string[]; banned: RegExp; typesOnly?: boolean }> = {
  'shared/problem': { paths: [], banned: ANY },
  'shared/platform': { paths: [], banned: AWS_OR_IO },
  'shared/formats': { paths: ['shared/problem'], banned: AWS_OR_IO },
  'shared/solver': { paths: ['shared/problem', 'shared/platform'], banned: AWS_OR_IO },
  'shared/report': { paths: ['shared/problem'], banned: AWS_OR_IO },
  'shared/checker': { paths: ['shared/problem'], banned: /^(?!#platform$)/, typesOnly: true },
  'shared/seam': { paths: CORE, banned: AWS_OR_IO },
  'shared/jobs': {
    paths: ['shared/problem', 'shared/formats', 'shared/report', 'shared/seam'],
    banned: AWS_OR_IO,
  },
  'shared/adapters/local': { paths: ['shared/problem', 'shared/jobs'], banned: AWS },
  'shared/adapters/aws': { paths: ['shared/problem', 'shared/jobs'], banned: CDK },
  library: { paths: [...CORE, 'shared/seam'], banned: AWS },
  functions: { paths: [...CORE, 'shared/seam', 'shared/jobs', 'shared/adapters/aws'], banned: CDK },
  cli: { paths: ['shared', 'library', 'functions', 'package.json'], banned: CDK },
  infra: {
    paths: ['shared/problem', 'shared/formats', 'shared/jobs', 'functions/environment.ts'],
    banned: /^@aws-sdk/,
  },
};

const IMPORT = /^(?:import|export)( type)? [^;']*from '([^']+)'|(?:^import |\bimport\()'([^']+)'/gm;
const isIn = (path: string, folder: string) => `${path}/`.startsWith(`${folder}/`);

const problemIn = (path: string) => /^shared\/\w+\/(order|schedule)\//.exec(path)?.[1];

/** Where the two problems meet: the seam, the choice of reader, the guessers, the published schemas and the library's types. */
const MEETING_PLACES = [
  'shared/seam',
  'shared/formats/read.ts',
  'shared/formats/guess',
  'shared/formats/json/published.ts',
];
const NAMES_TYPES = ['library/index.ts', 'library/types.ts'];

/** Orders and schedules are siblings: neither imports the other, and what they share imports neither. */
function keepsProblemsApart(file: string, target: string, typeOnly: boolean) {
  const problem = problemIn(target);
  if (!problem || problem === problemIn(file)) return true;
  return MEETING_PLACES.some((place) => isIn(file, place)) || (typeOnly && NAMES_TYPES.includes(file));
}

function forbiddenImports(file: string, source: string) {
  const folder = Object.keys(RULES).find((name) => isIn(file, name));
  if (!folder) return ['(no rule covers this file)'];
  const { paths, banned, typesOnly } = RULES[folder];
  return [...source.matchAll(IMPORT)].flatMap(([, type, named, bare]) => {
    const specifier = named ?? bare;
    if (!specifier.startsWith('.')) return banned.test(specifier) ? [specifier] : [];
    const target = posix.join(posix.dirname(file), specifier);
    const allowed =
      isIn(target, folder) || (paths.some((path) => isIn(target, path)) && (type || !typesOnly));
    return allowed && keepsProblemsApart(file, target, Boolean(type)) ? [] : [specifier];
  });
}

test('every source file keeps to the rules of its folder', () => {
  const files = globSync('{cli,functions,infra,library,shared}/**/*.ts').map((file) =>
    file.replaceAll('\\', '/'),
  );
  const breaches = files.flatMap((file) =>
    forbiddenImports(file, readFileSync(file, 'utf8')).map((specifier) => `${file} imports ${specifier}`),
  );
  expect(files).toContain('shared/checker/order/verify.ts');
  expect(breaches).toEqual([]);
});

test.each([
  ['shared/problem/a.ts', "import { z } from 'zod';"],
  ['shared/formats/a.ts', "export { Run } from '../solver/run.ts';"],
  ['shared/solver/a.ts', "import {\n  readFile,\n} from 'node:fs/promises';"],
  ['shared/report/a.ts', "import type { Run } from '../solver/run.ts';"],
  ['shared/checker/a.ts', "import { costOf } from '../problem/cost.ts';"],
  ['shared/jobs/a.ts', "const sdk = await import('@aws-sdk/client-s3');"],
  ['library/a.ts', "import '../shared/adapters/aws/s3-store.ts';"],
  ['shared/solver/order/a.ts', "import { modelOf } from '../schedule/model.ts';"],
  ['shared/report/schedule/a.ts', "import type { Plan } from '../../problem/order/plan.ts';"],
  ['shared/formats/a.ts', "import { readOrder } from './order/read.ts';"],
  ['functions/a.ts', "import type { Schedule } from '../shared/problem/schedule/schedule.ts';"],
  ['shared/new/a.ts', ''],
])('the rules catch a breach in %s', (file, source) => {
  expect(forbiddenImports(file, source)).toHaveLength(1);
});

test('the guessers have one way in', () => {
  const outsiders = globSync('shared/**/*.ts').filter((file) => !file.includes('guess'));
  expect(outsiders.filter((file) => /guess\/(?!guess\.ts)/.test(readFileSync(file, 'utf8')))).toEqual([]);
});

test('no imports run in a circle, not even those of types', () => {
  const importsOf = (file: string) =>
    [...readFileSync(file, 'utf8').matchAll(IMPORT)]
      .map(([, , named, bare]) => named ?? bare)
      .filter((specifier) => /^\..*\.ts$/.test(specifier) && !specifier.includes('generated'))
      .map((specifier) => posix.join(posix.dirname(file), specifier));
  const done = new Set<string>();
  const circlesFrom = (file: string, path: string[]): string[] => {
    if (path.includes(file)) return [path.slice(path.indexOf(file)).join(' → ')];
    if (done.has(file)) return [];
    done.add(file);
    return importsOf(file).flatMap((next) => circlesFrom(next, [...path, file]));
  };
  const files = globSync('{cli,functions,infra,library,shared}/**/*.ts');
  expect(files.flatMap((file) => circlesFrom(file.replaceAll('\\', '/'), []))).toEqual([]);
});
