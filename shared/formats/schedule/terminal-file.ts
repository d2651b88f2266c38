// A terminal file holds everything but the calls. This reads its JSON form, and joins it to the day's list.
import * as z from 'zod/mini';
import { InputError } from '../../problem/errors.ts';
import type { FleetVessel, ReadOptions, TerminalFile } from '../../problem/options.ts';
import { Findings, quoted, speltOut } from '../findings.ts';
import { looseName } from '../names.ts';
import { readList, readScheduleJson } from './json.ts';
import { shapeOf } from './json-schema.ts';
import type { ListName } from './list-fields.ts';
import { converted } from './measures.ts';
import { defined, NO_LISTS, type Placed, type WrittenSchedule } from './written.ts';

const LISTS = Object.keys(NO_LISTS) as ListName[];
/** A day's closure does not lift a standing one. */
const ADDED_UP: readonly ListName[] = ['closures', 'craneOutages'];

const inTerminal = (place: string): string =>
  place === 'file' ? 'terminal file' : `terminal file, ${place}`;

/** `otherColumns` is what `init` lists for the user to choose from. */
export function readTerminalJson(terminal: TerminalFile, findings: Findings): WrittenSchedule {
  const { columns, encoding, fleet, otherColumns, warnings, berths, bollards, depthUnit, ...rest } = terminal;
  for (const list of ['vessels', 'calls', 'flows'])
    if (list in rest) findings.fail(list, 'belongs in the list of calls, not in a terminal file');
  const written = readScheduleJson({ ...rest, vessels: [] }, findings, {}, 1);
  for (const warning of Array.isArray(warnings) ? warnings : [])
    findings.warn('file', speltOut(String(warning)));
  const list = <Item>(name: ListName, items: unknown): Placed<Item>[] =>
    readList(name, items, z.strictObject(shapeOf(name)), findings);
  return {
    ...written,
    berths: [...written.berths, ...list<WrittenSchedule['berths'][number]>('berths', berths)],
    bollards: list('bollards', bollards),
    depthUnit: typeof depthUnit === 'string' ? depthUnit : undefined,
  };
}

/**
 * Its places say that they are not the list's.
 * @throws InputError
 */
export function writtenTerminal(terminal: TerminalFile, findings: Findings): WrittenSchedule {
  const own = new Findings();
  const placed = <Item extends { place(field?: never): string }>(item: Item): Item => ({
    ...item,
    place: (field: never) => inTerminal(item.place(field)),
  });
  try {
    const written = readTerminalJson(terminal, own);
    own.settle();
    for (const warning of own.warnings) findings.warn('terminal file', warning.replace(/^file: /, ''));
    const lists = LISTS.map((list) => [list, written[list].map(placed)]);
    return { ...written, ...Object.fromEntries(lists), settings: placed(written.settings) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ place, cause }) => ({ place: inTerminal(place), cause })));
  }
}

/** The list's own values beat the terminal's. */
export function joined(own: WrittenSchedule, terminal: WrittenSchedule, findings: Findings): WrittenSchedule {
  const { place, ...stated } = defined(own.settings);
  const { lengthUnit = 'm', quayLength } = terminal.settings;
  const hasLengths = quayLength !== undefined || terminal.quays.length > 0;
  if (hasLengths && (stated.lengthUnit ?? lengthUnit) !== lengthUnit)
    findings.fault(place('lengthUnit'), `the terminal's lengths are in ${lengthUnit}; use one unit`);
  const hasOwnTides = own.tides.length + own.tideWindows.length > 0;
  const usual = {
    ...terminal.settings,
    ...(own.quays.length > 0 && { quayLength: undefined, cranes: undefined }),
    ...(hasOwnTides && { tideUnit: undefined, tideZone: undefined }),
  };
  const lists = LISTS.map((list) => {
    if (ADDED_UP.includes(list)) return [list, [...own[list], ...terminal[list]]];
    const isOwn = list.startsWith('tide') ? hasOwnTides : own[list].length > 0;
    return [list, isOwn ? own[list] : terminal[list]];
  });
  return {
    ...own,
    ...Object.fromEntries(lists),
    settings: {
      ...defined(usual),
      ...stated,
      place: (field) => (field && !(field in stated) && field in usual ? usual.place(field) : place(field)),
    },
    flows: [...own.flows, ...terminal.flows],
    depthUnit: own.depthUnit ?? terminal.depthUnit,
    options: { ...terminal.options, ...own.options },
  };
}

/** With the lengths and draughts that the list lacks. */
export function withFleet(written: WrittenSchedule, fleet: ReadOptions['fleet']): WrittenSchedule {
  if (!fleet) return written;
  const byName = new Map<string, FleetVessel>(fleet.map((vessel) => [looseName(vessel.name), vessel]));
  const { lengthUnit = 'm' } = written.settings;
  const calls = written.calls.map((call) => {
    const { length, draught, ...units } = byName.get(looseName(call.name ?? '')) ?? { name: '' };
    return defined({
      ...call,
      length:
        call.length ??
        (call.sections ? undefined : length && converted(length, units.lengthUnit, lengthUnit)),
      draught:
        call.draught ?? (draught && converted(draught, units.depthUnit, written.depthUnit ?? lengthUnit)),
    });
  });
  const callFaults = calls.map(({ name = '', length, sections, place }, i) => {
    const own = written.callFaults?.[i] ?? [];
    if ((length ?? sections) !== undefined || own.length > 0) return own;
    return [{ place: place('name'), cause: `${quoted(name)} has no length, here or in the fleet list` }];
  });
  return { ...written, calls, callFaults };
}
