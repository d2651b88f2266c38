import { InputError } from '../../../problem/errors.ts';
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { type ModelFormat, WRITERS } from '../../highs/listing.ts';
import type { Row } from '../../highs/rows.ts';
import { modelOf } from '../compile.ts';
import { heuristicsFor } from '../first-plans.ts';
import { costOf, type Model } from '../model.ts';
import { Standing } from '../standing.ts';
import { Formulation } from './formulation.ts';
import { latestBelow } from './waits.ts';

/** If all their pairs can meet, a file has about 80 MB. */
const MOST_CALLS = 500;

function terminalRemarks({ modes, tick }: Model): string[] {
  return [
    'Quays are numbered from 1 too, and x_i is measured along the road that they all lie on.',
    'If vessel i may berth before its pro forma begins, w_i counts from then, and waits_i is its waiting.',
    'leaves_i is how much later it leaves than with no wait and its shortest stay, and late_i how late that is.',
    ...modes.flatMap((own, i) =>
      own.map(
        ({ quay, cranes, stay }, k) =>
          `mode_${i + 1}_${k + 1}: quay ${quay + 1}, cranes ${cranes}, a stay of ${stay * tick} minutes.`,
      ),
    ),
  ];
}

/**
 * The lines of a complete model, whose optimum is the least cost. It has no solution if no plan keeps the rules.
 * @throws InputError when the schedule is too large for that, or a model is named
 */
export function scheduleModelLines(
  schedule: Schedule,
  { model: name, format }: { readonly model?: string; readonly format: ModelFormat },
): Iterable<string> {
  if (name)
    throw new InputError({
      place: '--model',
      cause: `${name} is for orders; a schedule has one model, so leave it out`,
    });
  const { calls, positionStep } = schedule;
  if (calls.length > MOST_CALLS) {
    const cause = `the file would be too large: at most ${MOST_CALLS} calls are taken, and this schedule has ${calls.length}`;
    throw new InputError({ place: 'model', cause });
  }
  const model = modelOf(schedule);
  const standing = new Standing(model);
  if (model.ranges.every((places) => places.length > 0))
    standing.offer(heuristicsFor(model).firstComePlan(model));
  const { columns, rows, families } = new Formulation(model, { latest: latestBelow(model, standing.units) });
  return WRITERS[format]({
    remarks: [
      `Berthwise's model of a schedule of ${calls.length} calls, numbered from 1 in input order. The objective is the cost.`,
      `x_i is where vessel i starts along the quay, in steps of ${positionStep}.`,
      `w_i is how long it waits, in steps of ${model.tick} minutes.`,
      'left_i_j is 1 when i lies left of j, and before_i_j when j berths after i has left.',
      'd_i_j is the distance between two vessels, and y_i_k that from a yard block or a planned place.',
      ...(schedule.changeCost ? ['moved_i is 1 when vessel i leaves its planned place or quay.'] : []),
      ...(model.isTerminal ? terminalRemarks(model) : []),
      'Plans that cannot be the best may be left out, and so may mirror images.',
    ],
    columns: columns.map(({ bounds, ...column }) => ({
      ...column,
      cost: costOf(model, column.cost),
      ...(column.kind !== 'binary' && { bounds }),
    })),
    rows: () => rows.map((row, at): [string, Row] => [`${families[at]}_${at + 1}`, row]),
  });
}
