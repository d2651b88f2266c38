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

/** The options, and what a terminal file has already settled. */
export interface Given extends ReadOptions {
  readonly facilities?: Facilities;
  /** With one, lengths that state another unit are converted. */
  readonly lengthUnit?: string;
  readonly depthUnit?: string;
  /** True for a terminal's `columns`, which need not suit a list with the usual headings. */
  readonly mayIgnoreColumns?: boolean;
}

/** `own` is what the file shows, where `terminal` is for due times and windows. */
export function facilitiesOf(own: Facilities, given: Given): Facilities {
  const beside = given.facilities ?? {};
  const quays = own.quays || beside.quays;
  const cranes = own.cranes || (!own.quays && beside.cranes) || (!quays && given.cranes !== undefined);
  const tides = own.tides || beside.tides || given.tides !== undefined;
  const all = { quays, cranes, tides, tideWindows: own.tideWindows || beside.tideWindows };
  return { ...all, terminal: own.terminal || Object.values(all).includes(true) };
}

/** Why a field does not count, if it does not. */
export function lackOf({ needs }: { needs?: Facility }, facilities: Facilities): string | undefined {
  return needs && !facilities[needs] ? LACKS[needs] : undefined;
}
