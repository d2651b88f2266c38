import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';

/** Compresses piece by piece, so that the whole text is never in memory. Digits gain little from a higher level. */
export function gzipped(pieces: Iterable<Uint8Array>): Promise<Uint8Array> {
  return buffer(Readable.from(pieces).compose(createGzip({ level: 1, chunkSize: 2 ** 18 })));
}
