import { unzipSync } from 'fflate';
import { platform } from '#platform';
import { checkByteCount, LIMITS } from '../limits.ts';

const MOST_PARTS = 10_000;

function isXml({ name }: { name: string }): boolean {
  return /\.(xml|rels)$/i.test(name);
}

/** fflate neither checks nor shows the directory's checksums, and one flipped bit may be another digit. */
function listsChecksumOf(archive: Uint8Array, part: Uint8Array): boolean {
  const checksum = platform.crc32(part);
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  let at = archive.length - 4;
  while (at >= 0 && view.getUint32(at, true) !== checksum) at--;
  return at >= 0;
}

/**
 * The XML parts of a zip archive, by name. Their sizes are added up from the directory first, and
 * none is unpacked beyond its stated size.
 * @throws InputError past the limit; Error for a damaged archive.
 */
export function unpackXml(archive: Uint8Array): Map<string, Uint8Array> {
  let total = 0;
  let count = 0;
  unzipSync(archive, {
    filter: (part) => {
      if (++count > MOST_PARTS) throw new Error('too many parts');
      if (isXml(part)) total += Math.max(part.size, part.originalSize);
      return false;
    },
  });
  checkByteCount(total, LIMITS.unpackedWorkbookBytes, 'the unpacked workbook');
  const parts = Object.entries(unzipSync(archive, { filter: isXml }));
  if (!parts.every(([, part]) => listsChecksumOf(archive, part))) throw new Error('wrong checksum');
  return new Map(parts);
}
