// JSON objects in the store.
import { printableJson } from '../report/printable.ts';
import type { ObjectStore } from './ports.ts';

export const JSON_TYPE = 'application/json; charset=utf-8';

interface Versioned {
  readonly version: 1 | 2;
}

/** That of a terminal's instance and result. Their readers pass it as `newest`; every other document has version 1. */
export const TERMINAL_VERSION = 2;

export function encodeJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/**
 * Undefined for bytes that are not a document, as after a power cut.
 * @throws Error for a document from a later release, which must not be overwritten.
 */
export function decodeJson<T extends Versioned>(
  key: string,
  bytes: Uint8Array,
  newest: T['version'] = 1,
): T | undefined {
  let document: T | undefined;
  try {
    document = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
  if (typeof document?.version !== 'number') return undefined;
  if (document.version === 1 || document.version === newest) return document;
  throw new Error(`${key} has format version ${document.version}; this release reads up to ${newest}`);
}

export async function readJson<T extends Versioned>(
  store: ObjectStore,
  key: string,
  newest?: T['version'],
): Promise<T | undefined> {
  const object = await store.get(key);
  return object && decodeJson<T>(key, object.body, newest);
}

/** For a document that a job's state points to. */
export async function requireJson<T extends Versioned>(
  store: ObjectStore,
  key?: string,
  newest?: T['version'],
): Promise<T> {
  const document = key === undefined ? undefined : await readJson<T>(store, key, newest);
  if (!document) throw new Error(`${key} is missing or damaged`);
  return document;
}

export async function writeJson<T extends Versioned>(
  store: ObjectStore,
  key: string,
  document: T,
): Promise<void> {
  await store.put(key, encodeJson(document), { contentType: JSON_TYPE });
}

/** Indented, and safe to show on a terminal. */
export function readableJson(document: unknown): Uint8Array {
  return Buffer.from(`${printableJson(document)}\n`);
}
