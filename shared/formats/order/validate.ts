import * as z from 'zod/mini';
import { checkRules } from '../../problem/order/contradiction.ts';
import type { Instance } from '../../problem/order/instance.ts';
import { Findings } from '../findings.ts';
import { check } from '../json/schema.ts';
import { flowCountingSchema } from '../options.ts';
import { assemble } from './assemble.ts';
import { readLists } from './json.ts';
import { settingsSchema } from './json-schema.ts';

const { vessels, flows, lengthUnit, quayLength } = settingsSchema.shape;
const builtSchema = z.strictObject({
  vessels,
  flows,
  flowCounting: z.optional(flowCountingSchema),
  lengthUnit,
  quayLength,
  rules: z.optional(z.array(z.unknown())),
});

/**
 * A checked copy of an instance that was built in code. It meets the same rules as a file.
 * @throws InputError
 */
export function checkInstance(value: unknown): Instance {
  const findings = new Findings();
  const { flowCounting = 'directed', ...settings } =
    check(builtSchema, value, () => 'instance', findings) ?? {};
  const { names, sizes, flows, rules } = readLists(value, findings);
  const instance = assemble({ ...settings, names, sizes, flows, rules, flowCounting }, {}, findings);
  checkRules(instance);
  return instance;
}
