// A thread's own working space, handed out like a stack. `scratchBytes` in ../program.ts must cover it.
let top = 0;

export function resetScratch(address: i32): void {
  top = address;
}

/** It holds anything. */
export function take(bytes: i32): i32 {
  const address = top;
  top += (bytes + 15) & ~15;
  return address;
}
