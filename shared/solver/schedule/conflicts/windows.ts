// When each vessel may berth, once arrivals and deadlines have been passed along the connections.
import type { Model } from '../model.ts';
import { NEVER } from '../model.ts';

export interface Windows {
  readonly earliest: Int32Array;
  /** `NEVER` for a vessel that may wait without end. */
  readonly latest: Int32Array;
  readonly givers: readonly (readonly number[])[];
  readonly receivers: readonly (readonly number[])[];
  /** These vessels, and those on the chains of connections that narrowed their windows. */
  withChains(vessels: readonly number[]): number[];
}

/** Raises each value to the greatest that can reach it. Gives the neighbour that it came from, or −1. */
function flood(values: Float64Array, next: readonly (readonly number[])[]): Int32Array {
  const source = new Int32Array(values.length).fill(-1);
  const starts = [...values.keys()].filter((i) => next[i].length > 0 && values[i] > -Infinity);
  for (const start of starts.sort((a, b) => values[b] - values[a])) {
    const queue = [start];
    for (const i of queue) {
      for (const j of next[i]) {
        if (values[j] >= values[i]) continue;
        values[j] = values[i];
        source[j] = i;
        queue.push(j);
      }
    }
  }
  return source;
}

export function windowsOf({ n, earliest, latest, stay, lags }: Model): Windows {
  const givers = Array.from({ length: n }, (): number[] => []);
  const receivers = Array.from({ length: n }, (): number[] => []);
  for (const { from: giver, to: receiver } of lags) {
    givers[receiver].push(giver);
    receivers[giver].push(receiver);
  }
  const firstDeparture = Float64Array.from(earliest, (tick, i) => tick + stay[i]);
  const negatedLast = Float64Array.from(latest, (tick, i) => (tick === NEVER ? -Infinity : -tick - stay[i]));
  const sources = [flood(firstDeparture, receivers), flood(negatedLast, givers)];
  return {
    earliest: stay.map((ticks, i) => firstDeparture[i] - ticks),
    latest: stay.map((ticks, i) => Math.min(NEVER, -negatedLast[i] - ticks)),
    givers,
    receivers,
    withChains(vessels: readonly number[]): number[] {
      const chains = sources.flatMap((source) => {
        const reached = new Set(vessels);
        for (const i of reached) if (source[i] >= 0) reached.add(source[i]);
        return [...reached];
      });
      return [...new Set(chains)].sort((a, b) => a - b);
    },
  };
}
