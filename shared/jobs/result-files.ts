import type { BaseResult } from '../problem/result.ts';
import { printableJson } from '../report/printable.ts';
import { problemOf } from '../seam/choose.ts';
import type { AnyInstance } from '../seam/problem.ts';

export interface ResultFile {
  readonly name: string;
  readonly contentType: string;
  readonly body: Uint8Array;
}

/** In the order to write them: `result.json` last, as the sign that all are there. */
export const CONTENT_TYPES = {
  'plan.csv': 'text/csv; charset=utf-8',
  'plan.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'chart.svg': 'image/svg+xml; charset=utf-8',
  'report.html': 'text/html; charset=utf-8',
  'certificate.txt.gz': 'application/gzip',
  'result.json': 'application/json; charset=utf-8',
} as const;
type FileName = keyof typeof CONTENT_TYPES;

interface Edition {
  readonly title: string;
  /** Without `plan.xlsx` and `chart.svg`. */
  readonly isBrief?: boolean;
  readonly certificate?: Uint8Array;
}

/** The time of issue, for a result that has papers. It is in the result, so that all of them show the same. */
export function issueOf(result: BaseResult, time: number): { issuedAt?: string } {
  return problemOf(result).papers ? { issuedAt: new Date(time).toISOString() } : {};
}

/** The files of a result folder, in the order to write them. */
export async function resultFiles(
  instance: AnyInstance,
  result: BaseResult,
  { title, isBrief, certificate }: Edition,
): Promise<ResultFile[]> {
  const problem = problemOf(instance);
  const papers = isBrief ? undefined : problem.papers;
  const contents: Record<FileName, string | Uint8Array | undefined> = {
    'plan.csv': await problem.planCsv(instance, result),
    'plan.xlsx': await papers?.planXlsx(instance, result),
    'chart.svg': await papers?.chartSvg(instance, result, title),
    'report.html': await problem.reportHtml(instance, result, title),
    'certificate.txt.gz': certificate,
    'result.json': `${printableJson(result)}\n`,
  };
  return Object.entries(CONTENT_TYPES).flatMap(([name, contentType]) => {
    const content = contents[name as FileName];
    const body = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    return body ? { name, contentType, body } : [];
  });
}
