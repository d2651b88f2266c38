const PIECE_WORDS = 2 ** 18;

/** Fills the kernel's memory from the front. Addresses are in bytes. */
export class Writer {
  readonly words: Int32Array;
  readonly #doubles: Float64Array;
  #end: number;

  constructor(buffer: ArrayBufferLike, firstFree: number) {
    this.#end = firstFree;
    this.words = new Int32Array(buffer);
    this.#doubles = new Float64Array(buffer);
  }

  /** The address of some zeros, on a boundary of `alignment` bytes. */
  zeros(count: number, alignment = 16): number {
    const address = alignment * Math.ceil(this.#end / alignment);
    this.#end = address + 4 * count;
    this.words.fill(0, address / 4, this.#end / 4);
    return address;
  }

  /** The address of the values, which as many zeros follow twice. Yields between the pieces. */
  *withRoomBeside(values: Int32Array): Generator<void, number> {
    const address = this.zeros(0);
    for (let done = 0; done < 3 * values.length; done += PIECE_WORDS) {
      const piece = this.zeros(Math.min(PIECE_WORDS, 3 * values.length - done));
      this.words.set(values.subarray(done, done + PIECE_WORDS), piece / 4);
      yield;
    }
    return address;
  }

  view(address: number, count: number): Int32Array {
    return this.words.subarray(address / 4, address / 4 + count);
  }

  record(words: readonly number[]): number {
    const address = this.zeros(words.length, 4);
    this.words.set(words, address / 4);
    return address;
  }

  /** A record that starts with some f64. */
  headed(head: readonly number[], words: readonly number[]): number {
    const address = this.zeros(2 * head.length, 8);
    this.#doubles.set(head, address / 8);
    this.record(words);
    return address;
  }

  list(words: readonly number[]): number {
    const address = this.record([words.length]);
    this.record(words);
    return address;
  }
}
