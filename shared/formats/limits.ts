import { InputError } from '../problem/errors.ts';

const MIB = 2 ** 20;

export const LIMITS = {
  fileBytes: 128 * MIB,
  unpackedWorkbookBytes: 256 * MIB,
  vessels: 2000,
  rules: 10_000,
  cranes: 100,
  /** A leap year of six-minute heights has 87,840. */
  tideHeights: 99_000,
  /** Cells of a table or values of a JSON file: a full matrix of the most vessels, and a margin. */
  cells: 4_200_000,
  csvLines: 100_000,
  /** As in Excel. */
  columns: 16_384,
  nesting: 32,
  nameLength: 200,
  /** With these two, every cost is far inside a double's range and its exact digits stay few. */
  largestNumber: 1e15,
  smallestNumber: 1e-12,
  /** Faults, or warnings, listed for one file. */
  findings: 25,
} as const;

/** Not `toLocaleString`, whose first call costs more than reading a small file. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function checkVesselCount(count: number, place: string): void {
  if (count < 1) throw new InputError({ place, cause: 'there are no vessels' });
  if (count > LIMITS.vessels) {
    const cause = `${grouped(count)} vessels are more than the limit of ${grouped(LIMITS.vessels)}`;
    throw new InputError({ place, cause });
  }
}

export function checkCellCount(count: number, place: string): void {
  if (count <= LIMITS.cells) return;
  const limit = `${grouped(LIMITS.cells)}, which is enough for the limit of ${grouped(LIMITS.vessels)} vessels`;
  throw new InputError({ place, cause: `has more cells or values than the limit of ${limit}` });
}

export function checkByteCount(bytes: number, limit: number, place: string): void {
  if (bytes <= limit) return;
  const cause = `${grouped(bytes)} bytes are more than the limit of ${limit / MIB} MiB`;
  throw new InputError({ place, cause });
}
