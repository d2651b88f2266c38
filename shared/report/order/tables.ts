import type { Result } from '../../problem/order/result.ts';
import type { Html } from '../html.ts';
import { difference, percentText } from '../numbers.ts';
import { named, table, withUnit } from '../table.ts';
import type { Traffic } from './flows.ts';

export function berthTable({ berths, lengthUnit }: Result, { handled }: Traffic): Html {
  const hasHulls = berths[0].bow !== undefined;
  const twelfths = hasHulls ? 4 : 3;
  return table(berths, [
    { heading: '#', twelfths: 1, cell: (_, place) => place + 1 },
    { heading: 'Vessel', twelfths: 11, isText: true, cell: ({ vessel }) => named(vessel) },
    { heading: withUnit('From', lengthUnit), twelfths, cell: ({ start }) => start },
    { heading: withUnit('To', lengthUnit), twelfths, cell: ({ end }) => end },
    {
      heading: withUnit('Length', lengthUnit),
      twelfths,
      cell: ({ start, end }) => difference(end, start),
    },
    hasHulls && { heading: withUnit('Bow', lengthUnit), twelfths, cell: ({ bow }) => bow },
    hasHulls && { heading: withUnit('Stern', lengthUnit), twelfths, cell: ({ stern }) => stern },
    { heading: 'Containers', twelfths, cell: (_, place) => handled[place] },
  ]);
}

export function flowTable(result: Result, { costliest }: Traffic): Html {
  return table(costliest, [
    { heading: 'Between', twelfths: 6, isText: true, cell: ({ left }) => named(left.vessel) },
    { heading: 'and', twelfths: 6, isText: true, cell: ({ right }) => named(right.vessel) },
    { heading: 'Containers', twelfths: 3, cell: ({ containers }) => containers },
    { heading: withUnit('Distance', result.lengthUnit), twelfths: 3, cell: ({ distance }) => distance },
    { heading: 'Cost', twelfths: 4, cell: ({ cost }) => cost },
    { heading: 'Share', twelfths: 2, cell: ({ cost }) => percentText(cost / result.cost, Math.round) },
  ]);
}
