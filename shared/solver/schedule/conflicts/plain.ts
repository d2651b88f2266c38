// The conflicts that can be found at once. Work is counted and not timed, so a file always gets the same answer.
import type { InputFault } from '../../../problem/errors.ts';
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import type { Model } from '../model.ts';
import { Builder } from './builder.ts';
import { irreducibleConflict } from './deletion-filter.ts';
import { TerminalBuilder } from './terminal/builder.ts';
import { faultsOf } from './words.ts';

/** Inserting a vessel, and groups of up to nine around it. */
const MOST_FAILURES = 7;
/** Past this, vessels that do not fit get only the first group. */
const THOROUGH_WORK = 1e6;
const MOST_WORK = 5e6;
const FILTER_WORK = 1e7;

function terminalSuspects(model: Model): readonly number[] | undefined {
  const builder = new TerminalBuilder(model, 'pressed');
  while (!builder.done && builder.work < THOROUGH_WORK) builder.step();
  return builder.suspects;
}

function quaySuspects(model: Model): readonly number[] | undefined {
  const builder = new Builder(model, 'pressed');
  while (!builder.done && builder.work < MOST_WORK) {
    if (builder.failures < (builder.work < THOROUGH_WORK ? MOST_FAILURES : 3)) builder.step();
    else builder.nextVessel();
  }
  return builder.suspects;
}

/** A few vessels and rules that cannot all hold. Finding none does not mean that there is a plan. */
export function plainConflictIn(model: Model): Schedule | undefined {
  const suspects = model.isTerminal ? terminalSuspects(model) : quaySuspects(model);
  return suspects && irreducibleConflict(model.schedule, suspects, FILTER_WORK);
}

export function plainConflict(model: Model): InputFault[] | undefined {
  const conflict = plainConflictIn(model);
  return conflict && faultsOf(conflict);
}
