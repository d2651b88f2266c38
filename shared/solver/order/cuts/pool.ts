import type { Cut } from '../cut.ts';
import { RECORD } from './layout.ts';

/** A copy of every pivot's cuts with their multipliers, as the kernel's records, pivot after pivot. */
export interface Pool {
  readonly records: Uint8Array;
  /** Where each pivot's records end. */
  readonly ends: readonly number[];
  /** Doubles: for each pinned vessel in turn, the multipliers of its n equations. */
  readonly berths?: Uint8Array;
}

export interface WeightedCut extends Cut {
  readonly multiplier: number;
}

export const EMPTY_POOL: Pool = { records: new Uint8Array(0), ends: [] };

export function recordsOf({ records, ends }: Pool, pivot: number): Uint8Array {
  return records.subarray(ends[pivot - 1] ?? 0, ends[pivot] ?? 0);
}

/** The leading whole records that fit in `room` bytes, and their number. */
export function leadingRecords(records: Uint8Array, room: number): { bytes: number; cuts: number } {
  let bytes = 0;
  let cuts = 0;
  for (const end = Math.min(room, records.length); bytes < end; cuts++) {
    const next = bytes + RECORD.members + records[bytes + RECORD.size];
    if (!(next <= end)) break;
    bytes = next;
  }
  return { bytes, cuts };
}

export function* cutsOf(pool: Pool, pivot: number): Generator<WeightedCut> {
  const records = recordsOf(pool, pivot);
  const fields = new DataView(records.buffer, records.byteOffset, records.length);
  for (let at = 0; at < records.length; at += RECORD.members + records[at + RECORD.size]) {
    const negative = fields.getUint32(at + RECORD.signs, true);
    const members: number[] = [];
    const signs: number[] = [];
    for (let index = 0; index < records[at + RECORD.size]; index++) {
      members.push(records[at + RECORD.members + index]);
      signs.push((negative >> index) & 1 ? -1 : 1);
    }
    yield { pivot, members, signs, multiplier: fields.getFloat64(at + RECORD.multiplier, true) };
  }
}
