import { statSync } from 'node:fs';
import { join } from 'node:path';
import { inFile, readBytes } from '../library/files.ts';
import { parseJson } from '../shared/formats/json/syntax.ts';
import { decodeText } from '../shared/formats/text.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { problemOf, readPrevious } from '../shared/seam/choose.ts';
import type { BaseClaim } from '../shared/seam/problem.ts';
import {
  assessIn,
  assessmentText,
  checkCompared,
  comparisonOf,
  comparisonText,
  type Planned,
  plannedIn,
  scheduleIn,
  slotsIn,
  slotsText,
} from '../shared/seam/questions.ts';
import { readInput } from './input.ts';
import { print } from './output.ts';

type Flags = Record<string, unknown> & { readonly plan: string; readonly json?: boolean };

/** A folder stands for its `result.json`. */
function fileAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'result.json') : path;
}

/** A result says how its file was read. Other plans do not. */
function claimIn(path: string, bytes: Uint8Array): Promise<BaseClaim> | undefined {
  const value = path.endsWith('.json') ? Object(parseJson(decodeText(bytes))) : {};
  return 'readOptions' in value ? problemOf(value).claimOf(value, '') : undefined;
}

async function readPlanned(file: string, path: string, options: ReadOptions): Promise<Planned> {
  const bytes = await readBytes(path);
  const claim = await inFile(path, () => claimIn(path, bytes));
  const { instance, readOptions } = await readInput(file, { ...claim?.readOptions, ...options });
  const schedule = scheduleIn(claim ? await problemOf(instance).instanceOf(instance, claim) : instance, file);
  return inFile(path, async () => {
    const rows = await readPrevious(bytes, { ...readOptions, name: path });
    return plannedIn(schedule, rows, readOptions);
  });
}

/** A question's faults name its fields, which the user gave as flags. */
function byFlags<Answer>(ask: () => Answer): Answer {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (field: string): string => (field === 'cranes' ? '--with-cranes' : `--${field}`);
    throw new InputError(error.faults.map(({ place, cause }) => ({ place: flagOf(place), cause })));
  }
}

export async function askAboutPlan(
  question: 'assess' | 'slot',
  file: string,
  options: ReadOptions,
  flags: Flags,
): Promise<void> {
  const planned = await readPlanned(file, fileAt(flags.plan), options);
  const { json, delay, seed, length, hours, moves, withCranes: cranes, draught, tidal, from, until } = flags;
  if (question === 'assess') {
    const assessment = byFlags(() => assessIn(planned, { delay, seed }));
    return print(json ? printableJson(assessment) : assessmentText(assessment));
  }
  const slots = byFlags(() =>
    slotsIn(planned, { length, hours, moves, cranes, draught, tidal, from, until }),
  );
  print(json ? printableJson(slots) : slotsText(slots));
}

export async function compareResults(paths: string[], { json }: { json?: boolean }): Promise<void> {
  const [a, b] = await Promise.all(
    paths.map(fileAt).map(async (path) => {
      const bytes = await readBytes(path);
      return inFile(path, () => checkCompared(parseJson(decodeText(bytes)), ''));
    }),
  );
  const comparison = comparisonOf(a, b);
  print(json ? printableJson(comparison) : comparisonText(comparison));
}
