import type * as z from 'zod/mini';
import type { Findings } from '../findings.ts';
import { ExtraFields } from '../json/extra-fields.ts';
import { isRecord, numberIn, withoutNulls } from '../json/lenient.ts';
import { amountSchema, check } from '../json/schema.ts';
import { optionsSchema } from '../options.ts';
import type { FlowDocument, QuayDocument } from './contract.ts';
import { type Facilities, facilitiesOf, type Given, lackOf } from './facilities.ts';
import { ARRIVALS, TERMINAL_CALLS } from './fields.ts';
import { callFieldNamed } from './headings.ts';
import {
  callSchema,
  flowSchema,
  ITEM_SCHEMAS,
  JSON_LISTS,
  OPTION_SETTINGS,
  settingsSchema,
  timeSchema,
} from './json-schema.ts';
import { checkCount, checkListed, SCHEDULE_LIMITS } from './limits.ts';
import { mostItemsOf } from './list-fields.ts';
import { TERMINAL_SETTING_FIELDS } from './terminal-fields.ts';
import { hoursIn } from './time/hours.ts';
import { defined, type Placed, type WrittenCall, type WrittenSchedule } from './written.ts';

type Fields = Record<string, unknown>;

const asName = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
const asHours = (value: unknown): unknown => (typeof value === 'string' && hoursIn(value)) || numberIn(value);

const NAMES = [
  'name',
  'id',
  'status',
  'description',
  'quay',
  'quays',
  'plannedQuay',
  'berth',
  'line',
  'tideZone',
];
const SPANS = ['hours', 'changeover', 'setupHours', 'windowTolerance'];
const FLAGS = ['connect', 'oneAtATime', 'fixedCranes'];

/** Exporters put numbers in quotes and names out of them. Eight digits or more in quotes may be a date. */
function tidyField(field: string, value: unknown, names: readonly string[]): unknown {
  if (names.includes(field)) return Array.isArray(value) ? value.map(asName) : asName(value);
  if (SPANS.includes(field)) return asHours(value);
  if (FLAGS.includes(field) && /^(true|false)$/i.test(String(value))) return /t/i.test(String(value));
  if (['within', 'cranes', 'bollards'].includes(field) && Array.isArray(value)) return value.map(numberIn);
  if (field === 'berths' && Array.isArray(value)) return value.map((berth) => tidied(berth, names));
  if (['window', 'hoursAt', 'hoursWith'].includes(field)) return tidied(value, []);
  return typeof value === 'string' && /^\d{8}/.test(value) ? value : numberIn(value);
}

function tidied(item: unknown, names: readonly string[]): unknown {
  if (!isRecord(item)) return item;
  const fields = Object.entries(item).filter(([, value]) => value !== '');
  return Object.fromEntries(fields.map(([field, value]) => [field, tidyField(field, value, names)]));
}

/** A call may have the words of a table's headings, such as `eta` and `loa`. Its `within` may name a berth. */
function withOwnFieldNames(
  call: unknown,
  known: Map<string, string | undefined>,
  { quays }: Facilities,
): unknown {
  if (!isRecord(call)) return call;
  const renamed: Fields = {};
  for (const [key, value] of Object.entries(call)) {
    if (!known.has(key)) known.set(key, callFieldNamed(key));
    const field = quays && key === 'within' && !Array.isArray(value) ? 'berth' : (known.get(key) ?? key);
    renamed[field in call || field in renamed ? key : field] = value;
  }
  const arrival = ARRIVALS.map((field) => renamed[field]).find((time) => time !== undefined && time !== '');
  return defined({ ...renamed, arrival });
}

const placeOf =
  (list: string, index: number) =>
  (field?: PropertyKey): string =>
    `${list}[${index}]${field ? `.${String(field)}` : ''}`;

/** Item by item, so that a file with a million faults stops at the cap. */
export function readList<Item>(
  list: string,
  items: unknown,
  schema: z.ZodMiniObject,
  findings: Findings,
): Placed<Item>[] {
  if (!Array.isArray(items)) return [];
  const names = list === 'flows' ? ['from', 'to'] : NAMES;
  const extras = new ExtraFields(Object.keys(schema.shape), findings);
  return items.flatMap((item, index) => {
    const place = placeOf(list, index);
    const fields = check(schema, tidied(extras.strip(item, place), names), place, findings);
    return fields ? [{ ...(fields as Item), place }] : [];
  });
}

