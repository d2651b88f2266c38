import type { Instance } from '../problem/order/instance.ts';
import type { Result } from '../problem/order/result.ts';
import { printableJson } from '../report/printable.ts';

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
  instance: Instance,
  result: Result,
  { title, certificate }: { title: string; certificate?: Uint8Array },
): Promise<ResultFile[]> {
  // Loaded on demand, since most runs of `solve` write no files.
  const { planCsv } = await import('../formats/order/plan-csv.ts');
  const { reportHtml } = await import('../report/order/report.ts');
  return [
    textFile('plan.csv', 'text/csv', planCsv(result)),
    textFile('report.html', 'text/html', reportHtml(instance, result, title)),
    ...(certificate
      ? [{ name: 'certificate.txt.gz', contentType: 'application/gzip', body: certificate }]
      : []),
    textFile('result.json', 'application/json', `${printableJson(result)}\n`),
  ];
}
