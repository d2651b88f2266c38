import { checkByteCount } from '../formats/limits.ts';
import type { ObjectHead, ObjectStore } from './ports.ts';

/**
 * The very content that `head` describes.
 * @throws InputError, before downloading, if it is larger than `mostBytes`.
 */
export async function download(
  store: ObjectStore,
  head: ObjectHead,
  mostBytes: number,
  place: string,
): Promise<Uint8Array> {
  checkByteCount(head.size, mostBytes, place);
  const object = await store.get(head.key, head.tag);
  if (!object) throw new Error(`${head.key} changed while it was being read`);
  return object.body;
}
