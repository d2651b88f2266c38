/** Control characters, line separators, and the marks that reorder the text around them. */
const UNPRINTABLE = /[\p{Control}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of users' text, with whatever a terminal or a browser would obey spelt out, as in `\u001b`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** As `printable`, but the line breaks stay. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** Indented JSON that is safe to show. The spelt-out characters are JSON's own escapes, so no value changes. */
export function printableJson(value: unknown): string {
  return printableLines(JSON.stringify(value, null, 2));
}
