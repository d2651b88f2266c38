import { InputError } from '../../problem/errors.ts';
import { quoted } from '../findings.ts';
import { checkCellCount, LIMITS } from '../limits.ts';
import { lineAt } from '../text.ts';

const SPACE_OR_COMMENT = /\s+|\/\/[^\n]*|\/\*.*?\*\//sy;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string.
const STRING = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4}){0,100000}"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /true|false|null/y;

class Parser {
  readonly #text: string;
  #at = 0;
  #values = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): unknown {
    const value = this.#value(1);
    if (this.#next() !== undefined) this.#expected('the end of the file');
    return value;
  }

  #value(depth: number): unknown {
    checkCellCount(++this.#values, 'file');
    const first = this.#next();
    if (first === '{' || first === '[') {
      if (depth > LIMITS.nesting)
        this.#fail(`the nesting is deeper than the limit of ${LIMITS.nesting} levels`);
      this.#at++;
      return first === '{' ? this.#object(depth) : this.#array(depth);
    }
    if (first === '"') return this.#string();
    const number = this.#take(NUMBER);
    // Adding 0 turns -0 into 0.
    return number ? Number(number) + 0 : JSON.parse(this.#take(WORD) ?? this.#expected('a value'));
  }

  #array(depth: number): unknown[] {
    const items: unknown[] = [];
    while (!this.#skip(']')) {
      items.push(this.#value(depth + 1));
      if (!this.#skip(',') && this.#next() !== ']') this.#expected('"," or "]"');
    }
    return items;
  }

  #object(depth: number): Record<string, unknown> {
    const fields: Record<string, unknown> = {};
    while (!this.#skip('}')) {
      const start = this.#at;
      const key = this.#next() === '"' ? this.#string() : this.#expected('a field name in double quotes');
      if (key === '__proto__') this.#fail(`unknown field ${quoted(key)}`, start);
      if (Object.hasOwn(fields, key)) this.#fail(`the field ${quoted(key)} is repeated`, start);
      if (!this.#skip(':')) this.#expected('":"');
      fields[key] = this.#value(depth + 1);
      if (!this.#skip(',') && this.#next() !== '}') this.#expected('"," or "}"');
    }
    return fields;
  }

  #string(): string {
    const token =
      this.#take(STRING) ??
      this.#fail('not valid JSON: this text is not closed, or has a stray backslash or tab');
    return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1);
  }

  /** The next character that is neither white space nor in a comment. */
  #next(): string | undefined {
    for (;;) {
      const character = this.#text[this.#at];
      if (character > ' ' && character <= '~' && character !== '/') return character;
      if (!this.#take(SPACE_OR_COMMENT)) return character;
    }
  }

  #skip(character: string): boolean {
    const found = this.#next() === character;
    if (found) this.#at++;
    return found;
  }

  #take(pattern: RegExp): string | undefined {
    const start = this.#at;
    pattern.lastIndex = start;
    if (!pattern.test(this.#text)) return undefined;
    this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  #expected(what: string): never {
    const found = this.#take(/[^\s,:{}[\]]+|\S/y);
    const cause = `not valid JSON: expected ${what}, found ${found ? quoted(found) : 'the end of the file'}`;
    return this.#fail(cause, this.#at - (found?.length ?? 0));
  }

  #fail(cause: string, at: number = this.#at): never {
    const column = at - this.#text.slice(0, at).lastIndexOf('\n');
    throw new InputError({ place: `line ${lineAt(this.#text, at)}, column ${column}`, cause });
  }
}

/**
 * JSON, with comments and trailing commas allowed. `JSON.parse` would keep the last of two equal
 * fields in silence, cannot stop at a limit, and often does not say where a fault is.
 * @throws InputError
 */
export function parseJson(text: string): unknown {
  return new Parser(text).document();
}
