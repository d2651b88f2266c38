import { platform } from '#platform';

const LATIN1 = new TextDecoder('latin1');
const LONGEST_LINE = 2 ** 14;
// Cuts shrink about threefold when gzipped. Text that shrinks far more is a bomb.
const TEXT_ALWAYS_ALLOWED = 2 ** 26;
const MOST_SHRINKING = 100;

/** Thrown for a certificate that breaks the format or the rules of the proof. */
export class BadCertificate extends Error {}

export const latin1 = (bytes: Uint8Array): string => LATIN1.decode(bytes);

/** @throws BadCertificate */
export async function* unpacked(gzipped: Uint8Array): AsyncGenerator<Uint8Array> {
  try {
    yield* platform.gunzip(gzipped);
  } catch (error) {
    throw new BadCertificate(`it is not a whole gzip file (${(error as Error).message})`);
  }
}

/**
 * Passes each line that is not blank to `read`, without ever holding the whole text.
 * @throws BadCertificate, with the line's number if `read` threw it
 */
export async function forEachLine(gzipped: Uint8Array, read: (line: string) => void): Promise<void> {
  let allowed = TEXT_ALWAYS_ALLOWED + MOST_SHRINKING * gzipped.length;
  let number = 0;
  const take = (line: string): void => {
    number++;
    try {
      if (line.length > LONGEST_LINE) throw new BadCertificate(`it has over ${LONGEST_LINE} characters`);
      const words = line.trim();
      if (words !== '') read(words);
    } catch (error) {
      throw error instanceof BadCertificate ? new BadCertificate(`line ${number}: ${error.message}`) : error;
    }
  };

  let unfinished = '';
  for await (const piece of unpacked(gzipped)) {
    const text = latin1(piece);
    allowed -= text.length;
    if (allowed < 0) throw new BadCertificate(`it unpacks to over ${MOST_SHRINKING} times its size`);
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    lines.forEach(take);
    if (unfinished.length > LONGEST_LINE) break;
  }
  take(unfinished);
}
