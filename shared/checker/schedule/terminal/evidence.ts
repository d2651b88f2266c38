// What the checker can establish about a terminal's optimum.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { proveCapacity } from '../capacity/prove.ts';
import type { Evidence } from '../established.ts';
import { ascending, isBelow, type Ratio, ratio, times, total } from '../exact.ts';
import { leastPull } from '../grid.ts';
import type { Reach } from '../lagrangian/prove.ts';
import { OutOfReach } from '../lagrangian/read.ts';
import type { Part } from '../parts.ts';
import { type Allowance, OverLimit } from '../waiting/layer.ts';
import { type GridCall, type TerminalGrid, terminalGridOf, ticksOf } from './grid.ts';
import { readPrices } from './prices.ts';
import { provePrices } from './prove.ts';

export const TERMINAL_PARTS = ['prices', 'capacity'] as const;
const VERSION = 1;

/** In units. No cost of time falls as a berthing or a departure gets later, but that of waiting for the tide. */
function leastAlone(grid: TerminalGrid, call: GridCall, earliest: number): bigint {
  const costs = call.moorings.map(({ quay, places, modes }) => {
    const ticks = ticksOf(call, earliest, earliest + Math.min(...modes.map(({ stay }) => stay)));
    const time = total(grid.timeWeights.map((weight, kind) => weight * BigInt(ticks[kind])));
    return call.priority * time + leastPull(grid, { ...call, places }, quay);
  });
  return costs.sort(ascending)[0] ?? 0n;
}

/** Each call with the terminal to itself. One that can never berth counts for nothing. */
function simpleEvidence(grid: TerminalGrid): Evidence {
  let cost = 0n;
  let waiting = 0n;
  for (const call of grid.calls.filter(({ berthing }) => berthing.length > 0)) {
    const earliest = call.berthing[0].since;
    cost += leastAlone(grid, call, earliest);
    waiting += call.priority * BigInt(Math.max(0, earliest - call.waitsFrom));
  }
  return {
    cost: times(ratio(cost), grid.unit),
    waiting: times(ratio(waiting), grid.waitingUnit),
    source: 'giving each vessel the terminal to itself',
  };
}

/** @throws BadCertificate */
export function terminalEvidence(
  schedule: Schedule,
  parts: ReadonlyMap<string, Part> | undefined,
  reach: Reach,
  allowance: Allowance,
): Evidence {
  const prove = (name: (typeof TERMINAL_PARTS)[number], body: Uint8Array): Ratio => {
    if (name === 'capacity') return proveCapacity(schedule, body, reach, allowance);
    const prices = readPrices(schedule, body, reach);
    return times(ratio(provePrices(prices, reach)), prices.grid.unit);
  };
  let known = simpleEvidence(terminalGridOf(schedule));
  let doubt: string | undefined;
  for (const name of TERMINAL_PARTS) {
    const part = parts?.get(name);
    try {
      if (part && part.version !== VERSION)
        throw new OutOfReach(`this checker does not know version ${part.version} of the ${name} part`);
      const cost = part ? prove(name, part.body) : known.cost;
      if (isBelow(known.cost, cost)) known = { ...known, cost, source: 'the certificate' };
    } catch (error) {
      if (!(error instanceof OutOfReach || error instanceof OverLimit)) throw error;
      doubt = error.message;
    }
  }
  return { ...known, doubt };
}
