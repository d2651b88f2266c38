import type { Command } from 'commander';
import { addReadFlags, addSolveFlags, optionsFrom } from '../flags.ts';
import { DEFAULT_SLICE_SECONDS, type RunFlags } from '../run/flags.ts';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('treat a folder as the bucket: solve what is in its inbox/, and write to its results/')
    .argument('<dir>', 'the folder')
    .option('--watch', 'go on, and solve files as they arrive, until Ctrl-C')
    .option('--slice <seconds>', `solving time between checkpoints (default: ${DEFAULT_SLICE_SECONDS})`)
    .option('--concurrency <n>', 'jobs to solve at once; they share the cores (default: 1)')
    .option(
      '--nightly',
      "also start today's sweep over nightly/, once a day; --time-zone then decides the date",
    )
    .option('--replan', "with --nightly: start each schedule from its last night's plan")
    .option('--deadline <minutes>', 'with --nightly: publish every plan within this time (default: 120)')
    .action(async (dir: string, flags: RunFlags) => {
      const { runFolder } = await import('../run/run.ts');
      await runFolder(dir, await optionsFrom(command), flags);
    });
  addReadFlags(addSolveFlags(command));
}
