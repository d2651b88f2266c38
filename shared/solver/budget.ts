import { platform } from '#platform';
import type { Clock } from './clock.ts';
import type { Budget } from './method.ts';

const REPORT_EVERY_MS = 100;

/** A budget that ends at `deadline` or once `satisfied()`, and calls `report` a few times a second. */
export function budgetUntil(
  clock: Clock,
  deadline: number,
  satisfied: () => boolean,
  report: () => void,
): Budget {
  let nextReport = 0;
  return {
    clock,
    deadline,
    async spent(): Promise<boolean> {
      if (performance.now() >= nextReport) {
        report();
        // Signals and timers get their turn only here.
        await platform.yield();
        nextReport = performance.now() + REPORT_EVERY_MS;
      }
      return clock.now() >= deadline || satisfied();
    },
  };
}
