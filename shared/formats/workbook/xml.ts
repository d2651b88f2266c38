import { Parser } from 'saxen';
import { LIMITS } from '../limits.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. */
interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is that of an element without children, still escaped. */
  close?(name: string, text: string): void;
}

/** More than the 65,490 cell formats that Excel allows. */
const MOST_ELEMENTS = 100_000;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** XML's escapes, and the `_x000D_` that a workbook uses for control characters. */
const ESCAPES = /&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]+|\d+);|_(x[\da-fA-F]{4})_/g;

/** saxen's own decoder breaks characters beyond U+FFFF, such as emoji. */
export function unescaped(text: string): string {
  return text.replace(ESCAPES, (_, entity?: string, reference?: string, control?: string) =>
    entity ? ENTITIES[entity] : String.fromCodePoint(Number(`0${reference ?? control}`)),
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/**
 * `AlternateContent` holds the same thing in several forms, of which one counts: the `Fallback`, which needs no
 * extension to be understood, or else the first `Choice`.
 */
function withOneAlternative(visitor: Visitor): Visitor {
  /** The calls that the first choice stands for. */
  let held: (() => void)[] = [];
  let choices = 0;
  let depthInChoice = 0;
  const hold = (call: () => void): void => {
    if (choices === 1 && held.push(call) > MOST_ELEMENTS) throw new Error('too many elements');
  };
  return {
    open(name, attributesOf): void {
      if (depthInChoice > 0) {
        const attributes = attributesOf();
        depthInChoice++;
        hold(() => visitor.open?.(name, () => attributes));
      } else if (name === 'Choice') {
        depthInChoice = 1;
        choices++;
      } else if (name === 'Fallback') held = [];
      else if (name === 'AlternateContent') choices = 0;
      else visitor.open?.(name, attributesOf);
    },
    close(name, text): void {
      if (depthInChoice > 0) {
        if (--depthInChoice > 0) hold(() => visitor.close?.(name, text));
      } else if (name === 'AlternateContent') for (const call of held.splice(0)) call();
      else if (name !== 'Fallback') visitor.close?.(name, text);
    },
  };
}

/** @throws Error for XML that is not well formed. */
export function walkXml(part: Uint8Array, reader: Visitor): void {
  const visitor = withOneAlternative(reader);
  let depth = 0;
  let text = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => {
    if (++depth > LIMITS.nesting) throw new Error('nested too deeply');
    text = '';
    visitor.open?.(localName(name), attributes);
  });
  parser.on('text', (more) => {
    text += more;
  });
  parser.on('cdata', (more) => {
    text += more.replaceAll('&', '&amp;');
  });
  parser.on('closeTag', (name) => {
    depth--;
    visitor.close?.(localName(name), text);
  });
  parser.parse(new TextDecoder().decode(part));
}

/** The attributes of each element called `name` that is inside one called `parent`. */
export function elementsOf(part: Uint8Array | undefined, parent: string, name: string): Attributes[] {
  const found: Attributes[] = [];
  let inside = false;
  if (!part) return found;
  walkXml(part, {
    open(element, attributes): void {
      if (element === parent) inside = true;
      if (!inside || element !== name) return;
      const entries = Object.entries(attributes()).map(([key, value = '']) => [
        localName(key),
        unescaped(value),
      ]);
      if (found.push(Object.fromEntries(entries)) > MOST_ELEMENTS) throw new Error('too many elements');
    },
    close(element): void {
      if (element === parent) inside = false;
    },
  });
  return found;
}

/** The two ways to write a true attribute. */
export function isOn(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}