/** A row and a column per call. A vessel's calls are told apart by their place in the list. */
function readMatrix(rows: readonly unknown[], n: number, findings: Findings): Placed<FlowDocument<number>>[] {
  if (rows.length !== n) findings.fail('flows', `expected ${n} rows, one per call, found ${rows.length}`);
  return rows.flatMap((row, from) => {
    if (!Array.isArray(row) || row.length !== n) {
      findings.fault(`flows[${from}]`, `expected a list of ${n} numbers, one per call`);
      return [];
    }
    return row.flatMap((cell, to) => {
      const place = (): string => `flows[${from}][${to}]`;
      const containers = cell && check(amountSchema, numberIn(cell), place, findings);
      return containers ? [{ from, to, containers, place }] : [];
    });
  });
}

/** In a file that is no terminal, a field of the user's own is no slip for one of a terminal. */
function fieldsFor(
  fields: string[],
  terminals: readonly string[],
  items: readonly unknown[],
  { terminal }: Facilities,
): string[] {
  const isUsed = (field: string): boolean => items.some((item) => isRecord(item) && field in item);
  return fields.filter((field) => terminal || !terminals.includes(field) || isUsed(field));
}

const TERMINAL_KEYS = [
  ...Object.keys(TERMINAL_SETTING_FIELDS),
  'quays',
  'craneOutages',
  'tideWindows',
  'tides',
];

function readSettings(
  file: Fields,
  facilities: Facilities,
  findings: Findings,
): Pick<WrittenSchedule, 'settings' | 'options'> {
  const fields = fieldsFor(Object.keys(settingsSchema.shape), TERMINAL_KEYS, [file], facilities);
  const misplaced = Object.keys(optionsSchema.shape).filter((key) => !fields.includes(key) && key in file);
  for (const option of misplaced) findings.fault(option, 'belongs in "options"');
  const rest = Object.fromEntries(Object.entries(file).filter(([key]) => !misplaced.includes(key)));
  const own = tidied(
    new ExtraFields(fields, findings).strip(rest, () => 'file'),
    NAMES,
  ) as Fields;
  const top = check(settingsSchema, { ...own, options: tidied(own.options, []) }, () => '', findings);
  const { flows: flowCounting, ...options } = top?.options ?? {};
  for (const key of OPTION_SETTINGS) {
    if (options[key] !== undefined && (top?.[key] ?? options[key]) !== options[key])
      findings.fault(`options.${key}`, `differs from ${key}; keep one`);
  }
  const place = (field = 'file'): string => (field in options ? `options.${field}` : field);
  return { settings: { ...top, ...defined({ ...options, flowCounting }), place }, options };
}

/** A `due` with no figure, or a `window` in words, is a remark of the user's own. */
const hasAgreedTime = ({ due, window }: Fields): boolean => /\d/.test(String(due)) || isRecord(window);

function facilitiesIn(file: Fields, vessels: readonly unknown[], given: Given): Facilities {
  const has = (list: string): boolean => Array.isArray(file[list]) && file[list].length > 0;
  const some = (items: unknown, field: string): boolean =>
    Array.isArray(items) && items.some((item) => isRecord(item) && Boolean(item[field]));
  return facilitiesOf(
    {
      quays: has('quays'),
      cranes: has('quays') ? some(file.quays, 'cranes') : some([file, file.options], 'cranes'),
      tideWindows: has('tideWindows'),
      tides: has('tides'),
      terminal: vessels.some((call) => isRecord(call) && hasAgreedTime(call)),
    },
    given,
  );
}

