import { InputError } from '../problem/errors.ts';
import { type Findings, quoted } from './findings.ts';

/** Enough of a file to tell what kind it is. */
export const HEAD_LENGTH = 2 ** 16;

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const utf8 = (bytes: Uint8Array, fatal = false): string =>
  new TextDecoder('utf-8', { fatal, ignoreBOM: true }).decode(bytes);

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** By its mark or, without one, by the zero bytes that go with digits and separators. */
function utf16Kind(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text has next to no control characters below the space, but for tabs and line ends. */
function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, HEAD_LENGTH);
  const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20));
  if (controls.length <= head.length / 20) return;
  throw new InputError({ place: 'file', cause: 'is neither text nor an xlsx workbook' });
}

/** A few bad bytes among good UTF-8 mean damage, and a code page would garble all the good ones. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const head = utf8(bytes.subarray(0, HEAD_LENGTH));
  const beyondAscii = head.match(/[^\0-\x7f]/g) ?? [];
  const bad = beyondAscii.filter((character) => character === '\ufffd').length;
  if (!head.startsWith('\ufeff') && 2 * bad >= beyondAscii.length) return;
  const text = utf8(bytes);
  throw new InputError({
    place: `line ${lineAt(text, text.indexOf('\ufffd'))}`,
    cause: 'has a character in another encoding than the UTF-8 around it; type it again and save as UTF-8',
  });
}

function decodeWindows1252(bytes: Uint8Array, findings?: Findings): string {
  const units = new Uint16Array(bytes);
  for (let at = 0; at < units.length; at++) {
    if (units[at] >= 0x80 && units[at] < 0xa0) units[at] = WINDOWS_1252.charCodeAt(units[at] - 0x80);
  }
  const text = new TextDecoder('utf-16le').decode(units);
  const first = text.search(/[^\0-\x7f]/);
  const sample = text.slice(Math.max(0, first - 10), first + 15);
  findings?.warn(
    `line ${lineAt(text, first)}`,
    `the file is not UTF-8 and was read as Windows-1252; if ${quoted(sample)} looks wrong, save it as UTF-8 or state its --encoding`,
  );
  return text;
}

export function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.encoding === 'windows-1252' ? decodeWindows1252(bytes) : decoder.decode(bytes);
  } catch {
    throw new InputError({ place: 'file', cause: `is not in the stated encoding, ${decoder.encoding}` });
  }
}

function decode(bytes: Uint8Array, findings?: Findings, encoding?: string): string {
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (encoding && !utf8(bytes.subarray(0, 3)).startsWith('\ufeff')) return decodeAs(bytes, encoding);
  try {
    return utf8(bytes, true);
  } catch {
    refuseBinary(bytes);
    refuseDamagedUtf8(bytes);
    return decodeWindows1252(bytes, findings);
  }
}

/** Block by block, since one replacement with millions of matches takes forty times the text's memory. */
function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(/.{1,65536}\n?/gs, (block) => block.split(/\r\n?/).join('\n'));
}

/** Text copied from a chat or a README comes between two lines of backticks. Line numbers are kept. */
function withoutFence(text: string): string {
  const trimmed = text.trimEnd();
  const fenced = trimmed.startsWith('```') && trimmed.endsWith('\n```');
  return fenced ? trimmed.slice(trimmed.indexOf('\n'), -3) : text;
}

/**
 * UTF-8, UTF-16 or Windows-1252, as text with `\n` line ends and no byte-order mark. Such a mark beats `encoding`.
 * @throws InputError for damaged UTF-8 and for what is not text.
 */
export function decodeText(bytes: Uint8Array, findings?: Findings, encoding?: string): string {
  const text = decode(bytes, findings, encoding);
  return withoutFence(withPlainLineEnds(text.replace(/^\ufeff+/, '')));
}
