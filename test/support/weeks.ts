// Schedules as uploads, one for each way in which a job can end.
import { scheduleDocument } from '../../shared/formats/schedule/document.ts';
import type { Schedule } from '../../shared/problem/schedule/schedule.ts';
import { Random } from '../../shared/solver/random.ts';
import { jsonOf } from './bucket.ts';
import { scheduleOf } from './schedules.ts';

export function weekFileOf(schedule: Schedule, options?: object) {
  return jsonOf({ ...scheduleDocument(schedule), options });
}

/** No two of them fit side by side. Shortest first, they wait 3 hours in all. */
export const QUEUE_OF_THREE = scheduleOf(10, [
  [6, 0, 3],
  [6, 0, 1],
  [6, 0, 1],
]);

/** All three must lie at the quay at once, and it is too short for that. */
export const CONFLICTING = scheduleOf(
  1000,
  [0, 1, 2].map((arrival) => [400, arrival, 10, { latestDeparture: 60 * 15 }]),
);

/** The chart cut into pieces that must all be gone by its end. It has a plan, which no method finds in hours. */
export function jigsaw() {
  const random = new Random(7);
  const pieces: [length: number, hours: number][] = [[2000, 1000]];
  const area = ([length, hours]: number[]) => length * hours;
  while (pieces.length < 80) {
    const [length, hours] = pieces.sort((a, b) => area(a) - area(b)).pop() ?? [0, 0];
    const part = (whole: number) => Math.round((whole * (25 + random.below(50))) / 100);
    const [left, early] = [part(length), part(hours)];
    if (length > 2 * hours) pieces.push([left, hours], [length - left, hours]);
    else pieces.push([length, early], [length, hours - early]);
  }
  return scheduleOf(
    2000,
    pieces.map(([length, hours]) => [length, 0, hours, { latestDeparture: 60 * 1000 }]),
  );
}
