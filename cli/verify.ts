import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { platform } from '#platform';
import { atPath } from '../library/files.ts';
import type { Verdict } from '../shared/checker/verdict.ts';
import type { Options, ReadOptions } from '../shared/problem/options.ts';
import { printable, printableJson } from '../shared/report/printable.ts';
import { costText, qualityText } from '../shared/report/words.ts';
import { problemOf } from '../shared/seam/choose.ts';
import type { BaseClaim } from '../shared/seam/problem.ts';
import { FAILED, print } from './output.ts';
import { readSolved } from './solved.ts';

const OUTCOMES = { passed: 'passed', failed: 'FAILED', unchecked: 'not checked' } as const;

function conclusion({ valid, boundConfirmed, positionStep }: Verdict, result: BaseClaim): string {
  if (!valid) return 'This result is not valid.';
  if (boundConfirmed)
    return `Verified: the plan costs ${costText(result)} and is ${qualityText({ ...result, positionStep })}.`;
  return `Verified in part: the plan costs ${costText(result)}, but its lower bound could not be checked.`;
}

/** The result chooses how the file is read, which changes the problem, so a sceptic has to be told. */
function readingLines({ previous, tides, terminal, columns, fleet, ...options }: ReadOptions): string[] {
  const settings = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  if (previous) settings.push(`a previous plan of ${previous.length} calls`);
  if (tides) settings.push(`a tide table of ${tides.heights.length} heights`);
  if (terminal) settings.push('the terminal file that the result keeps');
  if (columns) settings.push(`the columns ${JSON.stringify(columns)}`);
  if (fleet) settings.push(`a fleet list of ${fleet.length} vessels`);
  return settings.length > 0 ? [`The file was read with: ${settings.join(', ')}.`] : [];
}

function verdictText(verdict: Verdict, result: BaseClaim, options: ReadOptions): string {
  const checks = verdict.checks.map(
    ({ subject, outcome, detail }) => `${subject.padEnd(8)}${OUTCOMES[outcome].padEnd(13)}${detail}`,
  );
  const omitted = result.without ? [`The result is for the calls without ${result.without.vessel}.`] : [];
  return [...checks, '', ...readingLines(options), ...omitted, conclusion(verdict, result)]
    .map(printable)
    .join('\n');
}

export async function verifyFolder(
  file: string,
  folder: string,
  options: Options,
  { json }: { json?: boolean },
): Promise<void> {
  const { instance, readOptions, result } = await readSolved(file, folder, options);
  const proofPath = join(folder, 'certificate.txt.gz');
  const certificate = existsSync(proofPath) ? await atPath(proofPath, () => readFile(proofPath)) : undefined;

  const memoryBytes = options.memory ? options.memory * 2 ** 20 : platform.defaultMemoryBytes();
  const verdict = await problemOf(instance).verify(instance, result, certificate, { memoryBytes });
  print(
    json
      ? printableJson({ version: 1, ...verdict, readOptions, without: result.without?.vessel })
      : verdictText(verdict, result, readOptions),
  );
  if (!verdict.valid) process.exitCode = FAILED;
}
