import type { Doubles } from './doubles.ts';
import { forEachPair } from './problem.ts';

/** The certificate with no cuts: every triple pays at least for its cheapest middle vessel. */
export function boundByTriples({ lengths, weights }: Doubles): number {
  let bound = 0;
  forEachPair(lengths.length, (a, b) => {
    const fromA = weights[a];
    const fromB = weights[b];
    if (fromA[b] === 0) return;
    let sum = 0;
    for (let c = b + 1; c < lengths.length; c++) {
      sum += Math.min(fromB[c] * lengths[a], fromA[c] * lengths[b], fromA[b] * lengths[c]);
    }
    bound += sum;
  });
  return bound;
}

/**
 * A vessel's partners wait on its two sides like jobs on two machines. If one queue in order of falling w / l
 * waits S, two wait at least S / 2 − Σ w·l / 4 (Eastman, Even and Isaacs). Each pair is counted twice.
 */
export function boundByQueues({ lengths, weights }: Doubles): number {
  const waits = weights.map((row) => {
    const queue = lengths
      .map((length, partner) => ({ length, weight: row[partner] }))
      .filter(({ length, weight }) => length > 0 && weight > 0)
      .sort((a, b) => b.weight * a.length - a.weight * b.length);
    let oneQueue = 0;
    let own = 0;
    let position = 0;
    for (const { length, weight } of queue) {
      oneQueue += weight * position;
      own += weight * length;
      position += length;
    }
    return Math.max(0, Math.ceil((2 * oneQueue - own) / 4));
  });
  return Math.ceil(waits.reduce((sum, wait) => sum + wait, 0) / 2);
}
