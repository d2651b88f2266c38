import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { constants, createGzip } from 'node:zlib';

/** Compresses piece by piece, so that the whole text is never in memory. */
export function gzipped(pieces: Iterable<Uint8Array>): Promise<Uint8Array> {
  // Random digits hardly repeat, so looking for repeats would double the time and save little.
  const gzip = createGzip({ strategy: constants.Z_HUFFMAN_ONLY, chunkSize: 2 ** 22 });
  return buffer(Readable.from(pieces, { highWaterMark: 2 }).compose(gzip));
}
