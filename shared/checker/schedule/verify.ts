// The independent checker. It takes only types from the rest of the project, and computes in whole numbers.
import type { ScheduleClaim } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import {
  type CheckLimits,
  type Finding,
  type Flaw,
  failed,
  passed,
  unchecked,
  type Verdict,
  verdictOf,
  wrongGap,
} from '../verdict.ts';
import { checkPlan, planOf } from './berths.ts';
import { type Costs, costsOf } from './costs.ts';
import type { Evidence } from './established.ts';
import { evidenceFor } from './evidence.ts';
import { isBelow, nearest } from './exact.ts';
import { coversAllStarts } from './step.ts';

const restsOnHighs = ({ proof }: ScheduleClaim): boolean => proof?.kind === 'highs';

function checkCost(costs: Costs, claim: ScheduleClaim): Finding {
  const optional = (['moving', 'extraStay', 'lateness'] as const).filter((name) => claim[name] !== undefined);
  for (const name of ['travel', 'waiting', ...optional, 'cost'] as const) {
    const value = nearest(costs[name]);
    if (claim[name] !== value) return failed(`${name} is ${value}, but the result says ${claim[name]}`);
  }
  return passed(`the plan costs ${claim.cost}`);
}

/** A bound that is above the figure it bounds, whatever the proof. */
function absurdBound(claim: ScheduleClaim): string | undefined {
  const { cost, lowerBound, waiting, waitingBound = 0, certifiedBound = lowerBound } = claim;
  if (!(lowerBound <= cost)) return `the lower bound ${lowerBound} is above the cost ${cost}`;
  if (!(waitingBound <= waiting)) return `the waiting bound ${waitingBound} is above the waiting ${waiting}`;
  if (certifiedBound <= lowerBound) return undefined;
  return `the certified bound ${certifiedBound} is above the lower bound ${lowerBound}`;
}

function checkBound(evidence: Evidence | Flaw, claim: ScheduleClaim): Finding {
  if ('flaw' in evidence) return failed(evidence.flaw);
  const absurd = absurdBound(claim);
  if (absurd) return failed(absurd);
  const { lowerBound, waitingBound = 0, certifiedBound = 0 } = claim;
  const { source, doubt } = evidence;
  const proven = nearest(evidence.cost);
  const provenWaiting = nearest(evidence.waiting);
  const short = (shortfall: string): Finding =>
    doubt ? unchecked(`${doubt}; ${shortfall}`) : failed(shortfall);

  const promised = restsOnHighs(claim) ? certifiedBound : lowerBound;
  if (promised > proven) return short(`${source} shows only ${proven}, not ${promised}`);
  if (waitingBound > provenWaiting) {
    return short(`only ${provenWaiting} hours of waiting are proven, not ${waitingBound}`);
  }
  if (lowerBound <= proven) return passed(`${source} shows that no plan costs less than ${proven}`);
  return unchecked(
    `the bound ${lowerBound} comes from HiGHS, with no certificate; ${source} confirms ${proven}`,
  );
}

function checkStatus({ cost }: Costs, evidence: Evidence | Flaw, claim: ScheduleClaim): Finding {
  const wrong = wrongGap(claim);
  if (wrong) return wrong;
  if (claim.status === 'feasible') return passed('the gap is right, and no optimum is claimed');
  if (claim.lowerBound !== claim.cost)
    return failed('the plan is called optimal, but its bound is not its cost');
  if ('flaw' in evidence) return failed('the plan is called optimal, without a valid proof');
  // Exactly, since two costs can differ and still have the same nearest double.
  if (isBelow(cost, evidence.cost)) {
    return failed(
      'the plan is called optimal, but the proof covers only plans that keep to the position grid',
    );
  }
  if (!isBelow(evidence.cost, cost)) return passed('the bound meets the cost, so the plan is optimal');
  if (evidence.doubt || restsOnHighs(claim)) {
    return unchecked('the plan is called optimal on a bound that could not be checked');
  }
  return failed('the plan is called optimal, but the proof does not reach its cost');
}

/**
 * Checks a result against its schedule. A wrong result or certificate gives a verdict, never an exception.
 */
export async function verifySchedule(
  schedule: Schedule,
  claim: ScheduleClaim,
  certificate?: Uint8Array,
  limits: CheckLimits = {},
): Promise<Verdict> {
  const skipped = unchecked('there is no valid plan');
  const plan = planOf(schedule, claim);
  if ('flaw' in plan)
    return verdictOf({ plan: failed(plan.flaw), cost: skipped, bound: skipped, status: skipped });
  const costs = costsOf(schedule, plan);
  const evidence =
    claim.proof?.kind === 'certificate' && !certificate
      ? { flaw: 'the result rests on a certificate, and there is none' }
      : await evidenceFor(schedule, certificate, limits);
  const planFinding = checkPlan(schedule, plan, claim);
  const verdict = verdictOf({
    plan: planFinding,
    cost: checkCost(costs, claim),
    bound: checkBound(evidence, claim),
    status: planFinding.outcome === 'passed' ? checkStatus(costs, evidence, claim) : skipped,
  });
  if (!verdict.valid || claim.lowerBound <= 0 || coversAllStarts(schedule)) return verdict;
  const { positionStep } = schedule;
  const checks = verdict.checks.map((check) =>
    check.subject === 'bound'
      ? { ...check, detail: `${check.detail}, for starts in steps of ${positionStep}` }
      : check,
  );
  return { ...verdict, positionStep, checks };
}
