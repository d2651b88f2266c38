import type { Command } from 'commander';
import { addReadFlags, optionsFrom } from '../flags.ts';

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description("check a result's plan, cost and proof in exact arithmetic")
    .argument('<file>', 'the instance; it is read as it was for the result, unless flags say otherwise')
    .argument('<dir>', 'the result folder')
    .option('--json', 'print the verdict as JSON')
    .option('--memory <MiB>', 'the most memory to take (default: follows the machine or its container)')
    .action(async (file: string, folder: string, flags: { json?: boolean }) => {
      const { verifyFolder } = await import('../verify.ts');
      await verifyFolder(file, folder, await optionsFrom(command), flags);
    });
  addReadFlags(command);
}
