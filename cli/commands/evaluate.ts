import type { Command } from 'commander';
import type { EvaluateFlags } from '../evaluate.ts';
import { addReadFlags, optionsFrom } from '../flags.ts';

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description('score a plan of your own, and name the rules that it breaks')
    .argument('<file>', 'the instance')
    .option('--plan <file>', 'for a schedule: a table with vessel, start and berthing, such as plan.csv')
    .option('--previous <file>', 'for a schedule: the last plan, to count the moves from')
    .option(
      '--order <names>',
      'for an order: every vessel once, as in A,B,C; put "quotes" around a name with a comma',
    )
    .option('--json', 'print the score as JSON')
    .action(async (file: string, flags: EvaluateFlags) => {
      const { evaluateFile } = await import('../evaluate.ts');
      await evaluateFile(file, await optionsFrom(command), flags);
    });
  addReadFlags(command);
}
