import { printableLines } from './printable.ts';

/** Markup that is safe to put in a page. Construct it directly only from our own constants. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

/** What a template takes. `false` and `undefined` leave nothing, so that `a && html`…`` works. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  return printableLines(String(content)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template for HTML and SVG that escapes every value, in text and in quoted attributes alike. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(literals.map((literal, index) => literal + markupOf(values[index])).join(''));
}
