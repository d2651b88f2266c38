// How the first release with schedules read actual times, for the results that it stored.
import { InputError } from '../../problem/errors.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { isOff } from './status.ts';
import { defined, type WrittenCall, type WrittenSchedule } from './written.ts';

/** For a schedule that was read from a file. The reading is undefined if that release refused the file. */
export const formerReadings = new WeakMap<Schedule, () => Schedule | undefined>();

const wasReadOtherwise = (call: WrittenCall): boolean =>
  isOff(call) ||
  (call.actualArrival ?? call.actualBerthing ?? call.actualDeparture) !== undefined ||
  (call.departure !== undefined && (call.berthing ?? call.expectedBerthing) !== undefined);

/** In a table an actual time replaced the expected one, and in JSON it was passed over. */
function formerCall(call: WrittenCall, isTable: boolean): WrittenCall {
  const { actualArrival, actualBerthing, actualDeparture, expectedBerthing, status, id, ...rest } = call;
  const actual = defined({ arrival: actualArrival, berthing: actualBerthing, departure: actualDeparture });
  return { ...rest, ...(isTable && actual), staysFromArrival: true };
}

export function noteFormerReading(
  schedule: Schedule,
  written: WrittenSchedule,
  isTable: boolean,
  assemble: (former: WrittenSchedule) => Schedule,
): void {
  if (!written.calls.some(wasReadOtherwise)) return;
  formerReadings.set(schedule, () => {
    try {
      return assemble({ ...written, calls: written.calls.map((call) => formerCall(call, isTable)) });
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}
