// What an object in the inbox says beside its content.
import { distance } from 'fastest-levenshtein';
import { optionsSchema, parseOptionTexts } from '../formats/options.ts';
import type { Options } from '../problem/options.ts';
import { textInHeader } from './header-text.ts';
import { digestOf } from './keys.ts';
import type { ObjectHead } from './ports.ts';

/** The metadata in which a client may name its upload, to know it again in `status.json`. */
export const UPLOAD_ID = 'upload-id';

function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A whole plan, tide table, terminal or fleet does not fit in metadata. */
const OPTION_NAMES = Object.keys(optionsSchema.shape)
  .filter((name) => !['previous', 'tides', 'terminal', 'fleet'].includes(name))
  .map(kebabCase);

/**
 * A name near one of these is refused; one near another option only gets a warning. Add none: uploads that are
 * accepted today, with another tool's `timezone`, must stay so.
 */
const GUARDED_NAMES = [
  'method',
  'time-limit',
  'gap',
  'threads',
  'seed',
  'format',
  'flows',
  'section-length',
  'clearance',
  'vessels',
  'lengths',
];

/** Other tools use these names too, so a value that does not fit only gets a warning. */
const COMMON_WORDS = ['from', 'until', 'columns', 'encoding'];

/** Tells one upload of a key from the next. The same bytes, uploaded later, are a new upload. */
export function stampOf({ tag, modified, metadata }: ObjectHead): string {
  return digestOf(JSON.stringify([tag, modified, Object.entries(metadata).sort()]));
}

export function uploadIdOf(head: ObjectHead): string {
  return head.metadata[UPLOAD_ID] ?? stampOf(head);
}

/** Options as object metadata: `timeLimit: 30` becomes `time-limit: 30`. */
export function metadataOf(options: Omit<Options, 'previous' | 'tides'>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      kebabCase(name),
      name === 'columns' ? JSON.stringify(value) : String(value),
    ]),
  );
}

function nearestOf(name: string, options: readonly string[]): string | undefined {
  return options.find((option) => distance(name, option) <= Math.min(2, Math.floor((option.length - 1) / 4)));
}

function isOption(name: string, text: string): boolean {
  try {
    return Boolean(parseOptionTexts({ [name]: textInHeader(text) }, String));
  } catch {
    return false;
  }
}

/**
 * Other tools leave metadata too, so an unknown name counts only if it looks like a misspelt option.
 * @throws InputError
 */
export function readMetadata({ metadata }: ObjectHead): { options: Options; warnings: string[] } {
  const texts: Record<string, string> = {};
  const warnings: string[] = [];
  for (const [name, text] of Object.entries(metadata)) {
    const near = nearestOf(name, OPTION_NAMES);
    if (COMMON_WORDS.includes(name) && !isOption(name, text))
      warnings.push(`metadata ${name}: it was ignored, since its value does not fit the option`);
    else if (OPTION_NAMES.includes(name) || nearestOf(name, GUARDED_NAMES)) texts[name] = textInHeader(text);
    else if (near)
      warnings.push(`metadata ${name}: it was ignored; if it is meant as an option, call it ${near}`);
  }
  return { options: parseOptionTexts(texts, (name) => `metadata ${name}`), warnings };
}
