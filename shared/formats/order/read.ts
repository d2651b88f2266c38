import type { ReadOptions, SolveOptions } from '../../problem/options.ts';
import type { Instance } from '../../problem/order/instance.ts';
import { Findings } from '../findings.ts';
import { firstOf, type ReadRequest, type Source, type Upload } from '../source.ts';
import { assemble } from './assemble.ts';
import { readNumbers } from './benchmarks.ts';
import { symmetryOf } from './symmetry.ts';
import type { Forms, WrittenOrder } from './written.ts';

const QAPLIB_OPTIONS = ['vessels', 'lengths', 'matrix'] as const;
const COMMON_OPTIONS = ['problem', 'format', 'flows', 'sectionLength', 'clearance', 'encoding'] as const;
const SCHEDULE_OPTIONS = [
  'hourCost',
  'timeZone',
  'dateOrder',
  'now',
  'moveCost',
  'changeCost',
  'freeze',
  'previous',
  'cranes',
  'craneRate',
  'setupHours',
  'stayCost',
  'lateCost',
  'tides',
  'tideUnit',
  'tideZone',
  'channelDepth',
  'underKeel',
  'terminal',
  'columns',
  'fleet',
  'from',
  'until',
  'skipBadRows',
] as const;
const SOLVE_OPTIONS = ['method', 'timeLimit', 'effort', 'gap', 'threads', 'seed', 'memory'] as const;

/** What the file says, and its format's name. Readers are loaded on demand, to keep start-up short. */
async function readWritten(
  source: Source,
  options: ReadOptions,
  forms: Forms,
  findings: Findings,
): Promise<[string, WrittenOrder]> {
  if (source.kind === 'numbers') return readNumbers(source.text, source.format, options, findings);
  if (source.kind === 'json') {
    const { readJson } = await import('./json.ts');
    return [source.format, readJson(source.value, forms, findings)];
  }
  const { readTables } = await import('./table/tables.ts');
  return [source.format, readTables(source.sheets, forms, findings)];
}

function warnOfDoubts(
  written: WrittenOrder,
  byPlanner: boolean,
  options: ReadOptions,
  findings: Findings,
): void {
  const { pairs, unequalPairs } = symmetryOf(written.flows);
  if (pairs === 0 && written.names.length > 1)
    findings.warn('flows', 'there are none, so every order costs 0');
  if (byPlanner && pairs > 2 && unequalPairs === 0 && options.flows === undefined) {
    findings.warn(
      'flows',
      'each is the same in both directions, and both were added; if they are totals per pair, use --flows undirected',
    );
  }
  const inSections = written.sizes.filter((size) => size.inSections).length;
  if (inSections > 0 && inSections < written.sizes.length && options.sectionLength === undefined) {
    findings.warn(
      'sectionLength',
      'is not set, so a section counts as 1 beside the vessels that have a length',
    );
  }
  if (inSections === 0 && (options.sectionLength ?? 1) !== 1) {
    findings.warn('sectionLength', 'has no effect, since no vessel is measured in sections');
  }
}

/** Defaults are meant for every file, so only a file's own options can be out of place. */
function checkOptions(options: ReadOptions, format: string, findings: Findings): void {
  for (const option of format === 'qaplib' ? [] : QAPLIB_OPTIONS) {
    if (options[option] === undefined) continue;
    findings.fault(`option ${option}`, `applies only to QAPLIB files, and this one is ${format}`);
  }
  for (const option of SCHEDULE_OPTIONS) {
    if (options[option] !== undefined) findings.warn(`option ${option}`, 'has no effect on an order');
  }
}

/** @throws InputError with all the file's faults, up to a cap. */
export async function readOrder(
  source: Source,
  request: ReadRequest = {},
  forms: Forms = 'any',
): Promise<Upload<Instance>> {
  const { options = {}, defaults } = request;
  const findings = new Findings(source.warnings);
  const allOptions = [...COMMON_OPTIONS, ...QAPLIB_OPTIONS];
  const [format, written] = await readWritten(
    source,
    firstOf(allOptions, options, defaults),
    forms,
    findings,
  );
  checkOptions(options, format, findings);

  const readOptions = {
    ...firstOf<ReadOptions>(
      format === 'qaplib' ? allOptions : COMMON_OPTIONS,
      options,
      written.options,
      defaults,
    ),
    ...firstOf<ReadOptions>(['quayLength'], options, written.quayLength === undefined ? defaults : undefined),
  };
  warnOfDoubts(written, source.kind !== 'numbers', readOptions, findings);
  const instance = assemble(written, readOptions, findings);
  if (instance.rules) {
    const { checkRules } = await import('../../problem/order/contradiction.ts');
    checkRules(instance);
  }
  return {
    instance,
    options: firstOf<SolveOptions>(SOLVE_OPTIONS, written.options),
    readOptions,
    warnings: findings.warnings,
  };
}
