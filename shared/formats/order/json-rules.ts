import type { Rule } from '../../problem/order/instance.ts';
import type { Findings } from '../findings.ts';
import { ExtraFields } from '../json/extra-fields.ts';
import { isRecord } from '../json/lenient.ts';
import { check } from '../json/schema.ts';
import type { Roster } from '../names.ts';
import { RULE_SCHEMAS } from './json-schema.ts';
import { RuleList, type Term } from './rules.ts';

const FIELDS = ['before', 'together', 'vessel', 'berth'];
const SHAPES = '{ "before": ["A", "B"] }, { "together": ["A", "B"] } or { "vessel": "A", "berth": 1 }';

export function readJsonRules(items: readonly unknown[], roster: Roster, findings: Findings): Rule[] {
  const list = new RuleList(roster, findings);
  const extras = new ExtraFields(FIELDS, findings);
  for (const [index, given] of items.entries()) {
    const place = (): string => `rules[${index}]`;
    const term = <Value>(value: Value, path: string): Term<Value> => ({ value, place: `${place()}.${path}` });
    const item = extras.strip(given, place);
    const kind = FIELDS.find((field) => isRecord(item) && field in item);
    if (kind === undefined) findings.fault(place(), `is no rule; expected ${SHAPES}`);
    else if (kind === 'before' || kind === 'together') {
      const rule = check<Record<string, string[]>>(RULE_SCHEMAS[kind], item, place, findings);
      if (rule) list.addPair(kind, term(rule[kind][0], `${kind}[0]`), term(rule[kind][1], `${kind}[1]`));
    } else {
      const rule = check(RULE_SCHEMAS.berth, item, place, findings);
      if (rule) list.addBerth(term(rule.vessel, 'vessel'), term(rule.berth, 'berth'));
    }
  }
  return list.rules;
}
