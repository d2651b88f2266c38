import { parse } from 'csv-parse/sync';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { problemOf } from '../shared/seam/choose.ts';
import { readInput } from './input.ts';
import { print } from './output.ts';

export interface EvaluateFlags {
  readonly order: string;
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

export async function evaluateFile(file: string, options: ReadOptions, flags: EvaluateFlags): Promise<void> {
  const { instance, readOptions } = await readInput(file, options);
  const proposal = { order: namesIn(flags.order) };
  const { evaluation, text } = await problemOf(instance).evaluate(instance, proposal, readOptions);
  print(flags.json ? printableJson(evaluation) : text);
}
