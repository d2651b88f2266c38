import { readUpload } from '../formats/read.ts';
import type { ReadRequest, Upload } from '../formats/source.ts';
import { InputError } from '../problem/errors.ts';
import type { FleetVessel, PreviousBerth, ReadOptions, TerminalFile, TideTable } from '../problem/options.ts';
import { ORDER } from './order.ts';
import type { AnyInstance, Papers, Problem } from './problem.ts';
import { SCHEDULE } from './schedule.ts';

export type AnyUpload = Upload<AnyInstance>;

/**
 * Reads an order or a schedule. A freeze is applied here, since it takes a search to tell whom it can hold.
 * @throws InputError
 */
export async function readAny(bytes: Uint8Array, request?: ReadRequest): Promise<AnyUpload> {
  const upload = await readUpload(bytes, request);
  if (!('freeze' in upload.instance)) return upload;
  return { ...upload, instance: (await import('./schedule-freeze.ts')).withFreeze(upload.instance) };
}

/** The problem of an instance or a result. What names none is an order, as is all that the first release stored. */
export function problemOf(named: object): Problem {
  return 'problem' in named && named.problem === 'schedule' ? SCHEDULE : ORDER;
}

/** @throws InputError for an order. */
export function papersOf(instance: AnyInstance): Papers {
  const { papers } = problemOf(instance);
  if (papers) return papers;
  throw new InputError({ place: 'instance', cause: 'is an order, and only a schedule has this paper' });
}

/**
 * Reads a last plan for the option `previous`, which is needed before the instance can be read.
 * @throws InputError
 */
export async function readPrevious(
  bytes: Uint8Array,
  options: ReadOptions & { name: string },
): Promise<PreviousBerth[]> {
  const { readPlan } = await import('../formats/schedule/read-plan.ts');
  return readPlan(bytes, options);
}

/**
 * Reads a tide table for the option `tides`.
 * @throws InputError
 */
export async function readTideTable(bytes: Uint8Array, name?: string): Promise<TideTable> {
  const { readTides } = await import('../formats/schedule/read-tides.ts');
  return readTides(bytes, name);
}

/**
 * Reads a terminal file for the option `terminal`.
 * @throws InputError
 */
export async function readTerminalFile(bytes: Uint8Array, name?: string): Promise<TerminalFile> {
  return (await import('../formats/schedule/read-terminal.ts')).readTerminal(bytes, name);
}

/**
 * Reads a fleet list for the option `fleet`.
 * @throws InputError
 */
export async function readFleetList(
  bytes: Uint8Array,
  name?: string,
  encoding?: string,
): Promise<FleetVessel[]> {
  return (await import('../formats/schedule/read-terminal.ts')).readFleet(bytes, {
    name,
    options: { encoding },
  });
}

/**
 * A terminal file to fill in for a list of calls, as JSON and as the rows of a workbook's sheets.
 * @throws InputError
 */
export async function draftTerminalFile(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
): Promise<{ json: object; sheets: Record<string, (string | number)[][]> }> {
  const { draftJson, draftSheets, draftTerminal } = await import('../formats/schedule/terminal-draft.ts');
  const draft = await draftTerminal(bytes, { name, options });
  return { json: draftJson(draft), sheets: draftSheets(draft) };
}
