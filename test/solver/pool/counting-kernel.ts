// A kernel that counts how often each task is performed, or fails in one of two ways.
export const [NOTE, TRAP, SPIN] = [0, 1, 2];

const section = (id: number, bytes: number[]) => [id, bytes.length, ...bytes];
const name = (text: string) => [text.length, ...Buffer.from(text)];
const ifPhase = (phase: number, body: number[]) => [0x20, 0, 0x41, phase, 0x46, 0x04, 0x40, ...body, 0x0b];
const address = [0x20, 1, 0x41, 2, 0x74];
const perform = [
  0,
  ...ifPhase(TRAP, [0x00]),
  ...ifPhase(SPIN, [0x03, 0x40, 0x0c, 0, 0x0b]),
  // counts[task] += 1
  ...[...address, ...address, 0x28, 2, 0, 0x41, 1, 0x6a, 0x36, 2, 0],
  0x0b,
];

export const COUNTING_KERNEL = {
  base64: Buffer.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, [1, 0x60, 2, 0x7f, 0x7f, 0]),
    ...section(2, [1, ...name('env'), ...name('memory'), 2, 3, 1, 0x80, 0x80, 2]),
    ...section(3, [1, 0]),
    ...section(7, [1, ...name('perform'), 0, 0]),
    ...section(10, [1, perform.length, ...perform]),
  ]).toString('base64'),
  bytes: 2 ** 16,
  zeroedBytes: 2 ** 16,
  layoutOf: () => ({}),
};
