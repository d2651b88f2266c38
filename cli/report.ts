import { dirname, join } from 'node:path';
import { atPath } from '../library/files.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { Options } from '../shared/problem/options.ts';
import type { BaseResult } from '../shared/problem/result.ts';
import { printable } from '../shared/report/printable.ts';
import { papersOf, problemOf } from '../shared/seam/choose.ts';
import { prepareToWrite } from './destinations.ts';
import { print } from './output.ts';
import { readSolved } from './solved.ts';
import { writeWhole } from './write-whole.ts';

export interface ReportFlags {
  readonly line: string;
  readonly out?: string;
}

const LONGEST_NAME = 60;

export async function writeLineReport(
  file: string,
  folder: string,
  options: Options,
  { line, out }: ReportFlags,
): Promise<void> {
  const { instance, result: claim } = await readSolved(file, folder, options);
  const papers = papersOf(instance);
  // The file may have been edited since it was solved.
  const result = await problemOf(instance)
    .salvage(instance, claim as BaseResult)
    .catch(({ message }: Error) => {
      throw new InputError({ place: folder, cause: `its result does not fit ${file}: ${message}` });
    });
  const page = await papers.lineReportHtml(instance, result, line);
  const path =
    out ?? join(folder, `report-${line.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, LONGEST_NAME)}.html`);
  await prepareToWrite(dirname(path), [path], file);
  await atPath(path, () => writeWhole(path, new TextEncoder().encode(page)));
  print(printable(`The report for ${line} is in ${path}`));
}
