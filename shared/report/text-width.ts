import { eastAsianWidth } from 'get-east-asian-width';

// Combining marks, joiners, and the vowels and endings of a decomposed Hangul syllable.
const TAKES_NO_ROOM = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const EMOJI_SELECTOR = 0xfe0f;

function widthOfChar(char: string): number {
  const code = char.codePointAt(0) ?? 0;
  // The selector makes the narrow symbol before it a wide one.
  if (code < 0x300 || code === EMOJI_SELECTOR) return 1;
  return TAKES_NO_ROOM.test(char) ? 0 : eastAsianWidth(code);
}

/** The columns that printable text takes on a terminal. */
export function widthOf(text: string): number {
  let width = 0;
  for (const char of text) width += widthOfChar(char);
  return width;
}

/** The text, cut short with an ellipsis if it is wider than `columns`. */
export function clipped(text: string, columns: number): string {
  if (widthOf(text) <= columns) return text;
  let kept = '';
  for (const char of text) {
    if (widthOf(kept + char) >= columns) break;
    kept += char;
  }
  return columns < 1 ? '' : `${kept.trimEnd()}…`;
}
