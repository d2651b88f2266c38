import { unescaped, walkXml } from './xml.ts';

/** Gathers a text that may come in runs of different fonts, without its phonetic guides. */
export class RichText {
  #text = '';
  #phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#phonetic = false;
    else if (name === 't' && !this.#phonetic) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return unescaped(text).trim();
  }
}

export function readSharedStrings(part: Uint8Array, reserve: (cells: number) => void): string[] {
  const strings: string[] = [];
  const richText = new RichText();
  walkXml(part, {
    open: (name) => richText.open(name),
    close(name, text): void {
      richText.close(name, text);
      if (name !== 'si') return;
      reserve(1);
      strings.push(richText.take());
    },
  });
  return strings;
}
