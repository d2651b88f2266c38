import { setTimeout } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import type { Instance } from '../../shared/problem/order/instance.ts';

export function fileOf({ vessels, flows }: Instance, options?: object) {
  return Buffer.from(JSON.stringify({ vessels, flows, options }));
}

export function jsonOf(value: unknown) {
  return Buffer.from(JSON.stringify(value));
}

export function csvRows(text: string) {
  return parse(text, { bom: true, columns: true }) as Record<string, string>[];
}

/** Reads a store as a test wants it. */
export function readerOf(store: ObjectStore) {
  const text = async (key: string) => {
    const object = await store.get(key);
    return object && Buffer.from(object.body).toString();
  };
  return {
    text,
    json: async (key: string) => JSON.parse((await text(key)) ?? 'null'),
    csv: async (key: string) => csvRows((await text(key)) ?? ''),
    /** Without the prefix. */
    names: async (prefix: string) =>
      (await Array.fromAsync(store.list(prefix))).map(({ key }) => key.slice(prefix.length)),
  };
}

/** Waits for something that is sure to happen, however slow the machine. */
export async function until(condition: () => unknown) {
  while (!(await condition())) await setTimeout(20);
}
