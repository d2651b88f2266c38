import type { Schedule } from '../../problem/schedule/schedule.ts';
import { fieldHeaded } from './headings.ts';
import { TERMINAL_CALL_FIELDS } from './terminal-fields.ts';

/** Only a terminal reads a call's line. In any other list it is one of the user's own columns. */
export function withLines(schedule: Schedule): Schedule {
  const headings = { line: TERMINAL_CALL_FIELDS.line.heading };
  const calls = schedule.calls.map((call) => {
    const [, line] =
      Object.entries(call.otherColumns ?? {}).find(([heading]) => fieldHeaded(heading, headings)) ?? [];
    return { ...call, line: call.line ?? (line || undefined) };
  });
  return { ...schedule, calls };
}
