import { exactSum } from '../../problem/decimal.ts';
import type { FlowCounting, ReadOptions } from '../../problem/options.ts';
import type { CallFlow, Schedule, YardFlow } from '../../problem/schedule/schedule.ts';
import { type Findings, quoted } from '../findings.ts';
import type { CallNames } from './call-names.ts';
import { checkCount, SCHEDULE_LIMITS } from './limits.ts';
import { isOff } from './status.ts';
import type { WrittenSchedule } from './written.ts';

type Previous = ReadOptions['previous'];

/** By `from * ends + to`, where the ends are the calls and then the blocks. */
type FlowsByPair = Map<number, CallFlow>;

function listed(
  written: WrittenSchedule,
  callNames: CallNames,
  previous: Previous,
  findings: Findings,
): FlowsByPair {
  const { names } = callNames;
  const isBlock = (end: number): boolean => end >= written.calls.length;
  const flows: FlowsByPair = new Map();
  const mentioned = new Set(written.flows.flatMap(({ from, to }) => [from, to]));
  const endOf = callNames.finder(
    [...mentioned].filter((end) => typeof end === 'string'),
    (previous ?? []).flatMap(({ vessel, id = vessel }) => [vessel, id]),
  );
  for (const flow of written.flows) {
    const [from, to] = (['from', 'to'] as const).map((field) => {
      const end = flow[field];
      return typeof end === 'number' ? end : endOf(end, () => flow.place(field));
    });
    if (from === undefined || to === undefined || !(flow.containers > 0 || flow.connect)) continue;
    const warn = (doubt: string): void =>
      findings.warn(flow.place(), `the flow from ${quoted(names[from])} to ${quoted(names[to])} ${doubt}`);
    if (from === to || (isBlock(from) && isBlock(to))) {
      warn('costs the same in every plan and was ignored');
      continue;
    }
    if (flow.connect && (isBlock(from) || isBlock(to)))
      warn('is no connection, since a yard block never leaves');
    const key = from * names.length + to;
    const earlier = flows.get(key);
    if (earlier) warn('is listed more than once; the containers were added');
    const containers = earlier ? exactSum([earlier.containers, flow.containers]) : flow.containers;
    flows.set(key, { from, to, containers, ...((flow.connect || earlier?.connect) && { connect: true }) });
  }
  return flows;
}

/** Leaves each pair's figure once. The way back stays only for the sake of its connection. */
function countPairsOnce(flows: FlowsByPair, names: readonly string[], findings: Findings): void {
  for (const { from, to, containers } of flows.values()) {
    const key = to * names.length + from;
    const back = flows.get(key);
    if (!back?.containers || containers === 0) continue;
    if (back.containers !== containers) {
      findings.fault(
        `flows between ${quoted(names[from])} and ${quoted(names[to])}`,
        `${containers} one way and ${back.containers} the other cannot be one undirected flow; make them equal or count flows as directed`,
      );
    }
    if (back.connect) flows.set(key, { ...back, containers: 0 });
    else flows.delete(key);
  }
}

function isSymmetric(flows: FlowsByPair, ends: number): boolean {
  const hasEqualWayBack = ({ from, to, containers }: CallFlow): boolean =>
    flows.get(to * ends + from)?.containers === containers;
  return flows.size > 4 && [...flows.values()].every(hasEqualWayBack);
}

/** The flows between calls and those with the yard, each pair once. Those of a call that is left out go with it. */
export function flowsOf(
  written: WrittenSchedule,
  callNames: CallNames,
  counting: FlowCounting | undefined,
  previous: Previous,
  findings: Findings,
): Pick<Schedule, 'flows' | 'yardFlows'> {
  checkCount(written.flows.length, SCHEDULE_LIMITS.flows, 'flows', 'file');
  const { names } = callNames;
  const byPair = listed(written, callNames, previous, findings);
  if (counting === 'undirected') countPairsOnce(byPair, names, findings);
  if (counting === undefined && isSymmetric(byPair, names.length)) {
    findings.warn(
      'flows',
      'each is the same in both directions, and both were added; if they are totals per pair, use --flows undirected',
    );
  }
  const n = written.calls.length;
  let kept = 0;
  const indexOf = written.calls.map((call) => (isOff(call) ? -1 : kept++));
  const flows: CallFlow[] = [];
  const yardFlows = new Map<number, YardFlow>();
  // In a fixed order, so that the order of a file's rows and columns makes no other instance.
  for (const [, flow] of [...byPair].sort(([a], [b]) => a - b)) {
    const [from, to] = [indexOf[flow.from], indexOf[flow.to]];
    if (from < 0 || to < 0) continue;
    const call = indexOf[Math.min(flow.from, flow.to)];
    const block = Math.max(flow.from, flow.to) - n;
    if (block < 0) flows.push({ ...flow, from, to });
    else if (flow.containers > 0) {
      const containers = exactSum([yardFlows.get(block * n + call)?.containers ?? 0, flow.containers]);
      yardFlows.set(block * n + call, { call, block, containers });
    }
  }
  return { flows, yardFlows: [...yardFlows].sort(([a], [b]) => a - b).map(([, flow]) => flow) };
}
