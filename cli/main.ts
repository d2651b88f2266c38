#!/usr/bin/env node
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { BadRowsError, InputError } from '../shared/problem/errors.ts';
import { printableLines } from '../shared/report/printable.ts';
import { addBucketCommands } from './commands/bucket.ts';
import { addEvaluateCommand } from './commands/evaluate.ts';
import { addExportCommand } from './commands/export.ts';
import { addInitCommand } from './commands/init.ts';
import { addQuestionCommands } from './commands/questions.ts';
import { addReportCommand } from './commands/report.ts';
import { addRunCommand } from './commands/run.ts';
import { addSolveCommand } from './commands/solve.ts';
import { addVerifyCommand } from './commands/verify.ts';
import { BAD_INPUT, FAILED, tell } from './output.ts';

/** Says what went wrong, and gives the exit status for it. */
function explain(error: unknown): number {
  // Commander has already printed its message, or the help or version that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    for (const { place, cause } of error.faults) tell(`error: ${place}: ${cause}`);
    if (error instanceof BadRowsError) tell('Mend these rows, or add --skip-bad-rows to plan the rest.');
    return BAD_INPUT;
  }
  tell(`error: ${error instanceof Error ? error.message : String(error)}`);
  if (error instanceof Error && program.opts().stack)
    process.stderr.write(`${printableLines(inspect(error))}\n`);
  return FAILED;
}

// A reader that leaves early, as `head` does, is no fault, and files may still have to be written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = explain(error);
});
process.stderr.on('error', () => {});

const program = new Command('berthwise')
  .description(manifest.description)
  .version(manifest.version)
  .option('--stack', "show an unexpected error's stack")
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

addSolveCommand(program);
addInitCommand(program);
addEvaluateCommand(program);
addQuestionCommands(program);
addVerifyCommand(program);
addReportCommand(program);
addExportCommand(program);
addRunCommand(program);
addBucketCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  // Not process.exit(), which would cut off output that is still on its way down a pipe.
  process.exitCode = explain(error);
}
