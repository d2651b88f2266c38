// What shows, before a file is read, that it may be a schedule. Every file is asked, so this stays light.
import { isRecord } from '../json/lenient.ts';
import { callFieldNamed } from './headings.ts';

export interface Signs {
  /** What the file itself says that it is, and where. */
  readonly stated?: { readonly problem: string; readonly place: string };
  readonly hasArrivals: boolean;
  readonly hasStays: boolean;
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

export function signsInJson(file: unknown): Signs {
  const value = withVessels(file);
  if (!isRecord(value)) return NO_SIGNS;
  const { problem, options, vessels } = value;
  const [said, place] =
    problem == null && isRecord(options) ? [options.problem, 'options.problem'] : [problem, 'problem'];
  const stated = typeof said === 'string' ? { problem: said, place } : undefined;
  if (isBarcelona(value)) return { stated, hasArrivals: true, hasStays: true };
  const keys = new Set<string>();
  for (const vessel of Array.isArray(vessels) ? vessels.slice(0, 2000).filter(isRecord) : []) {
    for (const key in vessel) if (key !== 'name' && key !== 'length' && vessel[key] !== null) keys.add(key);
  }
  const fields = new Set([...keys].slice(0, 1000).map(callFieldNamed));
  return {
    stated,
    hasArrivals: fields.has('arrival'),
    hasStays: fields.has('hours') || fields.has('departure'),
    isTerminal:
      [value.quays, value.tideWindows].some((list) => Array.isArray(list) && list.length > 0) ||
      ('cranes' in value && (keys.has('moves') || keys.has('hoursWith'))),
  };
}
