// Chooses the problem that a file poses, and reads it as that. The first of these that applies decides:
// 1. the option `problem`, then what the file says that it is, then a deployment's default;
// 2. a file that is read with a terminal file, a map of columns, a fleet list or a period is a schedule;
// 3. one with no sign of arrivals and no dates is an order;
// 4. one that shows a terminal, or is read with the option `cranes` or `tides`, is a schedule;
// 5. a file that is a valid order stays one, with a warning;
// 6. one with stays, or with no flows, is a schedule;
// 7. any other is an order with faults.
import { InputError } from '../problem/errors.ts';
import { PROBLEMS, type ProblemName } from '../problem/options.ts';
import type { Instance } from '../problem/order/instance.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { NoFlowsError } from './findings.ts';
import { isSlipFor } from './names.ts';
import { NO_SIGNS, type Signs, signsInJson } from './schedule/signs.ts';
import { firstOf, type ReadRequest, readSource, type Source, type Upload } from './source.ts';

const AS_A_SCHEDULE =
  'to plan the calls over time, use --problem schedule, or say so in the file: "problem": "schedule" in JSON, or a line "Problem, schedule" above the header';
const ARRIVALS_IGNORED = `file: has arrivals, but it is a valid order and was read as one, with all vessels at the quay at once; ${AS_A_SCHEDULE}`;

const LIST_OPTIONS = ['terminal', 'columns', 'fleet', 'from', 'until'] as const;

async function signsOf(source: Source, isWhole: boolean): Promise<Signs> {
  if (source.kind === 'sheets')
    return (await import('./schedule/table/signs.ts')).signsInSheets(source.sheets, isWhole);
  return source.kind === 'json' ? signsInJson(source.value) : NO_SIGNS;
}

async function asOrder(
  source: Source,
  request: ReadRequest,
  forms: 'any' | 'plain',
): Promise<Upload<Instance>> {
  const { readOrder } = await import('./order/read.ts');
  return readOrder(source, request, forms);
}

async function asSchedule(source: Source, request: ReadRequest): Promise<Upload<Schedule>> {
  const { readSchedule } = await import('./schedule/read.ts');
  return readSchedule(source, request);
}

/** Orders have long passed over a field of the user's own, so only what is near a problem's name is refused. */
function problemStatedIn({ stated }: Signs): ProblemName | undefined {
  if (!stated) return undefined;
  const exact = PROBLEMS.find((problem) => problem === stated.problem.trim().toLowerCase());
  const near = PROBLEMS.find((problem) => isSlipFor(stated.problem, problem));
  if (exact || !near) return exact;
  throw new InputError({ place: stated.place, cause: `expected order or schedule; did you mean "${near}"?` });
}

/** A file with arrivals that does not say what it is. It stays an order if it is a valid one. */
async function asEither(
  source: Source,
  request: ReadRequest,
  { hasArrivals, hasStays, looksLikeCalls }: Signs,
): Promise<Upload<Instance | Schedule>> {
  try {
    const upload = await asOrder(source, request, hasStays ? 'plain' : 'any');
    return hasArrivals ? { ...upload, warnings: [ARRIVALS_IGNORED, ...upload.warnings] } : upload;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // With no flows either, it was hardly meant as an order, and what it lacks as a schedule is more to the point.
    if (hasStays || looksLikeCalls || error instanceof NoFlowsError) return asSchedule(source, request);
    if (!hasArrivals) throw error;
    const cause =
      "has arrivals but no stays, so it was read as an order; a schedule also needs each call's hours or departure (ETD)";
    throw new InputError([...error.faults, { place: 'file', cause }]);
  }
}

/**
 * Reads an order or a schedule, in any format. Each reader is loaded on demand, to keep start-up short.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readUpload(
  bytes: Uint8Array,
  request: ReadRequest = {},
): Promise<Upload<Instance | Schedule>> {
  const source = await readSource(bytes, request);
  const forLists = firstOf(LIST_OPTIONS, request.options, request.defaults);
  const signs = await signsOf(source, (forLists.from ?? forLists.until) === undefined);
  const usual = Object.keys(forLists).length > 0 ? 'schedule' : request.defaults?.problem;
  const problem = request.options?.problem ?? problemStatedIn(signs) ?? usual;
  if (problem === 'schedule') return asSchedule(source, request);
  const isTerminal = signs.isTerminal || (request.options?.cranes ?? request.options?.tides) !== undefined;
  if (problem === undefined && signs.hasArrivals && isTerminal) return asSchedule(source, request);
  if (problem === undefined && (signs.hasArrivals || signs.looksLikeCalls || signs.hasDates))
    return asEither(source, request, signs);
  const upload = await asOrder(source, request, 'any');
  return problem === undefined ? upload : { ...upload, readOptions: { problem, ...upload.readOptions } };
}
