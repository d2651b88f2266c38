import type { Command } from 'commander';
import {
  DEFAULT_OPTIONS,
  FORMATS,
  GRAPH_FORMATS,
  METHODS,
  type Options,
  SCHEDULE_METHODS,
  TIDE_UNITS,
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

const TERMINAL_FLAGS: Flags = {
  cranes: ['n', 'the cranes of a single quay'],
  'crane-rate': ['moves', 'moves per crane and hour'],
  'setup-hours': ['hours', 'for mooring and lashing, on top of the moves (default: 0)'],
  'stay-cost': ['cost', 'an hour at the quay beyond the shortest stay (default: the hour cost)'],
  'late-cost': ['cost', 'an hour after the due time (default: twice the hour cost)'],
  'channel-depth': ['depth', "the channel's depth below the tide table's zero"],
  'under-keel': ['depth', 'the water that must stay under a keel (default: 0)'],
  'tide-unit': ['unit', `${TIDE_UNITS.join(', ')}: for a tide table that states none`],
  'tide-zone': ['name', "such as UTC, or local for the port's own: for a tide table that states none"],
};

const TIDES_FLAG: Flags = { tides: ['file', 'a tide table: highs and lows, or a series of heights'] };

function addFlags(command: Command, heading: string, flags: Flags): Command {
  for (const [name, [value, help]] of Object.entries(flags)) {
    command.addOption(command.createOption(`--${name} <${value}>`, help).helpGroup(heading));
  }
  return command;
}

export function addSolveFlags(command: Command): Command {
  return addFlags(command, 'Solving:', SOLVE_FLAGS);
}

/** An upload's options go in its metadata, which has no room for a tide table. */
export function addReadFlags(command: Command, { isUpload = false } = {}): Command {
  addFlags(command, 'Reading the file:', READ_FLAGS);
  return addFlags(command, 'Cranes and tides:', { ...TERMINAL_FLAGS, ...(!isUpload && TIDES_FLAG) });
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
    if (text !== undefined && (name in SOLVE_FLAGS || name in READ_FLAGS || name in TERMINAL_FLAGS))
      texts[name] = text;
  }
  const tides = command.getOptionValue('tides');
  if (Object.keys(texts).length === 0 && tides === undefined) return {};
  const { parseOptionTexts } = await import('../shared/formats/options.ts');
  const options = parseOptionTexts(texts, (name) => `--${name}`);
  if (tides === undefined) return options;
  const { readTidesAt } = await import('../library/files.ts');
  return { ...options, tides: await readTidesAt(tides) };
}
