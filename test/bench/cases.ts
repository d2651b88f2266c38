import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { generatedInstance } from '../support/instances.ts';

export interface Case {
  readonly name: string;
  readonly path: string;
  readonly vessels: number;
  readonly clearance: number;
  /** The cost of the best plan published. */
  readonly known?: number;
  readonly hasBaselineTime?: boolean;
}

/** The instances that `known-values.csv` lists, smallest first. */
export function listedCases(folder: string): Case[] {
  const rows = parse<Record<string, string>>(readFileSync(join(folder, 'known-values.csv')), {
    columns: true,
  });
  return rows
    .map((row) => ({
      name: row.file,
      path: join(folder, row.file),
      vessels: Number(row.vessels),
      clearance: Number(row.clearance ?? 0),
      known: row.value ? Number(row.value) : undefined,
      hasBaselineTime: Boolean(row.baseline_seconds),
    }))
    .sort((a, b) => a.vessels - b.vessels);
}

/** Seeded instances that no published family resembles, written as symmetric row-layout files. */
export function generatedCases(folder: string): Case[] {
  const shapes = ['dense', 'sparse', 'hub'] as const;
  return [30, 40, 50].flatMap((n) =>
    shapes.map((shape) => {
      const { vessels, flows } = generatedInstance(n, 100 + n, shape);
      const weights = flows.map((row, i) => row.map((flow, j) => flow + flows[j][i]));
      const path = join(folder, `${shape}${n}.txt`);
      writeFileSync(
        path,
        [[n], vessels.map(({ length }) => length), ...weights].map((row) => row.join(' ')).join('\n'),
      );
      return { name: `generated/${shape}${n}`, path, vessels: n, clearance: 0 };
    }),
  );
}
