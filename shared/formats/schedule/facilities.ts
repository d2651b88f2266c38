// Some fields count only where the terminal has what they need: without cranes, a list's moves are just a remark.
import type { ReadOptions } from '../../problem/options.ts';

const LACKS = {
  cranes: 'the terminal has no cranes',
  quays: 'the file has no list of quays',
  tideWindows: 'the file has no tide windows',
  tides: 'there is no tide table',
  terminal: 'there are no quays, cranes, tides or agreed times',
};

export type Facility = keyof typeof LACKS;
export type Facilities = Readonly<Partial<Record<Facility, boolean>>>;

/** `own` is what the file shows, where `terminal` is for due times and windows. */
export function facilitiesOf(own: Facilities, given: ReadOptions): Facilities {
  const cranes = own.cranes || (!own.quays && given.cranes !== undefined);
  const tides = own.tides || given.tides !== undefined;
  return { ...own, cranes, tides, terminal: cranes || tides || Object.values(own).includes(true) };
}

/** Why a field does not count, if it does not. */
export function lackOf({ needs }: { needs?: Facility }, facilities: Facilities): string | undefined {
  return needs && !facilities[needs] ? LACKS[needs] : undefined;
}
