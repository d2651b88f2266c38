// The container of a schedule's certificate: a header, then parts that each start with a line of their own.
import { gunzipSync } from 'node:zlib';
import { BadCertificate } from '../lines.ts';

const HEADER = /^berth-schedule-certificate 1\r?$/;
const PART = /^part (\w+) (\d{1,9})\r?$/;
const LONGEST_HEADING = 100;
/** Unpacking holds the text twice for a moment. */
const COPIES = 2;

export interface Part {
  readonly version: number;
  /** What follows its first line. */
  readonly body: Uint8Array;
}

function unpacked(gzipped: Uint8Array, bytes: number): Buffer | undefined {
  try {
    return gunzipSync(gzipped, {
      maxOutputLength: Math.ceil(Math.min(bytes / COPIES, 2 ** 31)),
      chunkSize: 2 ** 20,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw new BadCertificate(`it is not a whole gzip file (${(error as Error).message})`);
  }
}

/**
 * The parts by name, or undefined if they do not fit in `bytes`.
 * @throws BadCertificate
 */
export function partsOf(gzipped: Uint8Array, bytes: number): Map<string, Part> | undefined {
  const text = unpacked(gzipped, bytes);
  if (!text) return undefined;
  const lineAt = (start: number): string =>
    text.toString('latin1', start, start + LONGEST_HEADING).split('\n')[0];
  const header = lineAt(0);
  if (!HEADER.test(header)) throw new BadCertificate('expected "berth-schedule-certificate 1"');

  const parts = new Map<string, Part>();
  for (let start = header.length + 1; start < text.length; ) {
    const heading = lineAt(start);
    const [, name, version] = PART.exec(heading) ?? [];
    if (!name) throw new BadCertificate('expected "part", a name and a version');
    if (parts.has(name)) throw new BadCertificate(`the part ${name} comes twice`);
    const end = text.indexOf('\npart ', start) + 1 || text.length;
    parts.set(name, { version: Number(version), body: text.subarray(start + heading.length + 1, end) });
    start = end;
  }
  return parts;
}
