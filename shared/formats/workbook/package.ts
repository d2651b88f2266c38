import { elementsOf } from './xml.ts';

export interface Relationship {
  readonly id?: string;
  /** The last word of its type, such as `styles`. */
  readonly type: string;
  /** The name of the part that it points to. */
  readonly target: string;
}

/** Names of parts are URIs, relative to the part `base`. */
function resolved(name: string, base = '/'): string {
  const path = name.replaceAll('\\', '/').replace(/\/+/g, '/').replace(/[#?:]/g, encodeURIComponent);
  return new URL(path, `part://package${base}`).pathname;
}

/** Letter case makes no difference, also in escaped letters. */
function partName(name: string): string {
  const unescaped = (escaped: string): string =>
    new TextDecoder().decode(Uint8Array.from(escaped.slice(1).split('%'), (hex) => Number(`0x${hex}`)));
  return resolved(name)
    .replace(/(%[\da-f]{2})+/gi, unescaped)
    .toLowerCase();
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
    const part = this.take(resolved(name).replace(/[^/]*$/, '_rels/$&.rels'));
    return elementsOf(part, 'Relationships', 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf('/') + 1),
      target: resolved(Target, resolved(name)),
    }));
  }
}
