import type { Minutes } from '../../problem/schedule/clock.ts';
import type { Quay } from '../../problem/schedule/schedule.ts';
import type { Findings } from '../findings.ts';
import type { Rounder } from './measures.ts';
import type { Calendar } from './time/calendar.ts';

/** What every part of a schedule is read with. */
export interface Reading {
  /** One without a name, for a file that has no `quays`. */
  readonly quays: readonly Quay[];
  /** The end of the furthest quay on the road. */
  readonly quayLength: number;
  readonly sectionLength: number;
  readonly clearance: number;
  readonly lengthUnit?: string;
  readonly craneRate?: number;
  readonly setupHours?: number;
  readonly calendar: Calendar;
  readonly now?: Minutes;
  readonly round: Rounder;
  readonly roundMinutes: Rounder;
  /** A length with its unit, for a message. */
  lengthText(length: number): string;
  readonly findings: Findings;
}
