import { type Command, InvalidArgumentError } from 'commander';
import { addReadFlags, addSolveFlags, optionsFrom } from '../flags.ts';
import type { SolveFlags } from '../solve.ts';

/** An unset shell variable gives an empty path, which should stop the command before it solves. */
function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must be a path.');
  return text;
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('find the best schedule or order for the vessels; Ctrl-C gives the best plan so far')
    .argument('<file>', 'the instance: JSON, CSV, TSV, xlsx or a benchmark file')
    .option('--json', 'print the result as JSON')
    .option('--out <dir>', 'write result.json, plan.csv, report.html and any certificate there', path)
    .option('--checkpoint <file>', 'resume from this file if it exists, and save to it', path)
    .option('--previous <file>', "a schedule's last plan.csv: change it only where that pays", path)
    .option(
      '--without <vessel>',
      'leave this call out, and say what it costs the others (brief, unless you give a limit)',
    )
    .action(async (file: string, flags: SolveFlags) => {
      const { solveFile } = await import('../solve.ts');
      await solveFile(file, await optionsFrom(command), flags);
    });
  addReadFlags(addSolveFlags(command));
}
