import { breachesOf } from '../../shared/checker/schedule/breaches.ts';
import { withCraneNumbers } from '../../shared/problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { modesOf } from '../../shared/problem/schedule/terminal.ts';
import { Random } from '../../shared/solver/random.ts';
import { tinySchedule } from './schedules.ts';
import { tinyTerminal } from './terminals.ts';

export const conflictsOf = (schedule: Schedule, plan: Placement[]) => breachesOf(schedule, plan, String);

export const at = (start: number, hour: number, more: Partial<Placement> = {}): Placement => ({
  start,
  berthing: 60 * hour,
  ...more,
});

/** Random places, call by call, as far as the checker passes them. */
function somePlan(schedule: Schedule, random: Random): Placement[] | undefined {
  const plan: Placement[] = [];
  for (const [index, call] of schedule.calls.entries()) {
    const calls = schedule.calls.slice(0, index + 1);
    const flows = schedule.flows.filter(({ from, to }) => Math.max(from, to) <= index);
    const modes = modesOf(call, schedule);
    for (let tries = 0; plan.length === index; tries++) {
      if (tries === 30 || modes.length === 0) return undefined;
      const { quay, cranes } = modes[random.below(modes.length)];
      const place = {
        quay: quay.name,
        cranes,
        start: call.position ?? random.below(quay.length - call.length + 1),
        berthing: call.berthing ?? call.arrival + 15 * random.below(2 + tries),
      };
      const tried = withCraneNumbers({ ...schedule, calls }, [...plan, place]);
      if (conflictsOf({ ...schedule, calls, flows }, tried).length === 0) plan.push(tried[index]);
    }
  }
  return plan;
}

/** Small schedules and terminals with their rules mixed, each with a plan that keeps them. */
export function plannedCases(usual: number) {
  return Array.from({ length: Number(process.env.SEEDS ?? usual) }, (_, seed) => {
    const schedule = seed % 4 ? tinyTerminal(seed, { calls: 4 }) : tinySchedule(seed, { rules: true });
    const plan = somePlan(schedule, new Random(seed));
    return plan ? { seed, schedule, plan } : [];
  }).flat();
}
