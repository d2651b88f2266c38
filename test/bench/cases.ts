import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Schedule } from '../../shared/problem/schedule/schedule.ts';
import { generatedInstance, type Shape } from '../support/instances.ts';

export interface Case {
  readonly name: string;
  readonly path: string;
  readonly vessels: number;
  /** The figures in its row of `known-values.csv`, by column. `value` is the cost of the best plan known. */
  readonly listed: Partial<Record<string, number>>;
  /** Whether `value` is proven to be the least. */
  readonly isOptimum?: boolean;
}

/** The instances that a folder's `known-values.csv` lists, smallest first. */
export function listedCases(folder: string): Case[] {
  const rows = parse<Record<string, string>>(readFileSync(join(folder, 'known-values.csv')), {
    columns: true,
  });
  return rows
    .map((row) => ({
      name: row.file.replace(/\.json$/, ''),
      path: join(folder, row.file),
      vessels: Number(row.vessels),
      listed: Object.fromEntries(
        Object.entries(row).flatMap(([column, text]) =>
          text && !Number.isNaN(+text) ? [[column, +text]] : [],
        ),
      ),
      isOptimum: row.kind?.includes('optimum'),
    }))
    .sort((a, b) => a.vessels - b.vessels);
}

/** A seeded order that no published family resembles, written as a symmetric row-plan file. */
export function orderCase(folder: string, n: number, shape: Shape): Case {
  const { vessels, flows } = generatedInstance(n, 100 + n, shape);
  const weights = flows.map((row, i) => row.map((flow, j) => flow + flows[j][i]));
  const path = join(folder, `${shape}${n}.txt`);
  writeFileSync(
    path,
    [[n], vessels.map(({ length }) => length), ...weights].map((row) => row.join(' ')).join('\n'),
  );
  return { name: `generated/${shape}${n}`, path, vessels: n, listed: {} };
}

/** A schedule's JSON file, with its times in hours. */
export interface CallList {
  quayLength?: number;
  vessels: { name: string; length: number; arrival: number; hours?: number; [rule: string]: unknown }[];
  [field: string]: unknown;
}

/** For a generated schedule, which has no rules. The baselines read this form too. */
export function callListOf({ quayLength, hourCost, calls, yard, flows, yardFlows }: Schedule): CallList {
  return {
    ...{ problem: 'schedule', quayLength, hourCost, yard },
    vessels: calls.map(({ name, length, arrival, stay, priority }) => ({
      ...{ name, length, priority },
      ...{ arrival: arrival / 60, hours: stay / 60 },
    })),
    flows: [
      ...flows.map(({ from, to, containers }) => ({
        from: calls[from].name,
        to: calls[to].name,
        containers,
      })),
      ...yardFlows.map(({ call, block, containers }) => ({
        from: yard[block].name,
        to: calls[call].name,
        containers,
      })),
    ],
  };
}

export const readCallList = ({ path }: Case): CallList => JSON.parse(readFileSync(path, 'utf8'));

export function scheduleCase(folder: string, name: string, list: CallList): Case {
  const path = join(folder, `${name.replaceAll('/', '-')}.json`);
  writeFileSync(path, JSON.stringify(list));
  return { name, path, vessels: list.vessels.length, listed: {} };
}
