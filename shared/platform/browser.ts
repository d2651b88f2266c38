import { sha256 } from '@noble/hashes/sha2.js';
import { buf as crc32 } from 'crc-32';
import { deflateSync, inflateSync } from 'fflate';
import type { Platform } from './platform.ts';

const streamOf = (pieces: Iterable<Uint8Array>): ReadableStream =>
  new Blob([...pieces] as BlobPart[]).stream();

/** For a page or a Web Worker. It solves on the one thread that it is called from. */
export const platform: Platform = {
  yield: () => new Promise((resolve) => setTimeout(resolve)),

  threads: () => 1,
  spawn() {
    throw new Error('there is only one thread here');
  },

  defaultMemoryBytes: () => 2 ** 30,
  heldBytes: () => 0,
  keepHeapWithin() {},
  collectGarbage() {},

  sha256: (parts) => parts.reduce((hash, part) => hash.update(part), sha256.create()).digest(),
  crc32: (bytes) => crc32(bytes) >>> 0,

  deflate: (bytes) => deflateSync(bytes, { level: 1 }),
  inflate: inflateSync,
  gzip: async (pieces) =>
    new Uint8Array(
      await new Response(streamOf(pieces).pipeThrough(new CompressionStream('gzip'))).arrayBuffer(),
    ),
  async *gunzip(bytes) {
    // Not every browser can iterate over a stream.
    const reader = streamOf([bytes]).pipeThrough(new DecompressionStream('gzip')).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  },
};
