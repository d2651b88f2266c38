import { createHash, randomUUID } from 'node:crypto';
import {
  type BigIntStats,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { isPlainPath, JOBS } from '../../jobs/keys.ts';
import type { ListedObject, ObjectHead, ObjectStore, PutOptions, StoredObject } from '../../jobs/ports.ts';

/** Two quick writes can get the same time and inode, so a file up to this size is known by its content. */
const LARGEST_HASHED_BYTES = 2 ** 20;
const UNDECODABLE = '\uFFFD';
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);

function unlessAbsent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

function statOf(path: string): BigIntStats | undefined {
  return unlessAbsent(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
}

function tagOf({ size, mtimeNs, ctimeNs }: BigIntStats, content: () => Uint8Array): string {
  if (size > LARGEST_HASHED_BYTES) return `${size}-${mtimeNs}-${ctimeNs}`;
  return createHash('sha256').update(content()).digest('base64url');
}

/**
 * A folder as a bucket. Every call is synchronous inside, which is what makes a conditional write atomic:
 * so only one thread of one process may write, and `lockFolder` sees to that.
 */
export class FolderStore implements ObjectStore {
  /** Told of a file that a list leaves out because its name is not UTF-8, and so cannot be a key. */
  onUnreadableName?: (key: string) => void;
  readonly #root: string;
  readonly #unfinished: string;
  readonly #metadataOf: (key: string) => Record<string, string>;

  /** Files have no metadata of their own, so `metadataOf` stands in for it. */
  constructor(root: string, metadataOf: (key: string) => Record<string, string> = () => ({})) {
    this.#root = resolve(root);
    this.#unfinished = join(this.#root, JOBS, '.drafts');
    this.#metadataOf = metadataOf;
    // A killed run may have left a half-written file.
    rmSync(this.#unfinished, { recursive: true, force: true });
    mkdirSync(this.#unfinished, { recursive: true });
  }

  async head(key: string): Promise<ObjectHead | undefined> {
    const path = this.#pathOf(key);
    const stats = statOf(path);
    if (!stats?.isFile()) return undefined;
    // An unreadable file still has a head, so that reading it fails inside its job, where that is reported.
    const tag = tagOf(stats, () => this.#readable(path) ?? Buffer.from(String(stats.ctimeNs)));
    return {
      key,
      size: Number(stats.size),
      modified: Number(stats.mtimeMs),
      tag,
      metadata: this.#metadataOf(key),
    };
  }

  async get(key: string, ifTag?: string): Promise<StoredObject | undefined> {
    const object = this.#read(this.#pathOf(key));
    return ifTag === undefined || object?.tag === ifTag ? object : undefined;
  }

  async put(key: string, body: Uint8Array, { ifTag }: PutOptions = {}): Promise<string | undefined> {
    const path = this.#pathOf(key);
    if (ifTag !== undefined && (this.#read(path)?.tag ?? null) !== ifTag) return undefined;
    const temporary = join(this.#unfinished, randomUUID());
    mkdirSync(dirname(path), { recursive: true });
    mkdirSync(this.#unfinished, { recursive: true });
    try {
      writeFileSync(temporary, body);
      renameSync(temporary, path);
    } catch (error) {
      // On a full disk, half a file would keep the little room that is left.
      rmSync(temporary, { force: true });
      throw error;
    }
    return tagOf(statSync(path, { bigint: true }), () => body);
  }

  async delete(key: string): Promise<void> {
    const path = this.#pathOf(key);
    if (statOf(path)?.isFile()) rmSync(path, { force: true });
  }

  async *list(prefix: string): AsyncIterable<ListedObject> {
    const found = [...this.#walk(prefix.slice(0, prefix.lastIndexOf('/') + 1), prefix, [])];
    yield* found.sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  /** Follows links, but not back into a folder that it is already inside. */
  *#walk(folder: string, prefix: string, inside: readonly string[]): Generator<ListedObject> {
    const path = unlessAbsent(() => realpathSync(folder ? this.#pathOf(folder.slice(0, -1)) : this.#root));
    if (path === undefined || inside.includes(path)) return;
    for (const name of unlessAbsent(() => readdirSync(path)) ?? []) {
      const key = folder + name;
      const stats = key.startsWith(prefix) ? statOf(join(path, name)) : undefined;
      if (stats?.isDirectory()) yield* this.#walk(`${key}/`, prefix, [...inside, path]);
      else if (stats?.isFile()) yield { key, size: Number(stats.size), modified: Number(stats.mtimeMs) };
      else if (key.startsWith(prefix) && name.includes(UNDECODABLE)) this.onUnreadableName?.(key);
    }
  }

  #read(path: string): StoredObject | undefined {
    const stats = statOf(path);
    const body = stats?.isFile() ? unlessAbsent(() => readFileSync(path)) : undefined;
    return stats && body && { body, tag: tagOf(stats, () => body) };
  }

  #readable(path: string): Uint8Array | undefined {
    try {
      return readFileSync(path);
    } catch {
      return undefined;
    }
  }

  #pathOf(key: string): string {
    // On Windows a backslash separates too.
    if (!isPlainPath(key.replaceAll(sep, '/')))
      throw new Error(`${JSON.stringify(key)} is not a path inside the folder`);
    return join(this.#root, key);
  }
}
