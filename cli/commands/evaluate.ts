import type { Command } from 'commander';
import type { EvaluateFlags } from '../evaluate.ts';
import { addReadFlags, optionsFrom } from '../flags.ts';

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description('score an order of your own')
    .argument('<file>', 'the instance')
    .requiredOption(
      '--order <names>',
      'every vessel once, as in A,B,C; put "quotes" around a name with a comma',
    )
    .option('--json', 'print the score as JSON')
    .action(async (file: string, flags: EvaluateFlags) => {
      const { evaluateFile } = await import('../evaluate.ts');
      await evaluateFile(file, await optionsFrom(command), flags);
    });
  addReadFlags(command);
}
