import type { Command } from 'commander';
import {
  DEFAULT_OPTIONS,
  FORMATS,
  GRAPH_FORMATS,
  METHODS,
  type Options,
  SCHEDULE_METHODS,
} from '../shared/problem/options.ts';

/** By name: the value's placeholder and the help. Defaults are only told here, since a file's own values beat them. */
type Flags = Record<string, readonly [string, string]>;

const SOLVE_FLAGS: Flags = {
  method: [
    'name',
    `for a schedule ${SCHEDULE_METHODS.join(', ').replace('rents', 'rents or lagrangian')}; for an order ${METHODS.join(', ')} (default: ${DEFAULT_OPTIONS.method})`,
  ],
  'time-limit': ['seconds', `stop after this much solving (default: ${DEFAULT_OPTIONS.timeLimit})`],
  effort: [
    'n',
    'stop after this much work instead, 1 for about a second; with one thread the run then repeats',
  ],
  gap: ['fraction', `stop at this relative gap, 0.01 for 1% (default: ${DEFAULT_OPTIONS.gap})`],
  threads: ['n', 'threads to solve with (default: all cores)'],
  seed: ['n', `seed of the random choices (default: ${DEFAULT_OPTIONS.seed})`],
  memory: ['MiB', 'the most memory to take (default: follows the machine or its container)'],
};

const READ_FLAGS: Flags = {
  problem: ['name', 'order or schedule (default: detected)'],
  'quay-length': ['length', 'the length of the quay'],
  'hour-cost': ['cost', 'schedules: an hour of waiting in container-metres (default: 600000)'],
  'time-zone': ['name', 'schedules: such as Europe/Madrid (default: clocks never change)'],
  'date-order': ['order', 'schedules: dmy or mdy, where the dates do not tell'],
  now: ['time', 'schedules: no vessel berths earlier'],
  'move-cost': ['containers', 'schedules: what a metre away from the last plan costs (default: 200)'],
  'section-length': ['length', 'the length of one section (default: 1)'],
  clearance: ['length', "a margin added to every vessel's length (default: 0)"],
  format: ['name', `${[...FORMATS, ...GRAPH_FORMATS].join(', ')} (default: detected)`],
  flows: ['rule', "directed or undirected (default: the format's rule)"],
  vessels: ['n', 'QAPLIB only: the size of the leading block (default: all)'],
  lengths: ['list', "QAPLIB only: the vessels' sizes, such as 3,1,2 (default: all 1)"],
  matrix: ['which', 'QAPLIB only: first or second, the matrix of flows (default: first)'],
};

function addFlags(command: Command, heading: string, flags: Flags): Command {
  for (const [name, [value, help]] of Object.entries(flags)) {
    command.addOption(command.createOption(`--${name} <${value}>`, help).helpGroup(heading));
  }
  return command;
}

export function addSolveFlags(command: Command): Command {
  return addFlags(command, 'Solving:', SOLVE_FLAGS);
}

export function addReadFlags(command: Command): Command {
  return addFlags(command, 'Reading the file:', READ_FLAGS);
}

/**
 * The solving and reading flags that were given, and only those.
 * @throws InputError
 */
export async function optionsFrom(command: Command): Promise<Options> {
  const texts: Record<string, string> = {};
  for (const option of command.options) {
    const name = option.name();
    const text = command.getOptionValue(option.attributeName());
    if (text !== undefined && (name in SOLVE_FLAGS || name in READ_FLAGS)) texts[name] = text;
  }
  if (Object.keys(texts).length === 0) return {};
  const { parseOptionTexts } = await import('../shared/formats/options.ts');
  return parseOptionTexts(texts, (name) => `--${name}`);
}
