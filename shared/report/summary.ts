// The summary of a sweep: its content, and the words that the page, the terminal and the digest share.
import type { Options } from '../problem/options.ts';
import type { BaseResult } from '../problem/result.ts';
import { counted, numberText } from './numbers.ts';

/** A known value may have been summed in floating point. */
const TOLERANCE = 1e-12;
const MOST_CONCERNS = 20;
const LONGEST_CONFLICT = 1000;

/**
 * Why a job has no result. `input`: the upload must change. `conflict`: no plan can keep its rules. `no-plan`:
 * solving stopped with neither a plan nor such a proof. `fault`: uploading it again may help.
 */
export type ErrorKind = 'input' | 'conflict' | 'no-plan' | 'fault';

/** A job that ended in an error has no figures. */
export interface JobOutcome
  extends Partial<Pick<BaseResult, 'reason' | 'cost' | 'lowerBound' | 'gap' | 'seconds' | 'method'>> {
  readonly status: BaseResult['status'] | 'error';
  readonly errorKind?: ErrorKind;
  readonly vessels?: number;
  readonly estimatedUsd?: number;
  /** Why the job failed. */
  readonly message?: string;
}

export interface Comparison {
  readonly known: number;
  readonly versusKnown?: 'matching' | 'worse' | 'better';
  /** Then the bound or the known value is wrong. */
  readonly boundAboveKnown?: boolean;
}

export interface SummaryRow extends JobOutcome, Partial<Comparison> {
  readonly instance: string;
  readonly variant: string;
  /** The job's result folder, relative to the summary. */
  readonly folder: string;
}

/** The content of `summary.json`. */
export interface Summary {
  readonly version: 1;
  readonly name: string;
  readonly deadline?: string;
  readonly variants: readonly { readonly name: string; readonly options: Options }[];
  readonly rows: readonly SummaryRow[];
  readonly warnings?: readonly string[];
}

const CSV_COLUMNS = [
  'instance',
  'variant',
  'status',
  'cost',
  'lowerBound',
  'gap',
  'seconds',
  'known',
  'versusKnown',
  'boundAboveKnown',
  'vessels',
  'method',
  'estimatedUsd',
  'reason',
  'message',
  'errorKind',
] as const;

export function compareWithKnown({ cost, lowerBound }: JobOutcome, known: number): Comparison {
  if (cost === undefined || lowerBound === undefined) return { known };
  const slack = TOLERANCE * known;
  const side = cost > known ? 'worse' : 'better';
  return {
    known,
    versusKnown: Math.abs(cost - known) <= slack ? 'matching' : side,
    boundAboveKnown: lowerBound > known + slack,
  };
}

/** One line for each row, so that the file suits line-based tools too. */
export function summaryCells({ rows }: Summary): (string | number | boolean | undefined)[][] {
  const oneLine = rows.map((row) => ({ ...row, message: row.message?.replaceAll('\n', ' | ') }));
  return [[...CSV_COLUMNS], ...oneLine.map((row) => CSV_COLUMNS.map((column) => row[column]))];
}

type Verdict = 'proven' | 'unproven' | 'in conflict' | 'without a plan' | 'failed';

function verdictOf({ status, reason, errorKind }: JobOutcome): Verdict {
  if (errorKind === 'conflict') return 'in conflict';
  if (errorKind === 'no-plan') return 'without a plan';
  if (status === 'error' || reason === 'failed') return 'failed';
  return status === 'optimal' ? 'proven' : 'unproven';
}

/** The status, or the kind of an error that is an answer and not a failure. */
export function statusWord({ status, errorKind }: JobOutcome): string {
  return errorKind === 'conflict' || errorKind === 'no-plan' ? errorKind : status;
}

export function summaryHeadline({ rows }: Summary): string {
  const verdicts = rows.map(verdictOf);
  const part = (verdict: Verdict): string =>
    `${numberText(verdicts.filter((each) => each === verdict).length)} ${verdict}`;
  const planless = (['in conflict', 'without a plan'] as const).filter((verdict) =>
    verdicts.includes(verdict),
  );
  const parts = [part('proven'), part('unproven'), ...planless.map(part), part('failed')];
  return `${counted(rows.length, 'job')}: ${parts.join(', ')}`;
}

/** Undefined if no row has a known value. */
export function knownSentence({ rows }: Summary): string | undefined {
  if (!rows.some(({ versusKnown }) => versusKnown)) return undefined;
  const parts = (['matching', 'worse', 'better'] as const).map(
    (verdict) => `${numberText(rows.filter(({ versusKnown }) => versusKnown === verdict).length)} ${verdict}`,
  );
  return `Against the known values: ${parts.join(', ')}.`;
}

/** All its lines, since a conflict is only understood whole. */
function conflictText({ message = '' }: JobOutcome): string {
  const text = message.replaceAll('\n', ' | ');
  return text.length > LONGEST_CONFLICT ? `${text.slice(0, LONGEST_CONFLICT).toWellFormed()}…` : text;
}

/** What needs a person's attention, the gravest first. */
export function concernLines({ rows }: Summary): string[] {
  const label = ({ instance, variant }: SummaryRow): string => `${instance} (${variant})`;
  const those = (verdict: Verdict): SummaryRow[] => rows.filter((row) => verdictOf(row) === verdict);
  const lines = [
    ...rows
      .filter(({ boundAboveKnown }) => boundAboveKnown)
      .map(
        (row) =>
          `BOUND ABOVE KNOWN VALUE: ${label(row)} has the bound ${row.lowerBound}, but ${row.known} is known. One of them is wrong.`,
      ),
    ...those('in conflict').map((row) => `${label(row)} has rules in conflict: ${conflictText(row)}`),
    ...those('without a plan').map((row) => `${label(row)}: ${row.message}`),
    ...those('failed').map((row) => `${label(row)} failed: ${row.message?.split('\n')[0] ?? row.reason}`),
  ];
  const rest = lines.length - MOST_CONCERNS;
  return rest > 0 ? [...lines.slice(0, MOST_CONCERNS), `and ${numberText(rest)} more`] : lines;
}
