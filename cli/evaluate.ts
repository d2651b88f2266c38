import { parse } from 'csv-parse/sync';
import { inFile, readBytes } from '../library/files.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { problemOf } from '../shared/seam/choose.ts';
import type { Proposal, Score } from '../shared/seam/problem.ts';
import { readInput, withPrevious } from './input.ts';
import { FAILED, print, warn } from './output.ts';

export interface EvaluateFlags {
  readonly order?: string;
  readonly plan?: string;
  readonly previous?: string;
  readonly json?: boolean;
}

/** Line breaks separate names too, so that a column of a spreadsheet can be pasted. */
function namesIn(list: string): string[] {
  try {
    return parse(list, {
      trim: true,
      relaxQuotes: true,
      relaxColumnCount: true,
      skipEmptyLines: true,
    }).flat();
  } catch {
    throw new InputError({ place: '--order', cause: 'a quote must close at the end of its name' });
  }
}

async function proposalOf({ order, plan }: EvaluateFlags): Promise<Proposal> {
  if (order !== undefined && plan === undefined) return { order: namesIn(order) };
  if (plan !== undefined && order === undefined) return { planFile: await readBytes(plan) };
  throw new InputError({
    place: '--order or --plan',
    cause: 'give --plan for a schedule, or --order for an order',
  });
}

export async function evaluateFile(file: string, options: ReadOptions, flags: EvaluateFlags): Promise<void> {
  const proposal = await proposalOf(flags);
  const { instance, readOptions } = await readInput(file, await withPrevious(options, flags.previous));
  const score = (): Promise<Score> => problemOf(instance).evaluate(instance, proposal, readOptions);
  const { evaluation, text, valid, warnings } = await (flags.plan === undefined
    ? score()
    : inFile(flags.plan, score));
  warnings?.forEach(warn);
  print(flags.json ? printableJson(evaluation) : await text());
  if (!valid) process.exitCode = FAILED;
}
