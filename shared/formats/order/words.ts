import type { Cell } from '../numerals.ts';
import { lineAt } from '../text.ts';

/** A word ends at white space, a comma or a semicolon, unless it is in quotes. */
export const PLAIN_WORD = /"[^"\n]{0,64}"|[^\s,;"]+/y;
/** Keeps `1,5` whole, and `1 250` with a no-break space. */
export const WORD_WITH_COMMAS = /"[^"\n]{0,64}"|[^\s,;"]+(?:[,\u00a0\u202f][^\s,;"]+){0,5}/y;

const [LINE_END, SPACE, ZERO, NINE] = Array.from('\n 09', (character) => character.charCodeAt(0));
/** More digits than this may not add up exactly. */
const SAFE_DIGITS = 15;

interface Line {
  readonly number: number;
  /** The index of its first word. */
  readonly start: number;
  count: number;
}

export interface Words {
  readonly words: readonly Cell[];
  /** Only those that have a word. */
  readonly lines: readonly Line[];
}

/**
 * A line that starts with `# ` is a comment. Stops after `most` words, so that a file cannot take
 * more memory than its vessels call for.
 */
export function splitWords(text: string, start: number, pattern: RegExp, most: number): Words {
  const words: Cell[] = [];
  const lines: Line[] = [];
  let line: Line = { number: lineAt(text, start), start: 0, count: 0 };
  const add = (word: Cell): void => {
    if (line.count++ === 0) lines.push(line);
    words.push(word);
  };
  for (let at = start; at < text.length && words.length < most; ) {
    let code = text.charCodeAt(at);
    if (code <= SPACE) {
      if (code === LINE_END) line = { number: line.number + 1, start: words.length, count: 0 };
      at++;
      continue;
    }
    if (line.count === 0 && text.startsWith('# ', at)) {
      const lineEnd = text.indexOf('\n', at);
      at = lineEnd < 0 ? text.length : lineEnd;
      continue;
    }
    // Nearly every word is a whole number before white space, which needs no pattern and no string.
    let end = at;
    let value = 0;
    for (; code >= ZERO && code <= NINE; code = text.charCodeAt(++end)) value = 10 * value + code - ZERO;
    if (code <= SPACE && end - at <= SAFE_DIGITS) {
      add(value);
      at = end;
      continue;
    }
    pattern.lastIndex = at;
    const word = pattern.exec(text)?.[0];
    at += word?.length ?? 1;
    const unquoted = word?.startsWith('"') ? word.slice(1, -1).trim() : word;
    if (unquoted) add(unquoted);
  }
  return { words, lines };
}
