/** Undefined if the system refuses the memory or the addresses. */
export function unlessRefused<Taken>(allocate: () => Taken): Taken | undefined {
  try {
    return allocate();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Reserves addresses without memory behind them, and gives them back at once. Node 20 cannot, and is trusted. */
export function hasAddresses(bytes: number): boolean {
  if (!('transfer' in ArrayBuffer.prototype)) return true;
  return (
    unlessRefused(() => new ArrayBuffer(0, { maxByteLength: bytes }).transferToFixedLength()) !== undefined
  );
}
