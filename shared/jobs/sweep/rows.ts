// A finished job leaves its row as an object of its own, so no two jobs ever write to the same key.
import pMap from 'p-map';
import type { JobOutcome } from '../../report/summary.ts';
import { readJson, writeJson } from '../documents.ts';
import { rowsPrefix } from '../keys.ts';
import type { Membership } from '../messages.ts';
import type { ObjectStore } from '../ports.ts';

/** One page of a list. */
export const ROWS_PER_TURN = 1000;
const CONCURRENT_REQUESTS = 16;

interface Row {
  readonly version: 1;
  readonly row: number;
  readonly outcome: JobOutcome;
}

export function writeRow(
  store: ObjectStore,
  { sweep, run, row }: Membership,
  outcome: JobOutcome,
): Promise<void> {
  return writeJson<Row>(store, `${rowsPrefix(sweep, run)}${row}.json`, { version: 1, row, outcome });
}

/** Hands the rows that have come to `keep`, and removes them once it has stored them. Gives their number. */
export async function takeRows(
  store: ObjectStore,
  prefix: string,
  keep: (rows: readonly Row[]) => Promise<void>,
): Promise<number> {
  const keys: string[] = [];
  for await (const { key } of store.list(prefix)) {
    if (keys.push(key) === ROWS_PER_TURN) break;
  }
  if (keys.length === 0) return 0;
  const options = { concurrency: CONCURRENT_REQUESTS };
  const rows = await pMap(keys, (key) => readJson<Row>(store, key), options);
  await keep(rows.filter((row) => row !== undefined));
  await pMap(keys, (key) => store.delete(key), options);
  return keys.length;
}
