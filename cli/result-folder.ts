import { join } from 'node:path';
import type { AnySolution } from '../library/solving.ts';
import { resultFiles } from '../shared/jobs/result-files.ts';
import { problemOf } from '../shared/seam/choose.ts';
import type { AnyInstance } from '../shared/seam/problem.ts';
import { isOutOfRoom, replaceFiles } from './write-whole.ts';

/**
 * `result.json` goes first and comes back last, so it never stands beside the files of another result. An order
 * has no papers, so files of those names may be the user's own.
 */
export function resultPaths(folder: string, instance: AnyInstance): string[] {
  const papers = problemOf(instance).papers ? ['plan.xlsx', 'chart.svg'] : [];
  return ['result.json', 'error.json', 'certificate.txt.gz', 'report.html', 'plan.csv', ...papers].map(
    (name) => join(folder, name),
  );
}

export async function writeResultFolder(
  folder: string,
  instance: AnyInstance,
  solution: AnySolution,
  title: string,
): Promise<void> {
  const files = await resultFiles(instance, solution, {
    title,

    certificate: solution.certificate,
  });
  const placed = files.map(({ name, body }) => ({ path: join(folder, name), body }));
  await replaceFiles(resultPaths(folder, instance), placed).catch((error) => {
    if (!isOutOfRoom(error)) throw error;
    const message = `${folder}: there is no room for the new plan, so the folder is left as it was (${error.message})`;
    throw new Error(message, { cause: error });
  });
}
