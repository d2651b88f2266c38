// The licences of the packages whose code ends up in a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

const NOTICE_FILE = /^(licen[cs]e|copying|notice|third[-_]?party)/i;
const RULE = '='.repeat(80);

function packageOf(source: string): string | undefined {
  // The compiled kernel holds parts of its compiler's standard library.
  if (source.endsWith('kernel.generated.ts')) return 'node_modules/assemblyscript';
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0];
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (texts.length === 0)
    texts.push(`By ${author?.name ?? author ?? 'its authors'}. The package has no licence file.`);
  return [`${RULE}\n${name} ${version} (${license})`, ...texts].join('\n\n');
}

export function noticesFor({ outputs }: Metafile): string {
  const sources = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(sources.flatMap((source) => packageOf(source) ?? []));
  const notices = new Set([...folders].sort().map(noticeOf));
  return `${['The files in this folder hold code from these packages.', ...notices].join('\n\n')}\n`;
}
