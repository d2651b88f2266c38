import { posix } from 'node:path';
import { elementsOf } from './xml.ts';

export interface Relationship {
  readonly id?: string;
  /** The last word of its type, such as `styles`. */
  readonly type: string;
  /** The name of the part that it points to. */
  readonly target: string;
}

/** Names of parts are URIs, in which letter case makes no difference. */
function partName(name: string): string {
  const path = posix.resolve('/', name.replaceAll('\\', '/')).toLowerCase();
  return path.replace(/(%[\da-f]{2})+/g, (escaped) =>
    Buffer.from(escaped.replaceAll('%', ''), 'hex').toString().toLowerCase(),
  );
}

/** The parts of an Office file, which find each other through relationships and not by fixed names. */
export class Package {
  readonly #parts: Map<string, Uint8Array>;

  constructor(parts: ReadonlyMap<string, Uint8Array>) {
    this.#parts = new Map(Array.from(parts, ([name, part]) => [partName(name), part]));
  }

  /** A part is given out once, so that it can be freed and is never parsed twice. */
  take(name: string | undefined): Uint8Array | undefined {
    const key = partName(name ?? '');
    const part = this.#parts.get(key);
    this.#parts.delete(key);
    return part;
  }

  /** Those of a part, or of the whole package for `/`. */
  relationshipsOf(name: string): Relationship[] {
    const { dir, base } = posix.parse(posix.resolve('/', name));
    const part = this.take(`${dir}/_rels/${base}.rels`);
    return elementsOf(part, 'Relationships', 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf('/') + 1),
      target: posix.resolve(dir, Target.replaceAll('\\', '/')),
    }));
  }
}
