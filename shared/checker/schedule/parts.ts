// The container of a schedule's certificate: a header, then parts that each start with a line of their own.
import { BadCertificate, latin1, unpacked } from '../lines.ts';

const HEADER = /^berth-schedule-certificate 1\r?$/;
const PART = /^part (\w+) (\d{1,9})\r?$/;
const NEWLINE = 0x0a;
const P = 0x70;
const LONGEST_HEADING = 100;
/** Unpacking holds the text twice for a moment. */
const COPIES = 2;

export interface Part {
  readonly version: number;
  /** What follows its first line. */
  readonly body: Uint8Array;
}

async function textOf(gzipped: Uint8Array, bytes: number): Promise<Uint8Array | undefined> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of unpacked(gzipped)) {
    length += piece.length;
    if (length > Math.min(bytes / COPIES, 2 ** 31)) return undefined;
    pieces.push(piece);
  }
  const text = new Uint8Array(length);
  for (const piece of pieces.reverse()) {
    length -= piece.length;
    text.set(piece, length);
  }
  return text;
}

/**
 * The parts by name, or undefined if they do not fit in `bytes`.
 * @throws BadCertificate
 */
export async function partsOf(gzipped: Uint8Array, bytes: number): Promise<Map<string, Part> | undefined> {
  const text = await textOf(gzipped, bytes);
  if (!text) return undefined;
  const lineAt = (start: number): string =>
    latin1(text.subarray(start, start + LONGEST_HEADING)).split('\n')[0];
  const header = lineAt(0);
  if (!HEADER.test(header)) throw new BadCertificate('expected "berth-schedule-certificate 1"');

  const parts = new Map<string, Part>();
  for (let start = header.length + 1; start < text.length; ) {
    const heading = lineAt(start);
    const [, name, version] = PART.exec(heading) ?? [];
    if (!name) throw new BadCertificate('expected "part", a name and a version');
    if (parts.has(name)) throw new BadCertificate(`the part ${name} comes twice`);
    let end = start;
    do end = text.indexOf(NEWLINE, end) + 1 || text.length;
    while (end < text.length && !(text[end] === P && lineAt(end).startsWith('part ')));
    parts.set(name, { version: Number(version), body: text.subarray(start + heading.length + 1, end) });
    start = end;
  }
  return parts;
}
