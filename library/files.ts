import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import { checkByteCount, LIMITS } from '../shared/formats/limits.ts';
import { BadRowsError, InputError } from '../shared/problem/errors.ts';
import type { FleetVessel, ReadOptions, TerminalFile, TideTable } from '../shared/problem/options.ts';
import {
  type AnyUpload,
  readAny,
  readFleetList,
  readTerminalFile,
  readTideTable,
} from '../shared/seam/choose.ts';

const CAUSES: Record<string, string> = {
  EISDIR: 'is a folder, where a file was expected',
  EEXIST: 'is a file, where a folder was expected',
};

/** Does work on a path that the user gave. What the system refuses becomes an InputError that names the path. */
export async function atPath<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const known = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
    if (!known) throw error;
    const [code, description] = known;
    throw new InputError({ place: path, cause: CAUSES[code] ?? description });
  }
}

/** Puts the file's name before the place of each fault that `read` finds in it. */
export async function inFile<T>(path: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new (error instanceof BadRowsError ? BadRowsError : InputError)(
      error.faults.map(({ place, cause }) => ({
        place: place === 'file' ? path : `${path}: ${place}`,
        cause,
      })),
    );
  }
}

/**
 * Reads a file or a pipe, and refuses one over the limit without taking it all in.
 * @throws InputError
 */
export function readBytes(path: string): Promise<Uint8Array> {
  return atPath(path, async () => {
    const stats = await stat(path);
    checkByteCount(stats.size, LIMITS.fileBytes, path);
    if (stats.isFile()) return readFile(path);
    return Buffer.concat(await createReadStream(path, { end: LIMITS.fileBytes }).toArray());
  });
}

async function readAt<T>(
  file: string | URL,
  read: (bytes: Uint8Array, name: string) => Promise<T>,
): Promise<T> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const bytes = await readBytes(path);
  return inFile(path, () => read(bytes, path));
}

/** @throws InputError */
export function readUploadAt(file: string | URL, options: ReadOptions): Promise<AnyUpload> {
  return readAt(file, (bytes, name) => readAny(bytes, { name, options }));
}

/** @throws InputError */
export function readTidesAt(file: string | URL): Promise<TideTable> {
  return readAt(file, readTideTable);
}

/** @throws InputError */
export function readTerminalAt(file: string | URL): Promise<TerminalFile> {
  return readAt(file, readTerminalFile);
}

/** @throws InputError */
export function readFleetAt(file: string | URL, encoding?: string): Promise<FleetVessel[]> {
  return readAt(file, (bytes, name) => readFleetList(bytes, name, encoding));
}
