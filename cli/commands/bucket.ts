import type { Command } from 'commander';
import type { Bucket } from '../bucket/connect.ts';
import type { SubmitFlags } from '../bucket/submit.ts';
import { addReadFlags, addSolveFlags, optionsFrom } from '../flags.ts';

const OUT_HELP = 'download to results/NAME/ in this folder (default: the current one)';

function bucketCommand(program: Command, name: string, description: string): Command {
  const bucket = program.createOption('--bucket <name>', "the deployment's bucket");
  return program
    .command(name)
    .description(description)
    .addOption(bucket.env('BERTHWISE_BUCKET').makeOptionMandatory());
}

async function onBucket(command: Command, work: (bucket: Bucket) => Promise<void>): Promise<void> {
  const { withBucket } = await import('../bucket/connect.ts');
  await withBucket(command.getOptionValue('bucket'), work);
}

export function addBucketCommands(program: Command): void {
  const submit = bucketCommand(program, 'submit', 'upload instances or sweep manifests to the inbox')
    .argument('<file...>', "each becomes the job with the file's name")
    .option('--prefix <folder>', 'put this folder before each name')
    .option('--wait', 'follow the jobs, then download and print their results')
    .option('--out <dir>', `with --wait: ${OUT_HELP}`)
    .action(async (files: string[], flags: SubmitFlags, command: Command) => {
      const { submitFiles } = await import('../bucket/submit.ts');
      const options = await optionsFrom(command);
      await onBucket(command, (bucket) => submitFiles(bucket, files, options, flags));
    });
  addReadFlags(addSolveFlags(submit), { isUpload: true });

  bucketCommand(program, 'status', 'list jobs with their state, gap and age')
    .argument('[name...]', 'the jobs (default: all in the inbox)')
    .option('--json', 'print the list as JSON')
    .action(async (names: string[], flags: { json?: boolean }, command: Command) => {
      const { listJobs } = await import('../bucket/status.ts');
      await onBucket(command, (bucket) => listJobs(bucket, names, flags));
    });

  bucketCommand(program, 'fetch', 'download results')
    .argument('[name...]', 'the jobs (default: all)')
    .option('--out <dir>', OUT_HELP)
    .action(async (names: string[], { out = '.' }: { out?: string }, command: Command) => {
      const { fetchJobs } = await import('../bucket/fetch.ts');
      await onBucket(command, (bucket) => fetchJobs(bucket, names, out));
    });

  bucketCommand(program, 'cancel', 'stop jobs or sweeps, and keep their best plans')
    .argument('<name...>', 'the jobs')
    .action(async (names: string[], _flags: unknown, command: Command) => {
      const { cancelJobs } = await import('../bucket/cancel.ts');
      await onBucket(command, (bucket) => cancelJobs(bucket, names));
    });
}
