import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { atPath, inFile, readBytes } from '../library/files.ts';
import type { Verdict } from '../shared/checker/verdict.ts';
import { parseResult } from '../shared/formats/order/result-json.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printable, printableJson } from '../shared/report/printable.ts';
import { costText, qualityText } from '../shared/report/words.ts';
import { problemOf } from '../shared/seam/choose.ts';
import type { BaseClaim } from '../shared/seam/problem.ts';
import { readInput } from './input.ts';
import { FAILED, print } from './output.ts';

const OUTCOMES = { passed: 'passed', failed: 'FAILED', unchecked: 'not checked' } as const;

function conclusion({ valid, boundConfirmed }: Verdict, result: BaseClaim): string {
  if (!valid) return 'This result is not valid.';
  if (boundConfirmed) return `Verified: the plan costs ${costText(result)} and is ${qualityText(result)}.`;
  return `Verified in part: the plan costs ${costText(result)}, but its lower bound could not be checked.`;
}

/** The result chooses how the file is read, which changes the problem, so a sceptic has to be told. */
function readingLines(options: ReadOptions): string[] {
  const settings = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  return settings.length > 0 ? [`The file was read with: ${settings.join(', ')}.`] : [];
}

function verdictText(verdict: Verdict, result: BaseClaim, options: ReadOptions): string {
  const checks = verdict.checks.map(
    ({ subject, outcome, detail }) => `${subject.padEnd(8)}${OUTCOMES[outcome].padEnd(13)}${detail}`,
  );
  return [...checks, '', ...readingLines(options), conclusion(verdict, result)].map(printable).join('\n');
}

export async function verifyFolder(
  file: string,
  folder: string,
  options: ReadOptions,
  { json }: { json?: boolean },
): Promise<void> {
  const resultPath = join(folder, 'result.json');
  const resultBytes = await readBytes(resultPath);
  const result = await inFile(resultPath, () => parseResult(resultBytes));
  const { instance, readOptions } = await readInput(file, { ...result.readOptions, ...options });
  const proofPath = join(folder, 'certificate.txt.gz');
  const certificate = existsSync(proofPath) ? await atPath(proofPath, () => readFile(proofPath)) : undefined;

  const verdict = await problemOf(instance).verify(instance, result, certificate);
  print(
    json ? printableJson({ version: 1, ...verdict, readOptions }) : verdictText(verdict, result, readOptions),
  );
  if (!verdict.valid) process.exitCode = FAILED;
}
