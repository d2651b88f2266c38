import { join } from 'node:path';
import type { AnySolution } from '../library/solving.ts';
import { resultFiles } from '../shared/jobs/result-files.ts';
import type { AnyInstance } from '../shared/seam/problem.ts';
import { isOutOfRoom, replaceFiles } from './write-whole.ts';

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
  const placed = files.map(({ name, body }) => ({ path: join(folder, name), body }));
  await replaceFiles(resultPaths(folder), placed).catch((error) => {
    if (!isOutOfRoom(error)) throw error;
    const message = `${folder}: there is no room for the new plan, so the folder is left as it was (${error.message})`;
    throw new Error(message, { cause: error });
  });
}
