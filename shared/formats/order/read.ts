import type { FormatName, ReadOptions, SolveOptions } from '../../problem/options.ts';
import type { Instance } from '../../problem/order/instance.ts';
import { detectTextFormat, isWorkbook } from '../detect.ts';
import { Findings } from '../findings.ts';
import { checkByteCount, LIMITS } from '../limits.ts';
import { decodeText } from '../text.ts';
import { assemble } from './assemble.ts';
import { readQaplib, readRowLayout } from './benchmarks.ts';
import type { Draft } from './draft.ts';
import { NumberList } from './number-list.ts';
import { symmetryOf } from './symmetry.ts';

export interface Upload {
  readonly instance: Instance;
  /** The file's own. */
  readonly options: SolveOptions;
  /** Passing these as options reads the file the same way again. */
  readonly readOptions: ReadOptions;
  /** What is legal but suspicious. */
  readonly warnings: string[];
}

export interface ReadRequest {
  /** The file's name. The content decides the format; the name only helps to word a refusal. */
  readonly name?: string;
  /** These beat the file's own values. */
  readonly options?: ReadOptions;
  /** The file's own values beat these. */
  readonly defaults?: ReadOptions;
}

const QAPLIB_OPTIONS = ['vessels', 'lengths'] as const;
const COMMON_OPTIONS = ['format', 'flows', 'sectionLength', 'clearance'] as const;
const SOLVE_OPTIONS = ['method', 'timeLimit', 'gap', 'threads', 'seed'] as const;

/** For each key, the value of the first source that has one. */
function firstOf<T extends object>(keys: readonly (keyof T)[], ...sources: (T | undefined)[]): Partial<T> {
  const chosen: Partial<T> = {};
  for (const key of keys) {
    const source = sources.find((candidate) => candidate?.[key] !== undefined);
    if (source) chosen[key] = source[key];
  }
  return chosen;
}

/** Readers that need a library are loaded on demand, to keep start-up short. */
async function readDraft(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  findings: Findings,
): Promise<[FormatName, Draft]> {
  const stated = options.format;
  const workbook = isWorkbook(bytes);
  if (workbook && stated !== undefined && stated !== 'xlsx') {
    findings.fail('file', `is a workbook, but the format option says ${stated}`);
  }
  if (workbook || stated === 'xlsx') {
    const { readXlsx } = await import('./table/xlsx.ts');
    return ['xlsx', readXlsx(bytes, findings)];
  }
  const text = decodeText(bytes, findings);
  if (text.trim() === '') findings.fail('file', 'is empty');
  const format = stated ?? detectTextFormat(text, name);
  if (format === 'json') {
    const { readJson } = await import('./json.ts');
    return [format, readJson(text, findings)];
  }
  if (format === 'csv' || format === 'tsv') {
    const { readCsv } = await import('./table/csv.ts');
    return [format, readCsv(text, findings)];
  }
  const list = new NumberList(text, format ? [format] : ['row-layout', 'qaplib'], findings);
  return [list.format, (list.format === 'qaplib' ? readQaplib : readRowLayout)(list, options, findings)];
}

function warnOfDoubts(draft: Draft, format: FormatName, options: ReadOptions, findings: Findings): void {
  const { pairs, unequalPairs } = symmetryOf(draft.flows);
  if (pairs === 0 && draft.names.length > 1) findings.warn('flows', 'there are none, so every order costs 0');
  const byPlanner = format !== 'qaplib' && format !== 'row-layout';
  if (byPlanner && pairs > 2 && unequalPairs === 0 && options.flows === undefined) {
    findings.warn(
      'flows',
      'each is the same in both directions, and both were added; if they are totals per pair, use --flows undirected',
    );
  }
  const inSections = draft.sizes.filter((size) => size.inSections).length;
  if (inSections > 0 && inSections < draft.sizes.length && options.sectionLength === undefined) {
    findings.warn(
      'sectionLength',
      'is not set, so a section counts as 1 beside the vessels that have a length',
    );
  }
  if (inSections === 0 && (options.sectionLength ?? 1) !== 1) {
    findings.warn('sectionLength', 'has no effect, since no vessel is measured in sections');
  }
}

/**
 * Reads an instance in any format.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readUpload(bytes: Uint8Array, request: ReadRequest = {}): Promise<Upload> {
  checkByteCount(bytes.length, LIMITS.fileBytes, 'file');
  const { name = '', options, defaults } = request;
  const findings = new Findings();
  const allOptions = [...COMMON_OPTIONS, ...QAPLIB_OPTIONS];
  const [format, draft] = await readDraft(bytes, name, firstOf(allOptions, options, defaults), findings);

  const applicable = format === 'qaplib' ? allOptions : COMMON_OPTIONS;
  for (const option of format === 'qaplib' ? [] : QAPLIB_OPTIONS) {
    if (options?.[option] === undefined) continue;
    findings.fault(`option ${option}`, `applies only to QAPLIB files, and this one is ${format}`);
  }
  const readOptions = firstOf<ReadOptions>(applicable, options, draft.options, defaults);
  warnOfDoubts(draft, format, readOptions, findings);
  return {
    instance: assemble(draft, readOptions, findings),
    options: firstOf<SolveOptions>(SOLVE_OPTIONS, draft.options),
    readOptions,
    warnings: findings.warnings,
  };
}
