import type { BaseResult } from '../problem/result.ts';
import { printableJson } from '../report/printable.ts';
import { problemOf } from '../seam/choose.ts';
import type { AnyInstance } from '../seam/problem.ts';

export interface ResultFile {
  readonly name: string;
  readonly contentType: string;
  readonly body: Uint8Array;
}

function textFile(name: string, mediaType: string, text: string): ResultFile {
  return { name, contentType: `${mediaType}; charset=utf-8`, body: new TextEncoder().encode(text) };
}

/** The files of a result folder, in the order to write them: `result.json` last, as the sign that all are there. */
export async function resultFiles(
  instance: AnyInstance,
  result: BaseResult,
  { title, certificate }: { title: string; certificate?: Uint8Array },
): Promise<ResultFile[]> {
  const problem = problemOf(instance);
  return [
    textFile('plan.csv', 'text/csv', await problem.planCsv(instance, result)),
    textFile('report.html', 'text/html', await problem.reportHtml(instance, result, title)),
    ...(certificate
      ? [{ name: 'certificate.txt.gz', contentType: 'application/gzip', body: certificate }]
      : []),
    textFile('result.json', 'application/json', `${printableJson(result)}\n`),
  ];
}
