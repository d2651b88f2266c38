// What an object in the inbox says beside its content.
import { distance } from 'fastest-levenshtein';
import { optionsSchema, parseOptionTexts } from '../formats/options.ts';
import type { Options } from '../problem/options.ts';
import { digestOf } from './keys.ts';
import type { ObjectHead } from './ports.ts';

/** The metadata in which a client may name its upload, to know it again in `status.json`. */
export const UPLOAD_ID = 'upload-id';

function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Tells one upload of a key from the next. The same bytes, uploaded later, are a new upload. */
export function stampOf({ tag, modified, metadata }: ObjectHead): string {
  return digestOf(JSON.stringify([tag, modified, Object.entries(metadata).sort()]));
}

export function uploadIdOf(head: ObjectHead): string {
  return head.metadata[UPLOAD_ID] ?? stampOf(head);
}

/** Options as object metadata: `timeLimit: 30` becomes `time-limit: 30`. */
export function metadataOf(options: Options): Record<string, string> {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [kebabCase(name), String(value)]));
}

/**
 * Other tools leave metadata too, so an unknown name is refused only if it looks like a misspelt option.
 * @throws InputError
 */
export function optionsOf({ metadata }: ObjectHead): Options {
  const known = Object.keys(optionsSchema.shape).map(kebabCase);
  const meant = Object.entries(metadata).filter(([name]) =>
    known.some((option) => distance(name, option) <= Math.min(2, Math.floor((option.length - 1) / 4))),
  );
  return parseOptionTexts(Object.fromEntries(meant), (name) => `metadata ${name}`);
}