function readCalls(
  items: readonly unknown[],
  facilities: Facilities,
  findings: Findings,
): Pick<WrittenSchedule, 'calls' | 'callFaults'> {
  // Without a tide table, a departure draught is a draught like any other.
  const known = new Map<string, string | undefined>(
    facilities.tides ? [['departureDraught', undefined]] : [],
  );
  const vessels = items.map((call) => withOwnFieldNames(call, known, facilities));
  const idle = new Map<string, string>();
  for (const [field, spec] of TERMINAL_CALLS) {
    const lack = lackOf(spec, facilities);
    if (lack) idle.set(field, lack);
  }
  const fields = fieldsFor(
    Object.keys(callSchema.shape),
    TERMINAL_CALLS.map(([field]) => field),
    vessels,
    facilities,
  );
  const extras = new ExtraFields(fields, findings, idle, ['id', 'status']);
  const withOthers = (call: unknown): unknown => {
    if (!isRecord(call) || call.otherColumns) return call;
    const others = Object.entries(call).filter(
      ([key, value]) =>
        typeof value !== 'object' &&
        (!fields.includes(key) || idle.has(key) || key === 'status' || key === 'line'),
    );
    const otherColumns = Object.fromEntries(others.map(([key, value]) => [key, String(value)]));
    return others.length > 0 ? { ...call, otherColumns } : call;
  };
  const read = vessels.map(withOthers).map((item, index) =>
    findings.apart((): WrittenCall => {
      const place = placeOf('vessels', index);
      const call = tidied(extras.strip(item, place, Object(Object(item).otherColumns)), NAMES);
      const sound = check(callSchema, call, place, findings) as Fields | undefined;
      // The name and the arrival of a call with faults still say whether it is wanted.
      const { name = index + 1, arrival, status = '' } = Object(call);
      const rest = {
        name: String(name),
        status: String(status),
        arrival: timeSchema.safeParse(arrival).data ?? Number.NaN,
      };
      return { ...(sound ?? rest), place } as WrittenCall;
    }),
  );
  return { calls: read.map(([call]) => call), callFaults: read.map(([, faults]) => faults) };
}

/** Even with `null` for its value. */
const namesActualBerthing = (call: unknown): boolean =>
  isRecord(call) &&
  Object.keys(call).some((key) => /^a/i.test(key) && callFieldNamed(key) === 'actualBerthing');

/**
 * Reads a schedule from the value of a JSON file, or from one built in code. `callCount` is for a file whose calls
 * are read as a table.
 */
export function readScheduleJson(
  value: unknown,
  findings: Findings,
  given: Given = {},
  callCount?: number,
): WrittenSchedule {
  const file = withoutNulls(value);
  if (!isRecord(file) || !Array.isArray(file.vessels)) {
    return findings.fail('file', 'is not a schedule: it has no list of vessels');
  }
  const { vessels, flows } = file;
  checkListed(callCount ?? vessels.length, 'vessels', given);
  for (const list of [...JSON_LISTS, 'flows'] as const) {
    const items = file[list];
    const limit = list === 'flows' ? SCHEDULE_LIMITS.flows : mostItemsOf(list);
    if (Array.isArray(items)) checkCount(items.length, limit, 'items', list);
  }
  const facilities = facilitiesIn(file, vessels, given);
  const settings = readSettings(file, facilities, findings);
  const calls = readCalls(vessels, facilities, findings);
  const list = <Item>(name: keyof typeof ITEM_SCHEMAS): Placed<Item>[] =>
    readList(name, file[name], ITEM_SCHEMAS[name], findings);
  const quays = list<QuayDocument>('quays');
  return {
    ...settings,
    facilities,
    ...calls,
    hasActualBerthings: (value as { vessels: unknown[] }).vessels.some(namesActualBerthing),
    yard: list('yard'),
    flows:
      Array.isArray(flows) && Array.isArray(flows[0])
        ? readMatrix(flows, callCount ?? vessels.length, findings)
        : readList('flows', flows, flowSchema, findings),
    depths: list('depths'),
    closures: list('closures'),
    quays,
    berths: quays.flatMap(({ name, berths = [], place }) =>
      berths.map((berth, k) => ({
        ...berth,
        quay: name,
        place: (field) => `${place('berths')}[${k}].${field}`,
      })),
    ),
    bollards: [],
    craneOutages: list('craneOutages'),
    tideWindows: list('tideWindows'),
    tides: list('tides'),
  };
}
