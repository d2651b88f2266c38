import type { Command } from 'commander';
import { addReadFlags, optionsFrom } from '../flags.ts';
import type { ReportFlags } from '../report.ts';

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description(
      "write a schedule's report for one shipping line, with nothing of the others but their boxes",
    )
    .argument('<file>', 'the instance; it is read as it was for the result, unless flags say otherwise')
    .argument('<dir>', 'the result folder')
    .requiredOption('--line <name>', 'the shipping line, as the list of calls names it')
    .option('--out <file>', 'where to write the page (default: report-NAME.html in the result folder)')
    .action(async (file: string, folder: string, flags: ReportFlags) => {
      const { writeLineReport } = await import('../report.ts');
      await writeLineReport(file, folder, await optionsFrom(command), flags);
    });
  addReadFlags(command);
}
