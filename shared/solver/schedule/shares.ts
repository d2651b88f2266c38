// How the methods of a schedule divide time and memory.
import type { ScheduleMethodName } from '../../problem/options.ts';
import type { Ending } from '../method.ts';
import type { Part } from './methods.ts';
import type { Workspace } from './workspace.ts';

/** What a part has done so far, in seconds of its own turns. */
export interface Spending {
  seconds: number;
  /** When it last improved a plan or a bound. */
  gainedAt: number;
}

export interface Situation extends Pick<Workspace, 'model' | 'standing'> {
  readonly efforts: Readonly<Partial<Record<Part, Spending>>>;
  readonly endings: Readonly<Partial<Record<Part, Ending>>>;
}

/** Up to here HiGHS may prove the whole plan. */
const PROVABLE_CALLS = 30;

/** A search that has found nothing in the later part of its time is probably done. */
function searchShare({ efforts }: Situation): number {
  const { seconds = 0, gainedAt = 0 } = efforts.search ?? {};
  return seconds < 3 * gainedAt + 0.05 ? 1 : 0.25;
}

function autoShares(situation: Situation): Partial<Record<Part, number>> {
  const { model, endings } = situation;
  const search = searchShare(situation);
  // HiGHS keeps the rules that the least waiting drops.
  if (!model.hasTravel) return { search, waiting: 8, highs: endings.waiting ? 8 : 0 };
  if (model.n <= PROVABLE_CALLS) return { search, waiting: 1, rents: 0.4, highs: 2.5 };
  // Where anchors hold the vessels in place, the rents see more than HiGHS's windows do.
  const anchored = model.anchors.filter((anchors) => anchors.length > 0).length > model.n / 2;
  return { search: 1.5 * search, waiting: 1, rents: 1.5, highs: anchored ? 0.1 : 1 };
}

/** Each part's claim on time, in the order of their first turns. */
export function sharesOf(method: ScheduleMethodName, situation: Situation): Partial<Record<Part, number>> {
  if (method === 'greedy') return {};
  if (!situation.standing.best) return { search: 1, hunt: 1 };
  if (method === 'search') return { search: 1 };
  if (method === 'auto') return autoShares(situation);
  // Every bound needs a good plan to aim at, and the others build on the least waiting.
  return { search: searchShare(situation) / 4, waiting: situation.model.hasTravel ? 0.3 : 0, [method]: 1 };
}

/** The fraction of the run's memory that a part may take. The search and the hunt need next to none. */
export function memoryShareOf(
  part: Part,
  method: ScheduleMethodName,
  { model }: Pick<Workspace, 'model'>,
): number {
  if (part === 'search' || part === 'hunt') return 0;
  // Without travel, only one of the others runs at a time.
  if (!model.hasTravel || method === 'waiting') return part === 'rents' ? 0.6 : 0.9;
  return part === method ? 0.6 : 0.3;
}
