import { proveWaiting } from '../../../../shared/checker/schedule/waiting/prove.ts';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import type { Means, Method } from '../../../../shared/solver/method.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { hoursOf } from '../../../../shared/solver/schedule/model.ts';
import { openWaiting } from '../../../../shared/solver/schedule/waiting/waiting.ts';
import { budgetOf, scheduleOf, started } from '../../../support/schedules.ts';

export const seeds = (count: number) => [...Array(Number(process.env.SEEDS ?? count)).keys()];

/** The certificate's part after its first line. */
export function bodyOf(method: Method) {
  const part = Buffer.concat([...(method.certificate?.() ?? [])]);
  return part.subarray(part.indexOf('\n') + 1).toString();
}

/** The hours that the checker confirms, or what it says instead. */
export async function checked(schedule: Schedule, body: string, limits = {}) {
  const outcome = await proveWaiting(schedule, 1, Buffer.from(body), limits);
  return 'flaw' in outcome ? outcome.flaw : (outcome.doubt ?? Number(outcome.milliMinutes) / 60_000);
}

export async function settled(schedule: Schedule, means: Partial<Means> = {}) {
  const workspace = await started(schedule, means);
  const method = openWaiting(workspace);
  const ending = await method.advance(budgetOf(Infinity));
  await method.close?.();
  const { model, standing } = workspace;
  return { ending, standing, method, body: bodyOf(method), hours: hoursOf(model, standing.waitingBound) };
}

/** Long vessels on a short quay, where places often cost more than the total length does. */
export function crowdedSchedule(
  seed: number,
  count: number,
  { quay = 12, rules = false, minutes = false } = {},
) {
  const random = new Random(Math.imul(seed + 1, 0x2545f491));
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const sometimes = <T>(odds: number, value: T) => (rules && random.below(odds) === 0 ? value : undefined);
  const hours = Math.ceil((20 * count) / quay);
  const stretch = (start: number) => ({ from: start, to: Math.min(quay, start + from(1, 3)) });
  const closure = (since: number) => ({
    ...stretch(from(0, quay - 1)),
    since,
    until: since + 60 * from(2, 8),
  });
  const rows = Array.from({ length: count }, () => {
    const part = () => (minutes ? from(0, 59) / 60 : 0);
    const [length, arrival, stay] = [from(2, 6), from(0, hours) + part(), from(1, 9) + part()];
    const more = {
      priority: from(1, 4) === 1 ? 2.5 : 1,
      ...sometimes(4, { draught: 12 }),
      ...sometimes(8, { within: [from(0, 3), quay - from(0, 3)] as const }),
      ...sometimes(10, { position: from(0, quay - length) }),
      ...sometimes(12, { berthing: Math.round(60 * (arrival + from(0, 2))) }),
      ...sometimes(8, { latestDeparture: Math.round(60 * (arrival + stay + from(0, 9))) }),
    };
    return [length, arrival, stay, more] as const;
  });
  return scheduleOf(quay, rows, {
    ...sometimes(3, { changeover: 60 }),
    ...sometimes(2, { depths: [{ ...stretch(from(0, quay - 1)), depth: 10 }] }),
    ...sometimes(2, { closures: [closure(60 * from(-2, hours)), closure(60 * from(0, hours))] }),
    ...sometimes(4, { now: 60 * from(1, 3) }),
  });
}
