import { toNumber } from '../problem/decimal.ts';
import { InputError } from '../problem/errors.ts';
import { exactConstant } from '../problem/order/cost.ts';
import type { Instance } from '../problem/order/instance.ts';
import { planOf } from '../problem/order/plan.ts';
import { type Claim, PROOF_KINDS, type Result } from '../problem/order/result.ts';
import type { Problem } from './problem.ts';

export const ORDER: Problem<Instance, Result, Claim> = {
  async screen() {},
  identity: ({ vessels, flows, rules }) => [
    vessels.map(({ length }) => length),
    flows,
    ...(rules ? [vessels, rules] : []),
  ],
  async open(instance, options, context) {
    const { Run } = await import('../solver/order/run.ts');
    return Run.open(instance, options, context);
  },

  async claimOf(value, place) {
    const { validated } = await import('../formats/json/schema.ts');
    const { claimSchema } = await import('../formats/order/result-json.ts');
    return validated(claimSchema, value, place);
  },
  async verify(instance, claim, certificate, limits) {
    const { verify } = await import('../checker/order/verify.ts');
    return verify(instance, claim, certificate, limits);
  },
  async salvage(instance, result) {
    const { parseOrder } = await import('../formats/order/named-order.ts');
    return { ...result, ...planOf(instance, parseOrder(instance, result.order)) };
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

  complete: (result, readOptions) => ({ ...result, readOptions }),
  async planCsv(_, result) {
    const { planCsv } = await import('../formats/order/plan-csv.ts');
    return planCsv(result);
  },
  async reportHtml(instance, result, title) {
    const { reportHtml } = await import('../report/order/report.ts');
    return reportHtml(instance, result, title);
  },
  async answerText(result) {
    const { answerText } = await import('../report/order/terminal.ts');
    return answerText(result);
  },

  async evaluate(instance, proposal) {
    if (!('order' in proposal)) {
      throw new InputError({
        place: '--plan',
        cause: 'this file is an order; give its vessels with --order',
      });
    }
    const { evaluationOf } = await import('./order-evaluation.ts');
    const { evaluationText } = await import('../report/order/terminal.ts');
    const evaluation = evaluationOf(instance, proposal.order);
    return { evaluation, text: evaluationText(evaluation), valid: true };
  },
  async modelLines(instance, { model = 'betweenness', format }) {
    const { modelLines } = await import('../solver/order/mip/export.ts');
    return modelLines(instance, model, format);
  },
};
