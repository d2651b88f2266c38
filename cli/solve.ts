import { basename, dirname, join } from 'node:path';
import { platform } from '#platform';
import { type AnyControls, type AnySolution, solveUploadWithout } from '../library/solving.ts';
import { issueOf } from '../shared/jobs/result-files.ts';
import type { Options } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { problemOf } from '../shared/seam/choose.ts';
import { withCheckpointFile } from './checkpoint-file.ts';
import { prepareToWrite } from './destinations.ts';
import { readInput, withPrevious } from './input.ts';
import { interruptSignal } from './interrupt.ts';
import { print, tell, warn } from './output.ts';
import { LiveLine, progressText } from './progress.ts';
import { resultPaths, writeResultFolder } from './result-folder.ts';
import { solveSupervised } from './supervise.ts';

export interface SolveFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly checkpoint?: string;
  readonly previous?: string;
  readonly without?: string;
}

export async function solveFile(file: string, options: Options, flags: SolveFlags): Promise<void> {
  const { json, out, checkpoint, without } = flags;
  if (options.memory) platform.keepHeapWithin(options.memory * 2 ** 20);
  const upload = await readInput(file, await withPrevious(options, flags.previous));
  if (out !== undefined) await prepareToWrite(out, resultPaths(out, upload.instance), file);
  if (checkpoint !== undefined) await prepareToWrite(dirname(checkpoint), [checkpoint], file);

  const signal = interruptSignal();
  const line = new LiveLine();
  const run = (controls: AnyControls): Promise<AnySolution> =>
    without === undefined
      ? solveSupervised(upload, options, controls)
      : solveUploadWithout(without, upload, options, controls);
  const solve = (controls: AnyControls): Promise<AnySolution> =>
    run({
      ...controls,
      signal,
      onProgress: (progress) => line.show(progressText(progress)),
      certificate: out !== undefined,
    }).finally(() => line.clear());
  const solution = await (checkpoint === undefined ? solve({}) : withCheckpointFile(checkpoint, solve));

  // The file's own warnings were printed before solving.
  solution.warnings.slice(upload.warnings.length).forEach(warn);
  const instance = await problemOf(solution).instanceOf(upload.instance, solution);
  if (!json || out !== undefined) Object.assign(solution, await problemOf(solution).comparison(instance));
  const show = async (certificateWritten: boolean): Promise<void> => {
    const context = { certificateWritten, instance };
    print(json ? printableJson(solution) : await problemOf(solution).answerText(solution, context));
  };
  if (out === undefined) return show(false);
  Object.assign(solution, issueOf(solution, Date.now()));
  // A disk that is full must not cost the plan as well.
  await writeResultFolder(out, instance, solution, basename(file)).catch(async (error: unknown) => {
    await show(false);
    throw error;
  });
  await show(solution.certificate !== undefined);
  tell(`The plan is in ${out}; open ${join(out, 'report.html')} to see it.`);
}
