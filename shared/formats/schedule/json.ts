import type * as z from 'zod/mini';
import type { Findings } from '../findings.ts';
import { ExtraFields } from '../json/extra-fields.ts';
import { isRecord, numberIn, withoutNulls } from '../json/lenient.ts';
import { amountSchema, check } from '../json/schema.ts';
import { optionsSchema } from '../options.ts';
import type { FlowDocument } from './contract.ts';
import { callFieldNamed } from './headings.ts';
import {
  blockSchema,
  callSchema,
  closureSchema,
  depthSchema,
  flowSchema,
  OPTION_SETTINGS,
  settingsSchema,
} from './json-schema.ts';
import { checkCallCount, checkCount, SCHEDULE_LIMITS } from './limits.ts';
import { hoursIn } from './time/hours.ts';
import { defined, type Placed, type WrittenSchedule } from './written.ts';

type Fields = Record<string, unknown>;

const asName = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
const asHours = (value: unknown): unknown => (typeof value === 'string' && hoursIn(value)) || numberIn(value);

/** Exporters put numbers in quotes and names out of them. Eight digits or more in quotes may be a date. */
function tidyField(field: string, value: unknown, names: readonly string[]): unknown {
  if (names.includes(field)) return asName(value);
  if (field === 'hours' || field === 'changeover') return asHours(value);
  if (field === 'within' && Array.isArray(value)) return value.map(numberIn);
  if (field === 'connect' && /^(true|false)$/i.test(String(value))) return /t/i.test(String(value));
  return typeof value === 'string' && /^\d{8}/.test(value) ? value : numberIn(value);
}

function tidied(item: unknown, names: readonly string[]): unknown {
  if (!isRecord(item)) return item;
  const fields = Object.entries(item).filter(([, value]) => value !== '');
  return Object.fromEntries(fields.map(([field, value]) => [field, tidyField(field, value, names)]));
}

/** A call may have the words of a table's headings, such as `eta` and `loa`. */
function withOwnFieldNames(call: unknown, known: Map<string, string | undefined>): unknown {
  if (!isRecord(call)) return call;
  const renamed: Fields = {};
  for (const [key, value] of Object.entries(call)) {
    if (!known.has(key)) known.set(key, callFieldNamed(key));
    const field = known.get(key) ?? key;
    renamed[field in call || field in renamed ? key : field] = value;
  }
  return renamed;
}

/** Item by item, so that a file with a million faults stops at the cap. */
function readList<Schema extends z.ZodMiniObject>(
  list: string,
  items: unknown,
  schema: Schema,
  findings: Findings,
): Placed<z.output<Schema>>[] {
  if (!Array.isArray(items)) return [];
  const extras = new ExtraFields(Object.keys(schema.shape), findings);
  const names = list === 'flows' ? ['from', 'to'] : ['name'];
  return items.flatMap((item, index) => {
    const place = (field?: PropertyKey): string => `${list}[${index}]${field ? `.${String(field)}` : ''}`;
    const fields = check(schema, tidied(extras.strip(item, place), names), place, findings);
    return fields ? [{ ...(fields as z.output<Schema>), place }] : [];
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

function readSettings(file: Fields, findings: Findings): Pick<WrittenSchedule, 'settings' | 'options'> {
  const fields = Object.keys(settingsSchema.shape);
  const misplaced = Object.keys(optionsSchema.shape).filter((key) => !fields.includes(key) && key in file);
  for (const option of misplaced) findings.fault(option, 'belongs in "options"');
  const rest = Object.fromEntries(Object.entries(file).filter(([key]) => !misplaced.includes(key)));
  const own = tidied(
    new ExtraFields(fields, findings).strip(rest, () => 'file'),
    ['name', 'description'],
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

/** Reads a schedule from the value of a JSON file, or from one built in code. */
export function readScheduleJson(value: unknown, findings: Findings): WrittenSchedule {
  const file = withoutNulls(value);
  if (!isRecord(file) || !Array.isArray(file.vessels)) {
    return findings.fail('file', 'is not a schedule: it has no list of vessels');
  }
  checkCallCount(file.vessels.length, 'vessels');
  for (const list of ['yard', 'flows', 'depths', 'closures']) {
    const items = file[list];
    const limit = list === 'flows' ? SCHEDULE_LIMITS.flows : SCHEDULE_LIMITS.listItems;
    if (Array.isArray(items)) checkCount(items.length, limit, 'items', list);
  }
  const fieldNames = new Map<string, string | undefined>();
  const vessels = file.vessels.map((call) => withOwnFieldNames(call, fieldNames));
  const { flows } = file;
  return {
    ...readSettings(file, findings),
    calls: readList('vessels', vessels, callSchema, findings),
    yard: readList('yard', file.yard, blockSchema, findings),
    flows:
      Array.isArray(flows) && Array.isArray(flows[0])
        ? readMatrix(flows, vessels.length, findings)
        : readList('flows', flows, flowSchema, findings),
    depths: readList('depths', file.depths, depthSchema, findings),
    closures: readList('closures', file.closures, closureSchema, findings),
  };
}
