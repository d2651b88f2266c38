import type { Command } from 'commander';
import { addInitFlags, optionsFrom } from '../flags.ts';

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('write a terminal file to fill in, with the columns of a list of calls')
    .argument('<list>', 'a list of calls, as your own system exports it')
    .option('--out <file>', 'a new .xlsx or .json file', 'terminal.xlsx')
    .action(async (list: string, { out }: { out: string }) => {
      const { initTerminal } = await import('../init.ts');
      await initTerminal(list, out, await optionsFrom(command));
    });
  addInitFlags(command);
}
