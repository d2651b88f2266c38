export type Value = string | number | Date;

/** A sheet of a workbook, or one table of a CSV file. */
export interface Page {
  readonly name: string;
  readonly above?: readonly (readonly Value[])[];
  readonly header: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

/** What the port's clock shows on a day of March 2026. A workbook knows no zones, so it is kept as if in UTC. */
export function march(day: number, time: string): Date {
  return new Date(`2026-03-${String(day).padStart(2, '0')}T${time}Z`);
}
