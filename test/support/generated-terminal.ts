// Terminals of a real size.
import { checkSchedule } from '../../shared/formats/schedule/document.ts';
import { Random } from '../../shared/solver/random.ts';

const TIDE_HOURS = 12.42;

/** Two quays with cranes and a tide, which 2,000 calls keep about two thirds busy for a year. */
export function terminalFile(count: number, seed = 0) {
  const random = new Random(seed + 1);
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const quarters = (hours: number) => Math.round(4 * hours) / 4;
  const hours = (count * 365 * 24) / 2000;
  const arrivals = Array.from({ length: count }, () => quarters(hours * random.fraction())).sort(
    (a, b) => a - b,
  );
  const vessels = arrivals.map((arrival, index) => {
    const isMother = random.below(4) === 0;
    const moves = isMother ? from(1800, 3300) : from(250, 1000);
    const cranes = isMother ? [3, 6] : [1, 3];
    return {
      name: `V${index + 1}`,
      length: isMother ? from(300, 400) : from(150, 270),
      arrival,
      moves,
      cranes,
      priority: isMother ? 3 : 1,
      due: quarters(arrival + 4 + moves / (28 * (cranes[1] - 1))),
      ...(isMother && { quays: ['North'] }),
      ...(isMother && random.below(2) === 0 && { tidal: 'both' }),
    };
  });
  const yard = [200, 550, 900, 1250, 2100].map((at, index) => ({ name: `Block ${index + 1}`, at }));
  return {
    problem: 'schedule',
    craneRate: 28,
    quays: [
      { name: 'North', length: 1450, cranes: 11 },
      { name: 'South', length: 620, at: 1800, cranes: 4 },
    ],
    tideWindows: Array.from({ length: Math.ceil((hours + 500) / TIDE_HOURS) }, (_, k) => ({
      since: quarters(k * TIDE_HOURS),
      until: quarters(k * TIDE_HOURS + 6),
    })),
    vessels,
    yard,
    flows: vessels.flatMap(({ name, moves }, index) => [
      { from: yard[random.below(yard.length)].name, to: name, containers: Math.round(moves / 3) },
      ...vessels
        .slice(index + from(1, 5))
        .slice(0, 1)
        .map((other) => ({ from: name, to: other.name, containers: from(20, 250) })),
    ]),
  };
}

export const generatedTerminal = (count: number, seed = 0) => checkSchedule(terminalFile(count, seed));
