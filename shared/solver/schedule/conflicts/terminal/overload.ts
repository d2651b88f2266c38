// Vessels that need more of some quays, or of their cranes, than there is before their deadlines.
import { type Mode, type Model, NEVER, type Wharf } from '../../model.ts';

/** The last tick at which a vessel can leave, or `NEVER`. */
export function deadlineOf({ latest, leaving, modes }: Model, i: number): number {
  const last = leaving[i][leaving[i].length - 1][1];
  const lastDone = latest[i] + Math.max(...modes[i].map(({ stay }) => stay));
  return Math.min(last, leaving[i].length > 1 ? NEVER : Math.max(leaving[i][0][0], lastDone));
}

interface Resource {
  /** In steps or cranes, times ticks. */
  need(i: number, mode: Mode): number;
  supply(quay: Wharf, since: number, until: number): number;
}

function resourcesOf({ quays, length, changeover }: Model): Resource[] {
  const sizeOf = ({ from, to }: Wharf): number => to - from;
  return [
    {
      need: (i, { quay, stay }) =>
        (quays[quay].exclusive ? sizeOf(quays[quay]) : length[i]) * (stay + changeover),
      supply: (quay, since, until) => sizeOf(quay) * (until - since + changeover),
    },
    {
      need: (_, { cranes, stay }) => cranes * stay,
      supply: ({ cranes, outages }, since, until) =>
        outages.reduce(
          (left, out) =>
            left - out.cranes * Math.max(0, Math.min(until, out.until) - Math.max(since, out.since)),
          cranes * (until - since),
        ),
    },
  ];
}

/** Looks at the quays of one vessel, and at the periods that end with its deadline. */
export function overloadBefore(model: Model, pivot: number): number[] | undefined {
  const { modes, earliest } = model;
  const until = deadlineOf(model, pivot);
  if (until >= NEVER) return undefined;
  const own = new Set(modes[pivot].map(({ quay }) => quay));
  const quays = model.quays.filter((_, quay) => own.has(quay));
  const rivals = [...modes.keys()]
    .filter((i) => deadlineOf(model, i) <= until && modes[i].every(({ quay }) => own.has(quay)))
    .sort((a, b) => earliest[b] - earliest[a]);
  for (const { need, supply } of resourcesOf(model)) {
    let needed = 0;
    for (const [rank, i] of rivals.entries()) {
      needed += Math.min(...modes[i].map((mode) => need(i, mode)));
      if (needed > quays.reduce((sum, quay) => sum + supply(quay, earliest[i], until), 0))
        return rivals.slice(0, rank + 1).sort((a, b) => a - b);
    }
  }
  return undefined;
}
