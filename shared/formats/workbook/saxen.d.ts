/** The part of the package that is used here; it has no types of its own. */
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (value: string) => void): this;
    /** Throws at the first error in the XML. */
    parse(xml: string): void;
  }
}
