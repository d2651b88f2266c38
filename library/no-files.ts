import { InputError } from '../shared/problem/errors.ts';

/** Stands for files.ts in the browser's build. */
export function readUploadAt(path: string | URL): never {
  throw new InputError({ place: String(path), cause: "a browser cannot open a path; give the file's bytes" });
}

export { readUploadAt as readFleetAt, readUploadAt as readTerminalAt, readUploadAt as readTidesAt };
