// The independent checker. It takes only types from the rest of the project, and computes in whole numbers.
import type { Instance } from '../../problem/order/instance.ts';
import type { Claim } from '../../problem/order/result.ts';
import {
  type CheckLimits,
  type Finding,
  type Flaw,
  failed,
  passed,
  roomIn,
  unchecked,
  type Verdict,
  verdictOf,
  wrongGap,
} from '../verdict.ts';
import { type Evidence, evidenceFor } from './evidence.ts';
import { costAt, excessOf, nearest, type Problem, problemOf, startsOf } from './problem.ts';
import { brokenRule } from './rules.ts';

/** A hull's ends are checked in doubles, so they may be off in their last digits. */
const HULL_TOLERANCE = 1e-12;

/** The result's order as indices, if it names every vessel once and keeps the rules. */
function orderOf(instance: Instance, names: readonly string[]): number[] | Flaw {
  const { vessels } = instance;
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
  const flaw =
    missing === undefined ? brokenRule(instance, names) : `the order leaves out ${JSON.stringify(missing)}`;
  return flaw ? { flaw } : order;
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
    const { bow, stern } = berth;
    if (bow === undefined && stern === undefined) continue;
    const before = Number(bow) - start;
    const after = end - Number(stern);
    const clearance = result.readOptions?.clearance ?? before + after;
    if (![before, after].every((margin) => Math.abs(margin - clearance / 2) <= HULL_TOLERANCE * end)) {
      return failed(`the hull of ${JSON.stringify(name)} should lie half the clearance inside its berth`);
    }
  }
  const rules = problem.rules ? ', and every rule is kept' : '';
  return passed(`every vessel has one berth of its own length, side by side${rules}`);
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
  const wrong = wrongGap(result);
  if (wrong) return wrong;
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
 */
export async function verify(
  instance: Instance,
  result: Claim,
  certificate?: Uint8Array,
  limits: CheckLimits = {},
): Promise<Verdict> {
  const means = {
    memoryBytes: roomIn(limits),
    deadline: performance.now() + 1000 * (limits.seconds ?? Infinity),
  };
  const order = orderOf(instance, result.order);
  if ('flaw' in order) {
    const skipped = unchecked('there is no valid plan');
    return verdictOf({ plan: failed(order.flaw), cost: skipped, bound: skipped, status: skipped });
  }
  const problem = problemOf(instance);
  const excess = excessOf(problem, order);
  const kind = result.proof?.kind ?? (result.method === 'dp' ? 'dp' : 'simple');
  const suffices = (bound: bigint): boolean =>
    result.status === 'optimal' ? bound >= excess : costAt(problem, bound) >= result.lowerBound;
  const evidence = await evidenceFor(problem, { kind, certificate, suffices }, means);
  return verdictOf({
    plan: checkBerths(problem, order, result),
    cost: checkCost(problem, excess, result),
    bound: checkBound(problem, evidence, result),
    status: checkStatus(excess, evidence, result),
  });
}
