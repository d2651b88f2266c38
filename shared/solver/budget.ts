import { setImmediate } from 'node:timers/promises';
import type { Budget } from './method.ts';

const REPORT_EVERY_MS = 100;

/** A budget that ends at `deadline` or once `satisfied()`, and calls `report` a few times a second. */
export function budgetUntil(deadline: number, satisfied: () => boolean, report: () => void): Budget {
  let nextReport = 0;
  return {
    deadline,
    async spent(): Promise<boolean> {
      if (performance.now() >= nextReport) {
        report();
        // Signals and timers get their turn only here.
        await setImmediate();
        nextReport = performance.now() + REPORT_EVERY_MS;
      }
      return performance.now() >= deadline || satisfied();
    },
  };
}
