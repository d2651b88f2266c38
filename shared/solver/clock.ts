/** What methods steer by and stop by, in milliseconds. */
export interface Clock {
  /** True if it moves only when it is charged, so that a run repeats whatever the machine's load. */
  readonly counted: boolean;
  now(): number;
  /** Books work that has been done, at about the time that it takes on one core of the benchmarks' machine. */
  charge(milliseconds: number): void;
}

export const WALL_CLOCK: Clock = { counted: false, now: () => performance.now(), charge() {} };

export function countingClock(): Clock {
  let total = 0;
  return {
    counted: true,
    now: () => total,
    charge(milliseconds: number): void {
      total += milliseconds;
    },
  };
}
