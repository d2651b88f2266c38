// The time-indexed rows of a terminal: a binary for each start, and at each tick a limit on cranes and on length.
import { type Term, waitColumn } from '../../highs/builder.ts';
import type { Mode } from '../../model.ts';
import type { TerminalProgram } from './service.ts';
import type { Start } from './starts.ts';

interface Entry extends Start, Mode {
  readonly vessel: number;
  readonly binary: number;
}

function addEntries(program: TerminalProgram, i: number, starts: readonly Start[]): Entry[] {
  const { modes, stay, arrival, due } = program.model;
  const { binaries, ends, leaves, waits, late } = program.services[i];
  const entries = starts.map((start): Entry => {
    const binary = program.column(`start_${i + 1}_${start.mode + 1}_${start.t}`, 'binary', 0, 0, 1);
    return { ...start, ...modes[i][start.mode], vessel: i, binary };
  });
  const define = (column: number | undefined, valueIn: (start: Start) => number): void => {
    const terms = entries.map((entry): Term => [entry.binary, -valueIn(entry)]);
    if (column !== undefined) program.row('start', [[column, 1], ...terms], 0, '=');
  };
  for (const [k, binary] of binaries.entries()) define(binary, ({ mode }) => Number(mode === k));
  define(waitColumn(i), ({ t }) => t - program.origin[i]);
  define(waits, ({ t }) => Math.max(0, t - arrival[i]));
  if (leaves !== ends) define(leaves, (start) => start.leaves - program.origin[i] - stay[i]);
  define(late, (start) => Math.max(0, start.leaves - due[i]));
  return entries;
}

/** Leaves the row out if the vessels could not break it. */
function addLimit(
  program: TerminalProgram,
  entries: readonly Entry[],
  sizeOf: (entry: Entry) => number,
  most: number,
): void {
  const peaks = new Map<number, number>();
  for (const entry of entries) peaks.set(entry.vessel, Math.max(peaks.get(entry.vessel) ?? 0, sizeOf(entry)));
  if ([...peaks.values()].reduce((sum, peak) => sum + peak, 0) <= most) return;
  program.row(
    'load',
    entries.map((entry) => [entry.binary, -sizeOf(entry)]),
    -most,
  );
}

export function addTimetable(program: TerminalProgram, starts: readonly (readonly Start[])[]): void {
  const { quays, length, changeover } = program.model;
  const all = starts.flatMap((own, i) => addEntries(program, i, own));
  for (const [q, { from, to, cranes, outages, exclusive }] of quays.entries()) {
    const own = all.filter(({ quay }) => quay === q);
    for (const tick of new Set([...own.map(({ t }) => t), ...outages.map(({ since }) => since)])) {
      const moored = own.filter(({ t, leaves }) => t <= tick && tick < leaves + changeover);
      const out = outages.find(({ since, until }) => since <= tick && tick < until)?.cranes ?? 0;
      addLimit(program, moored, (entry) => (tick < entry.t + entry.stay ? entry.cranes : 0), cranes - out);
      addLimit(program, moored, ({ vessel }) => (exclusive ? 1 : length[vessel]), exclusive ? 1 : to - from);
    }
  }
}
