// The independent checker. It takes only types from the rest of the project, and computes in whole numbers.
import type { Instance } from '../problem/instance.ts';
import type { Claim } from '../problem/result.ts';
import { type Evidence, evidenceFor, type Flaw } from './evidence.ts';
import { costAt, excessOf, nearest, type Problem, problemOf, startsOf } from './problem.ts';

const DEFAULT_MEMORY_BYTES = 2 * 2 ** 30;
/** Node itself, the code and the instance. */
const RESERVED_BYTES = 160 * 2 ** 20;
/** The gap alone is a quotient of doubles, so it may be off in its last digits. */
const GAP_TOLERANCE = 1e-12;

export interface Check {
  readonly subject: 'plan' | 'cost' | 'bound' | 'status';
  readonly outcome: 'passed' | 'failed' | 'unchecked';
  readonly detail: string;
}

export interface Verdict {
  /** Nothing was found wrong. Something may still be unchecked. */
  readonly valid: boolean;
  /** The checker itself has proven that no order costs less than the result's lower bound. */
  readonly boundConfirmed: boolean;
  readonly checks: readonly Check[];
}

type Finding = Omit<Check, 'subject'>;
const passed = (detail: string): Finding => ({ outcome: 'passed', detail });
const failed = (detail: string): Finding => ({ outcome: 'failed', detail });
const unchecked = (detail: string): Finding => ({ outcome: 'unchecked', detail });

/** The result's order as indices, if it names every vessel once. */
function orderOf({ vessels }: Instance, names: readonly string[]): number[] | Flaw {
  const waiting = new Map(vessels.map(({ name }, index) => [name, index]));
  const order: number[] = [];
  for (const name of names) {
    const index = waiting.get(name);
    if (index === undefined) {
      const fault = vessels.some((vessel) => vessel.name === name) ? 'repeats' : 'has the unknown vessel';
      return { flaw: `the order ${fault} ${JSON.stringify(name)}` };
    }
    waiting.delete(name);
    order.push(index);
  }
  const [missing] = waiting.keys();
  return missing === undefined ? order : { flaw: `the order leaves out ${JSON.stringify(missing)}` };
}

function checkBerths(problem: Problem, order: readonly number[], result: Claim): Finding {
  const { berths } = result;
  if (berths.length !== order.length) return failed(`there are ${berths.length} berths, not ${order.length}`);
  const starts = startsOf(problem, order);
  for (const [place, index] of order.entries()) {
    const name = result.order[place];
    const start = nearest(starts[index], problem.lengthUnit);
    const end = nearest(starts[index] + problem.lengths[index], problem.lengthUnit);
    const berth = berths[place];
    if (berth.vessel !== name || berth.start !== start || berth.end !== end) {
      return failed(`berth ${place + 1} should hold ${JSON.stringify(name)} from ${start} to ${end}`);
    }
  }
  return passed('every vessel has one berth of its own length, side by side');
}

function checkCost(problem: Problem, excess: bigint, result: Claim): Finding {
  const inputOrder = problem.lengths.map((_, index) => index);
  const figures = { cost: excess, constant: 0n, inputOrderCost: excessOf(problem, inputOrder) };
  for (const name of ['cost', 'constant', 'inputOrderCost'] as const) {
    const value = costAt(problem, figures[name]);
    if ((result[name] ?? value) !== value)
      return failed(`${name} is ${value}, but the result says ${result[name]}`);
  }
  return passed(`the plan costs ${result.cost}`);
}

function checkBound(problem: Problem, evidence: Evidence | Flaw, { lowerBound, cost }: Claim): Finding {
  if ('flaw' in evidence) return failed(evidence.flaw);
  if (!(lowerBound <= cost)) return failed(`the lower bound ${lowerBound} is above the cost ${cost}`);
  const { excess, source, doubt } = evidence;
  const proven = costAt(problem, excess);
  if (lowerBound <= proven) return passed(`${source} shows that no order costs less than ${proven}`);
  const shortfall = `${source} shows only ${proven}, not ${lowerBound}`;
  return doubt ? unchecked(`${doubt}; ${shortfall}`) : failed(shortfall);
}

function checkStatus(excess: bigint, evidence: Evidence | Flaw, result: Claim): Finding {
  const { status, cost, lowerBound } = result;
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  if (!(Math.abs(result.gap - gap) <= GAP_TOLERANCE)) {
    return failed(`the gap is ${gap}, but the result says ${result.gap}`);
  }
  if (status === 'feasible') return passed('the gap is right, and no optimum is claimed');
  if (lowerBound !== cost) return failed('the plan is called optimal, but its bound is not its cost');
  if ('flaw' in evidence) return failed('the plan is called optimal, without a valid proof');
  // In whole numbers, since two costs can differ and still have the same nearest double.
  if (evidence.excess >= excess) return passed('the bound meets the cost, so the plan is optimal');
  if (evidence.doubt) return unchecked('the plan is called optimal on a bound that could not be checked');
  return failed('the plan is called optimal, but the proof does not reach its cost');
}

/**
 * Checks a result against its instance. A wrong result or certificate gives a verdict, never an exception.
 * `memoryBytes` is that of the whole process; what does not fit is reported as unchecked.
 */
export async function verify(
  instance: Instance,
  result: Claim,
  certificate?: Uint8Array,
  { memoryBytes = DEFAULT_MEMORY_BYTES }: { memoryBytes?: number } = {},
): Promise<Verdict> {
  const order = orderOf(instance, result.order);
  if ('flaw' in order) {
    const skipped = unchecked('there is no valid plan');
    return verdictOf({ plan: failed(order.flaw), cost: skipped, bound: skipped, status: skipped });
  }
  const problem = problemOf(instance);
  const excess = excessOf(problem, order);
  const room = Math.max(memoryBytes - RESERVED_BYTES, memoryBytes / 8);
  const kind = result.proof?.kind ?? (result.method === 'dp' ? 'dp' : 'simple');
  const evidence = await evidenceFor(problem, kind, certificate, room);
  return verdictOf({
    plan: checkBerths(problem, order, result),
    cost: checkCost(problem, excess, result),
    bound: checkBound(problem, evidence, result),
    status: checkStatus(excess, evidence, result),
  });
}

function verdictOf(findings: Record<Check['subject'], Finding>): Verdict {
  const subjects = Object.keys(findings) as Check['subject'][];
  const checks = subjects.map((subject) => ({ subject, ...findings[subject] }));
  return {
    valid: checks.every(({ outcome }) => outcome !== 'failed'),
    boundConfirmed: findings.bound.outcome === 'passed',
    checks,
  };
}
