/** The bytes of a typed array, without a copy. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export const MIB = 2 ** 20;
/** Of a process: Node itself, the code and the instance. */
export const RESERVED_BYTES = 160 * MIB;
