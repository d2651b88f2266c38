// What shows, before a file is read, that it may be a schedule. Every file is asked, so this stays light.
import { isRecord } from '../json/lenient.ts';
import { callFieldNamed } from './headings.ts';

export interface Signs {
  /** What the file itself says that it is, and where. */
  readonly stated?: { readonly problem: string; readonly place: string };
  readonly hasArrivals: boolean;
  readonly hasStays: boolean;
  readonly hasDates?: boolean;
  /** True for a table with a column for all that a call needs, whatever its headings. */
  readonly looksLikeCalls?: boolean;
  /** True for a list of quays or of tide windows, or for cranes that give the stays. */
  readonly isTerminal?: boolean;
}

export const NO_SIGNS: Signs = { hasArrivals: false, hasStays: false };

export function isBarcelona(value: unknown): boolean {
  return isRecord(value) && 'arrival_time' in value && !('vessels' in value);
}

/** A bare list is one of calls, and so is a list under the name `calls`. */
export function withVessels(value: unknown): unknown {
  if (Array.isArray(value)) return { vessels: value };
  if (!isRecord(value) || 'vessels' in value || !('calls' in value)) return value;
  const { calls, ...rest } = value;
  return { ...rest, vessels: calls };
}

const DATE = /^\d{1,4}[-/.]\w{1,3}[-/.]\d{2}/;
const OWN_LISTS = /^(flows|yard|depths|closures|quays|craneOutages|tideWindows|tides)$/;

const hasDate = (item: unknown): boolean =>
  isRecord(item) && Object.values(item).some((value) => typeof value === 'string' && DATE.test(value));

/** The lists of objects in an answer of another program, each with its path. */
function listsIn(value: unknown, path: string): [string, unknown[]][] {
  if (Array.isArray(value)) return isRecord(value[0]) ? [[path, value]] : [];
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, inner]) =>
    OWN_LISTS.test(key) ? [] : listsIn(inner, path ? `${path}.${key}` : key),
  );
}

/** The path and the items of what may be the calls: the vessels, the only other list, or the only one with dates. */
export function callListIn(file: unknown): [string, unknown[]] | undefined {
  const value = withVessels(file);
  if (isRecord(value) && 'vessels' in value)
    return Array.isArray(value.vessels) ? ['vessels', value.vessels] : undefined;
  const lists = listsIn(value, '');
  const likely = lists.length > 1 ? lists.filter(([, [first]]) => hasDate(first)) : lists;
  return likely.length === 1 ? likely[0] : undefined;
}

export function signsInJson(file: unknown): Signs {
  const value = withVessels(file);
  if (!isRecord(value)) return NO_SIGNS;
  const { problem, options } = value;
  const [, vessels = []] = callListIn(value) ?? [];
  const [said, place] =
    problem == null && isRecord(options) ? [options.problem, 'options.problem'] : [problem, 'problem'];
  const stated = typeof said === 'string' ? { problem: said, place } : undefined;
  if (isBarcelona(value)) return { stated, hasArrivals: true, hasStays: true };
  const keys = new Set<string>();
  for (const vessel of vessels.slice(0, 2000).filter(isRecord)) {
    for (const key in vessel) if (key !== 'name' && key !== 'length' && vessel[key] !== null) keys.add(key);
  }
  const fields = new Set([...keys].slice(0, 1000).map(callFieldNamed));
  return {
    stated,
    hasArrivals: fields.has('arrival') || fields.has('actualArrival'),
    looksLikeCalls: hasDate(vessels[0]) && !('flows' in value),
    hasStays: fields.has('hours') || fields.has('departure'),
    isTerminal:
      [value.quays, value.tideWindows].some((list) => Array.isArray(list) && list.length > 0) ||
      ('cranes' in value && (keys.has('moves') || keys.has('hoursWith'))),
  };
}
