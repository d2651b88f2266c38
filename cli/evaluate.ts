import { parse } from 'csv-parse/sync';
import { evaluationOf } from '../library/evaluation.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { evaluationText } from '../shared/report/order/terminal.ts';
import { printableJson } from '../shared/report/printable.ts';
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
  const { instance } = await readInput(file, options);
  const evaluation = evaluationOf(instance, namesIn(flags.order));
  print(flags.json ? printableJson(evaluation) : evaluationText(evaluation));
}
