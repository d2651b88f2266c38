// A plan played again after a disturbance. Each vessel keeps its place, its cranes and its turn, and berths no earlier than planned.
import type { Minutes } from '../../../problem/schedule/clock.ts';
import {
  craneObstacles,
  firstFree,
  giverObstacles,
  type Obstacle,
  quayObstacles,
  type Stay,
  tideObstacles,
  workOf,
} from '../../../problem/schedule/obstacles.ts';
import type { Call, Schedule } from '../../../problem/schedule/schedule.ts';
import { departureOf } from '../../../problem/schedule/tides.ts';

export function shifted(schedule: Schedule, stay: Stay, berthing: Minutes): Stay {
  const done = berthing + workOf(stay);
  return { ...stay, berthing, done, departure: departureOf(stay.call, schedule, done) };
}

/** By departure, so that each comes after those before it at its place, and after those whose containers it takes. */
function inTurn({ flows }: Schedule, stays: readonly Stay[]): Stay[] {
  const seen = new Set<Stay>();
  const withGivers = (stay: Stay): Stay[] => {
    if (seen.has(stay)) return [];
    seen.add(stay);
    const givers = flows.filter(({ to }) => to === stay.index).map(({ from }) => stays[from]);
    return [...givers.flatMap(withGivers), stay];
  };
  return stays.toSorted((a, b) => a.departure - b.departure).flatMap(withGivers);
}

export class Replay {
  readonly #schedule: Schedule;
  readonly #planned: readonly Stay[];
  readonly #pinned: readonly Stay[];
  readonly #turns: readonly Stay[];
  readonly #tides: readonly Obstacle[][];

  /** The plan keeps the rules. */
  constructor(schedule: Schedule, planned: readonly Stay[], isPinned: (call: Call) => boolean) {
    this.#schedule = { ...schedule, flows: schedule.flows.filter(({ connect }) => connect) };
    this.#planned = planned;
    this.#pinned = planned.filter(({ call }) => isPinned(call));
    this.#turns = inTurn(this.#schedule, planned).filter(({ call }) => !isPinned(call));
    this.#tides = planned.map((stay) =>
      tideObstacles(schedule, stay).filter(({ until }) => until > stay.berthing),
    );
  }

  /** The stays by index, if calls arrive so late and `added` ones go first. They may miss their deadlines. */
  run(delayOf: (index: number) => Minutes, added: readonly Stay[] = []): Stay[] {
    const schedule = this.#schedule;
    const { changeover = 0 } = schedule;
    const stays = [...this.#planned];
    const placed = [...this.#pinned, ...added];
    const unplanned = [...added];
    for (const own of this.#turns) {
      const { index } = own;
      const ready = Math.max(own.berthing, own.call.arrival + delayOf(index));
      const mayHinder = ({ quay, departure }: Stay): boolean =>
        departure + changeover > ready && quay === own.quay;
      const givers = giverObstacles(schedule, own, stays);
      if (firstFree(givers, ready) > own.berthing || unplanned.some(mayHinder)) {
        const berthing = firstFree([...givers, ...this.#obstacles(own, placed.filter(mayHinder))], ready);
        if (berthing > own.berthing) {
          stays[index] = shifted(schedule, own, berthing);
          unplanned.push(stays[index]);
        }
      }
      placed.push(stays[index]);
    }
    return stays;
  }

  #obstacles(own: Stay, others: readonly Stay[]): Obstacle[] {
    const goesFirst = ({ call = -1 }: Obstacle): boolean => this.#planned[call]?.berthing < own.berthing;
    return quayObstacles(this.#schedule, own, others)
      .map((obstacle): Obstacle => (goesFirst(obstacle) ? { ...obstacle, since: -Infinity } : obstacle))
      .concat(craneObstacles(this.#schedule, own, others), this.#tides[own.index]);
  }
}

/** The calls that berth later in a replay than they were planned to. */
export function delaysIn(planned: readonly Stay[], played: readonly Stay[]): [stay: Stay, delay: Minutes][] {
  return played
    .filter((stay) => stay !== planned[stay.index])
    .map((stay) => [stay, stay.berthing - planned[stay.index].berthing]);
}
