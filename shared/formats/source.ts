import type { GraphFormatName, ReadOptions, SolveOptions } from '../problem/options.ts';
import type { ColumnsRead } from '../problem/result.ts';
import { detectTextFormat, isWorkbook } from './detect.ts';
import { Findings } from './findings.ts';
import { checkByteCount, LIMITS } from './limits.ts';
import type { Sheet } from './table/sheet.ts';
import { decodeText } from './text.ts';

export interface ReadRequest {
  /** The file's name. The content decides the format; the name only helps to word a refusal. */
  readonly name?: string;
  /** These beat the file's own values. */
  readonly options?: ReadOptions;
  /** The file's own values beat these. */
  readonly defaults?: ReadOptions;
}

export interface Upload<Instance> {
  readonly instance: Instance;
  /** The file's own. */
  readonly options: SolveOptions;
  /** Passing these as options reads the file the same way again. */
  readonly readOptions: ReadOptions;
  readonly columns?: ColumnsRead;
  /** What is legal but suspicious. */
  readonly warnings: string[];
}

type Content =
  | { readonly kind: 'json'; readonly format: 'json'; readonly value: unknown }
  | { readonly kind: 'sheets'; readonly format: 'csv' | 'tsv' | 'xlsx'; readonly sheets: readonly Sheet[] }
  /** Without a stated format, only the count of the numbers tells which it is. */
  | {
      readonly kind: 'numbers';
      readonly format?: 'row-layout' | 'qaplib' | GraphFormatName;
      readonly text: string;
    };

/** A file, parsed once. No reader changes it, so either problem's may try it after the other's. */
export type Source = Content & { readonly warnings: readonly string[] };

/** For each key, the value of the first source that has one. */
export function firstOf<T extends object>(
  keys: readonly (keyof T)[],
  ...sources: (T | undefined)[]
): Partial<T> {
  const chosen: Partial<T> = {};
  for (const key of keys) {
    const source = sources.find((candidate) => candidate?.[key] !== undefined);
    if (source) chosen[key] = source[key];
  }
  return chosen;
}

export function encodingOf({ options, defaults }: ReadRequest): string | undefined {
  return options?.encoding ?? (options?.terminal ?? defaults?.terminal)?.encoding ?? defaults?.encoding;
}

/** Parsers that need a library are loaded on demand, to keep start-up short. */
async function parse(bytes: Uint8Array, request: ReadRequest, findings: Findings): Promise<Content> {
  const { name = '', options, defaults } = request;
  const stated = options?.format ?? defaults?.format;
  const workbook = isWorkbook(bytes);
  if (workbook && stated !== undefined && stated !== 'xlsx') {
    findings.fail('file', `is a workbook, but the format option says ${stated}`);
  }
  if (workbook || stated === 'xlsx') {
    const { readSheets } = await import('./workbook/workbook.ts');
    return { kind: 'sheets', format: 'xlsx', sheets: readSheets(bytes) };
  }
  const text = decodeText(bytes, findings, encodingOf(request));
  if (text.trim() === '') findings.fail('file', 'is empty');
  const format = stated ?? detectTextFormat(text, name);
  if (format === 'json') {
    const { parseJson } = await import('./json/syntax.ts');
    return { kind: 'json', format, value: parseJson(text) };
  }
  if (format === 'csv' || format === 'tsv') {
    const { parseTextTable } = await import('./table/text-table.ts');
    return { kind: 'sheets', format, sheets: [parseTextTable(text)] };
  }
  return { kind: 'numbers', format, text };
}

/** @throws InputError for a file that is too large, damaged, or of no known format. */
export async function readSource(bytes: Uint8Array, request: ReadRequest = {}): Promise<Source> {
  checkByteCount(bytes.length, LIMITS.fileBytes, 'file');
  const findings = new Findings();
  const content = await parse(bytes, request, findings);
  return { ...content, warnings: findings.warnings };
}
