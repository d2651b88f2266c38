// The kernel that fits a terminal's prices, in AssemblyScript. It runs on one thread, in a memory of its own.
export { adjust, sum } from './adjust';
export { spread } from './spread';
