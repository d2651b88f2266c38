import { type Command, InvalidArgumentError } from 'commander';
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
  'date-order': ['order', 'schedules: dmy, mdy or ymd, where the dates do not tell'],
  now: ['time', 'schedules: no vessel berths earlier'],
  'move-cost': ['containers', 'schedules: what a metre away from the last plan costs (default: 200)'],
  'change-cost': [
    'hours',
    'schedules: the waiting that any other place or quay is worth, on top (default: 0)',
  ],
  freeze: ['hours', 'schedules: calls that were to berth this soon after --now keep their place and time'],
  'section-length': ['length', 'the length of one section (default: 1)'],
  clearance: ['length', "a margin added to every vessel's length (default: 0)"],
  format: ['name', `${[...FORMATS, ...GRAPH_FORMATS].join(', ')} (default: detected)`],
  encoding: ['name', 'that of a text file, such as gbk or windows-1251 (default: detected)'],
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

const LIST_FLAGS: Flags = {
  from: ['time', 'take only the calls that arrive then or later'],
  until: ['time', 'take only the calls that arrive before then'],
};

const LIST_FILE_FLAGS: Flags = {
  terminal: ['file', 'everything but the calls, as JSON or a workbook; berthwise init starts one'],
  fleet: ['file', 'a list of vessels, for the lengths and draughts that the calls lack'],
};

const LIST_HEADING = "A terminal's own list of calls:";
const TEXT_FLAGS = { ...SOLVE_FLAGS, ...READ_FLAGS, ...TERMINAL_FLAGS, ...LIST_FLAGS };

/** A field that comes again gets a further heading. */
function withColumn(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [, field, heading] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('Write FIELD=HEADING, as in name=Buque.');
  return { ...earlier, [field]: Object.hasOwn(earlier, field) ? [...earlier[field], heading] : [heading] };
}

function addColumnFlag(command: Command): Command {
  const help = 'which column is which field, as in name=Buque, "length=Eslora (ft)" or moves=Discharge+Load';
  return command.addOption(
    command.createOption('--column <field=heading>', help).argParser(withColumn).helpGroup(LIST_HEADING),
  );
}

function addFlags(command: Command, heading: string, flags: Flags): Command {
  for (const [name, [value, help]] of Object.entries(flags)) {
    // A command's own flag of that name has another meaning.
    if (command.options.some((option) => option.name() === name)) continue;
    command.addOption(command.createOption(`--${name} <${value}>`, help).helpGroup(heading));
  }
  return command;
}

export function addSolveFlags(command: Command): Command {
  return addFlags(command, 'Solving:', SOLVE_FLAGS);
}

/** An upload's options go in its metadata, which has no room for a file. */
export function addReadFlags(command: Command, { isUpload = false } = {}): Command {
  addFlags(command, 'Reading the file:', READ_FLAGS);
  addFlags(command, LIST_HEADING, { ...(!isUpload && LIST_FILE_FLAGS), ...LIST_FLAGS });
  addColumnFlag(command).addOption(
    command
      .createOption('--skip-bad-rows', 'plan the rest, and say what was left out')
      .helpGroup(LIST_HEADING),
  );
  return addFlags(command, 'Cranes and tides:', { ...TERMINAL_FLAGS, ...(!isUpload && TIDES_FLAG) });
}

/** Those that go into a new terminal file. */
export function addInitFlags(command: Command): Command {
  const names = [
    'quay-length',
    'cranes',
    'crane-rate',
    'setup-hours',
    'clearance',
    'time-zone',
    'date-order',
    'encoding',
  ];
  return addColumnFlag(
    addFlags(command, 'To fill in:', Object.fromEntries(names.map((name) => [name, TEXT_FLAGS[name]]))),
  );
}

/**
 * The solving and reading flags that were given, and only those.
 * @throws InputError
 */
export async function optionsFrom(command: Command): Promise<Options> {
  const texts: Record<string, string> = {};
  for (const option of command.options.filter(({ helpGroupHeading }) => helpGroupHeading)) {
    const name = option.name();
    const text = command.getOptionValue(option.attributeName());
    if (text !== undefined && name in TEXT_FLAGS) texts[name] = text;
  }
  const { column, skipBadRows, tides, terminal, fleet } = command.opts();
  if (column) texts.columns = JSON.stringify(column);
  if (skipBadRows) texts['skip-bad-rows'] = 'true';
  if (Object.keys(texts).length === 0 && (tides ?? terminal ?? fleet) === undefined) return {};
  const { parseOptionTexts } = await import('../shared/formats/options.ts');
  const options = parseOptionTexts(texts, (name) => `--${name}`);
  const { readFleetAt, readTerminalAt, readTidesAt } = await import('../library/files.ts');
  return {
    ...options,
    ...(tides !== undefined && { tides: await readTidesAt(tides) }),
    ...(terminal !== undefined && { terminal: await readTerminalAt(terminal) }),
    ...(fleet !== undefined && { fleet: await readFleetAt(fleet, options.encoding) }),
  };
}
