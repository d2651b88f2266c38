import type { Command } from 'commander';
import { addReadFlags, optionsFrom } from '../flags.ts';

/** Anything but a number stays text: a date, or a fault that the question refuses by name. */
function figure(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

function questionAboutPlan(program: Command, name: 'assess' | 'slot', description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<file>', 'the schedule')
    .requiredOption('--plan <file>', 'its plan: a plan.csv, a result.json or a result folder')
    .option('--json', 'print the answer as JSON');
  return command.action(async (file: string) => {
    const { askAboutPlan } = await import('../questions.ts');
    await askAboutPlan(name, file, await optionsFrom(command), command.opts());
  });
}

export function addQuestionCommands(program: Command): void {
  addReadFlags(
    questionAboutPlan(program, 'assess', "give each call's slack, and replay a plan with late arrivals")
      .option('--delay <hours>', 'how late calls arrive on average (default: 2, our assumption)', figure)
      .option('--seed <n>', 'seed of the delays (default: 0)', figure),
  );
  addReadFlags(
    questionAboutPlan(program, 'slot', 'find the best slots in a plan for one more call')
      .requiredOption('--length <length>', 'its length', figure)
      .option('--hours <hours>', 'its stay', figure)
      .option('--moves <n>', 'or its moves', figure)
      .option(
        '--with-cranes <n>',
        'its cranes (default: none with --hours, else 1 to one for each 60 m)',
        figure,
      )
      .option('--draught <depth>', 'its draught', figure)
      .option('--tidal', "it moves only within the schedule's tide windows")
      .requiredOption('--from <time>', 'it can berth from then on', figure)
      .option('--until <time>', 'it must be gone by then (default: a week after it could first be)', figure),
  );
  program
    .command('compare')
    .description("set two schedules' results side by side")
    .argument('<a>', 'a result.json, or its folder')
    .argument('<b>', 'another')
    .option('--json', 'print the comparison as JSON')
    .action(async (a: string, b: string, flags: { json?: boolean }) => {
      const { compareResults } = await import('../questions.ts');
      await compareResults([a, b], flags);
    });
}
