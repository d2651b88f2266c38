import type { Clock } from '../../../problem/schedule/clock.ts';
import type { OpenCalendar } from './calendar.ts';
import { openHours } from './hours.ts';

/** Only dates need the date library, so it is loaded on demand. */
export async function calendarFor(kind: Clock['kind']): Promise<OpenCalendar> {
  return kind === 'hours' ? openHours : (await import('./dates.ts')).openDates;
}
