import type { Call, Period, Quay, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { modesOf } from '../../shared/problem/schedule/terminal.ts';
import { Random } from '../../shared/solver/random.ts';
import { scheduleOf } from './schedules.ts';

/** Gives each call the shortest stay of its modes, as the readers do. */
export function withShortestStays(schedule: Schedule): Schedule {
  const calls = schedule.calls.map((call) => {
    const stays = modesOf(call, schedule).map(({ stay }) => stay);
    return stays.length > 0 ? { ...call, stay: Math.min(...stays) } : call;
  });
  return { ...schedule, calls };
}

/**
 * Small enough for brute force, with every rule now and then, and full of ties and equal calls. It may have no plan.
 * All its times are whole multiples of `beat` minutes, which is a multiple of 15, but for windows from a tide table.
 */
export function tinyTerminal(seed: number, { calls = 3, beat = 15 } = {}): Schedule {
  const random = new Random(Math.imul(seed + 1, 0x2545f491));
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const oneIn = (odds: number) => random.below(odds) === 0;
  const sometimes = <const T>(odds: number, value: T) => (oneIn(odds) ? value : undefined);
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const time = (least: number, most: number) => beat * from(least, most);
  const period = (): Period => {
    const since = time(0, 7);
    return { since, until: since + time(1, 4) };
  };

  const hasCranes = !oneIn(3);
  const isNamed = oneIn(2);
  const quays: Quay[] = [];
  for (const name of isNamed ? ['North', 'South'].slice(0, oneIn(5) ? 1 : 2) : [undefined]) {
    // Quays may follow each other, leave a gap, or share the road.
    const at = quays.length > 0 ? pick([quays[0].length, quays[0].length + 2, 1]) : 0;
    const cranes = hasCranes ? from(2, 4) : undefined;
    quays.push({ name, at, cranes, length: from(3, 6), ...(isNamed && sometimes(4, { oneAtATime: true })) });
  }
  const on = ({ name }: Quay) => (name === undefined ? {} : { quay: name });
  const stretch = () => {
    const quay = pick(quays);
    const start = from(0, quay.length - 1);
    return { ...on(quay), from: start, to: Math.min(quay.length, start + from(1, 3)) };
  };
  const tide = pick(['none', 'none', 'windows', 'windows', 'table']);
  const tideWindows: Period[] = [];
  for (let since = time(0, 2), count = from(3, 6); count > 0; count--) {
    tideWindows.push({ since, until: since + time(0, 3) });
    since = tideWindows[tideWindows.length - 1].until + time(1, 4);
  }
  const half = time(2, 4);
  const heights = oneIn(3) ? [0, 1, 3, 2] : [0, 3];
  const tides = Array.from({ length: from(7, 10) }, (_, k) => ({
    time: (k - 1) * half + 5 * from(0, 2),
    height: heights[(k + seed) % heights.length] + from(0, 2) / 10,
  }));

  const hours = () => time(1, 4) / 60;
  const workOf = (): Partial<Call> | undefined => {
    const kind = from(0, 4);
    if (kind === 0 && isNamed) {
      const hoursAt = Object.fromEntries(quays.slice(from(0, 3) ? 0 : -1).map(({ name }) => [name, hours()]));
      return { hoursAt, ...(hasCranes && { cranes: [1, 1] }) };
    }
    if (!hasCranes || oneIn(8)) return undefined;
    if (kind === 1) return { cranes: [1, 3], hoursWith: { 1: hours(), [from(2, 3)]: hours() } };
    if (kind === 2) return { cranes: [2, 2] };
    const moves = beat === 15 ? from(1, 8) : (4 * beat * from(1, 2)) / 15;
    return { cranes: [1, beat === 15 ? from(1, 3) : 2], moves, ...sometimes(5, { setupHours: beat / 60 }) };
  };
  const callOf = (): Omit<Call, 'name'> => {
    const [length, arrival, home] = [from(1, 3), time(0, 4), pick(quays)];
    const opens = arrival + time(-2, 2);
    const last = pick(quays);
    return {
      ...{ length, arrival, stay: time(1, 4), priority: oneIn(3) ? pick([0.5, 2, 3]) : 1 },
      ...workOf(),
      ...(isNamed && sometimes(8, { quays: [home.name as string] })),
      ...sometimes(tide === 'table' ? 1 : 3, {
        draught: from(18, 24) / 2,
        ...sometimes(4, { departureDraught: from(9, 12) }),
      }),
      ...(tide === 'windows' && !oneIn(3) && { tidal: pick(['arrival', 'departure', 'both'] as const) }),
      ...sometimes(10, { ...on(home), within: [from(0, 1), home.length] }),
      ...sometimes(12, { ...on(home), position: from(0, home.length - length) }),
      ...sometimes(12, { berthing: arrival + time(0, 2) }),
      ...sometimes(6, { latestDeparture: arrival + time(3, 10) }),
      ...sometimes(4, { due: arrival + time(-1, 6) }),
      ...sometimes(6, { window: { from: opens, until: opens + time(1, 5) } }),
      ...sometimes(6, { planned: from(0, last.length - length), ...(isNamed && { plannedQuay: last.name }) }),
    };
  };
  const list: Call[] = [];
  while (list.length < calls)
    list.push({ ...(list.length > 0 && oneIn(6) ? pick(list) : callOf()), name: `V${list.length + 1}` });
  if (!isNamed && !hasCranes && tide === 'none') list[0] = { ...list[0], due: time(1, 6) };

  const road = Math.max(...quays.map(({ at, length }) => at + length));
  const hasTravel = oneIn(2);
  const yard = hasTravel && oneIn(2) ? [{ name: 'Block', at: from(0, 4 * road) / 4 }] : [];
  const hourCost = 4 * from(1, 6);
  const outage = () => ({ ...on(pick(quays)), ...period(), cranes: from(1, 2) });
  return withShortestStays(
    scheduleOf(road, [], {
      calls: list,
      hourCost,
      moveCost: from(1, 3),
      ...(isNamed ? { quays } : hasCranes && { cranes: quays[0].cranes }),
      ...(hasCranes && { craneRate: 8 }),
      ...(hasCranes && pick([{}, { fixedCranes: true }, { craneOutages: [outage(), outage()] }])),
      ...(tide === 'windows' && { tideWindows }),
      ...(tide === 'table' && { tides, channelDepth: 10.5, underKeel: 0.5 }),
      ...sometimes(2, { stayCost: hourCost * pick([0, 0.5, 3]) }),
      ...sometimes(3, { lateCost: hourCost * pick([0, 1, 5]) }),
      ...sometimes(2, { windowTolerance: time(0, 1) / 60 }),
      ...sometimes(3, { offWindow: 0.5 }),
      flows: list
        .flatMap((_, a) => list.flatMap((_, b) => (a !== b && oneIn(4) ? { from: a, to: b } : [])))
        .map((pair) => ({
          ...pair,
          containers: hasTravel ? from(1, 5) : 0,
          ...sometimes(5, { connect: true }),
        }))
        .filter(({ containers, connect }) => containers > 0 || connect),
      yard,
      yardFlows: list.flatMap((_, call) =>
        yard.length > 0 && oneIn(2) ? { call, block: 0, containers: from(1, 5) } : [],
      ),
      ...sometimes(4, { changeover: beat }),
      ...sometimes(4, { depths: [{ ...stretch(), depth: 10 }] }),
      ...sometimes(3, { closures: [{ ...stretch(), ...period() }] }),
      ...sometimes(6, { now: time(1, 3) }),
    }),
  );
}
