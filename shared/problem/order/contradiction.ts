import { ConflictError, InputError } from '../errors.ts';
import { type Allowance, Arranger } from './arranger.ts';
import { blocksOf } from './blocks.ts';
import type { Instance, Rule } from './instance.ts';
import { type Constraints, checkEachRule, constraintsOf, demandOf, mirrored } from './rules.ts';

/** Well under a second for reading a file, and some seconds before a solve. */
const QUICK_STEPS = 8e6;
const THOROUGH_STEPS = 2e8;
/** Building the blocks takes about as long as this many steps for each vessel and rule. */
const STEPS_TO_PREPARE = 50;
const STEPS_TO_EXPLAIN = 1e8;
const MOST_QUOTED = 12;

type Finding = number[] | 'contradictory' | 'undecided';

/** A dead end near the far end is found soonest from there, so the search tries both ends, ever longer. */
function search(constraints: Constraints, mostSteps: number, total: Allowance = { steps: 0 }): Finding {
  const { n, before, together, pins } = constraints;
  total.steps -= STEPS_TO_PREPARE * (n + before.length + together.length + pins.length);
  for (let steps = 2 * n * n + 1000; ; steps *= 8) {
    for (const fromFarEnd of [false, true]) {
      const blocks = blocksOf(fromFarEnd ? mirrored(constraints) : constraints);
      const allowance = { steps };
      const order = blocks && new Arranger(blocks).arrange(allowance);
      total.steps -= steps - allowance.steps;
      if (order) return fromFarEnd ? order.reverse() : order;
      if (allowance.steps >= 0) return 'contradictory';
    }
    if (8 * steps > mostSteps) return 'undecided';
  }
}

/** Drops ever smaller runs of the contradictory rules, for as long as the rest still contradict each other. */
function fewestOf({ vessels }: Instance, contradictory: readonly Rule[]): readonly Rule[] {
  const total = { steps: STEPS_TO_EXPLAIN };
  const contradict = (rules: readonly Rule[]): boolean => {
    const constraints = constraintsOf({ vessels, rules });
    if (constraints.pins.length > 0) return search(constraints, QUICK_STEPS / 8, total) === 'contradictory';
    total.steps -= STEPS_TO_PREPARE * (vessels.length + rules.length);
    return blocksOf(constraints) === undefined;
  };
  let kept = contradictory;
  for (let run = kept.length; run > 1; ) {
    run = Math.ceil(run / 2);
    for (let at = 0; at < kept.length && total.steps > 0; ) {
      const rest = kept.toSpliced(at, run);
      if (contradict(rest)) kept = rest;
      else at += run;
    }
  }
  return kept;
}

function contradictionIn(instance: Instance, contradictory: readonly Rule[]): ConflictError {
  const fewest = fewestOf(instance, contradictory);
  const numbered = (rule: Rule): string =>
    `${demandOf(rule)} (rule ${(instance.rules ?? []).indexOf(rule) + 1})`;
  const more = fewest.length > MOST_QUOTED ? [`and ${fewest.length - MOST_QUOTED} more`] : [];
  const listed = [...fewest.slice(0, MOST_QUOTED).map(numbered), ...more].join('; ');
  return new ConflictError({ place: 'rules', cause: `these contradict each other: ${listed}` });
}

/** Undefined if the steps did not suffice to tell. */
function orderWithin(instance: Instance, steps: number): number[] | undefined {
  const { vessels, rules = [] } = instance;
  const found = search(constraintsOf(instance), steps);
  if (found === 'contradictory') throw contradictionIn(instance, rules);
  if (found !== 'undecided') return found;
  // Without `before` rules far more blocks are alike, and the search is that much shorter.
  const packing = rules.filter((rule) => !('before' in rule));
  if (
    packing.length < rules.length &&
    search(constraintsOf({ vessels, rules: packing }), steps) === 'contradictory'
  ) {
    throw contradictionIn(instance, packing);
  }
  return undefined;
}

/**
 * Quick enough for reading a file. The rare contradiction that takes a long search is left to `orderKeepingRules`.
 * @throws ConflictError that names a few rules that no order can keep together; InputError for a meaningless rule.
 */
export function checkRules(instance: Instance): void {
  if (!instance.rules?.length) return;
  checkEachRule(instance);
  orderWithin(instance, QUICK_STEPS);
}

/**
 * Any order that keeps the rules.
 * @throws InputError if they contradict each other, or if a long search finds neither that nor an order.
 */
export function orderKeepingRules(instance: Instance): number[] {
  const order = orderWithin(instance, THOROUGH_STEPS);
  if (order) return order;
  const cause =
    'a long search found no way to fit the vessels that must lie together between the fixed berths; ' +
    'drop some of those rules, or fix more berths';
  throw new InputError({ place: 'rules', cause });
}
