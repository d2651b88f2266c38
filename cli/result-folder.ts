import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { AnySolution } from '../library/solving.ts';
import { resultFiles } from '../shared/jobs/result-files.ts';
import type { AnyInstance } from '../shared/seam/problem.ts';
import { writeWhole } from './write-whole.ts';

/** `result.json` goes first and comes back last, so it never stands beside the files of another result. */
export function resultPaths(folder: string): string[] {
  return ['result.json', 'error.json', 'certificate.txt.gz', 'report.html', 'plan.csv'].map((name) =>
    join(folder, name),
  );
}

export async function writeResultFolder(
  folder: string,
  instance: AnyInstance,
  solution: AnySolution,
  title: string,
): Promise<void> {
  const files = await resultFiles(instance, solution, { title, certificate: solution.certificate });
  for (const path of resultPaths(folder)) await rm(path, { force: true });
  for (const { name, body } of files) await writeWhole(join(folder, name), body);
}
