import { toNumber } from '../problem/decimal.ts';
import { InputError } from '../problem/errors.ts';
import { METHODS } from '../problem/options.ts';
import { exactConstant } from '../problem/order/cost.ts';
import type { Instance } from '../problem/order/instance.ts';
import { planOf, withHulls } from '../problem/order/plan.ts';
import { type Claim, PROOF_KINDS, type Result } from '../problem/order/result.ts';
import type { Problem } from './problem.ts';

export const ORDER: Problem<Instance, Result, Claim> = {
  methods: METHODS,
  async screen(instance) {
    if (instance.rules) (await import('../problem/order/contradiction.ts')).checkRules(instance);
  },
  isLight: ({ vessels }) => vessels.length <= 50,
  versionOf: () => 1,
  identity: ({ vessels, flows, rules }) => [
    vessels.map(({ length }) => length),
    flows,
    ...(rules ? [vessels, rules] : []),
  ],
  async open(instance, options, context) {
    const { Run } = await import('../solver/order/run.ts');
    const { initialPlan } = context;
    const order =
      initialPlan === undefined
        ? undefined
        : (await import('./in-code.ts')).initialOrder(instance, initialPlan);
    return Run.open(instance, options, { ...context, initialPlan: order });
  },

  async claimOf(value, place) {
    const { validated } = await import('../formats/json/schema.ts');
    const { claimSchema } = await import('../formats/order/result-json.ts');
    return validated(claimSchema, value, place);
  },
  instanceOf: async (instance) => instance,
  async verify(instance, claim, certificate, limits) {
    const { verify } = await import('../checker/order/verify.ts');
    return verify(instance, claim, certificate, limits);
  },
  async salvage(instance, result) {
    const { parseOrder } = await import('../formats/order/named-order.ts');
    const { brokenRules } = await import('../problem/order/rules.ts');
    const order = parseOrder(instance, result.order);
    const [broken] = brokenRules(instance, order);
    if (broken) throw new Error(`the plan breaks a rule: ${broken}`);
    return { ...result, ...withHulls(planOf(instance, order), result.readOptions?.clearance) };
  },
  async withoutBound(instance, result) {
    const constant = toNumber(exactConstant(instance));
    return {
      ...result,
      constant,
      lowerBound: constant,
      proof: { kind: 'simple', description: PROOF_KINDS.simple },
    };
  },

  complete: (result, readOptions) => ({ ...withHulls(result, readOptions.clearance), readOptions }),
  comparison: async () => ({}),
  asPrevious: () => undefined,
  async planCsv(_, result) {
    const { planCsv } = await import('../formats/order/plan-csv.ts');
    return planCsv(result);
  },
  async reportHtml(instance, result, title) {
    const { reportHtml } = await import('../report/order/report.ts');
    return reportHtml(instance, result, title);
  },
  async answerText(result, context) {
    const { answerText } = await import('../report/order/terminal.ts');
    return answerText(result, context);
  },

  async evaluate(instance, proposal, { clearance }) {
    if (!('order' in proposal)) {
      throw new InputError({
        place: '--plan',
        cause: 'this file is an order; give its vessels with --order',
      });
    }
    const { evaluationOf } = await import('./order-evaluation.ts');
    const { evaluationText } = await import('../report/order/terminal.ts');
    const evaluation = evaluationOf(instance, proposal.order, clearance);
    return {
      evaluation,
      text: async () => evaluationText(evaluation),
      valid: !evaluation.brokenRules?.length,
    };
  },
  async modelLines(instance, { model = 'betweenness', format }) {
    const { modelLines } = await import('../solver/order/mip/export.ts');
    return modelLines(instance, model, format);
  },
};
