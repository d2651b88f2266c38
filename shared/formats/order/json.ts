import { type Findings, quotedList } from '../findings.ts';
import { ExtraFields } from '../json/extra-fields.ts';
import { isRecord } from '../json/lenient.ts';
import { check } from '../json/schema.ts';
import { checkVesselCount } from '../limits.ts';
import { Roster } from '../names.ts';
import { asSchemaHasIt } from './json-exports.ts';
import { readJsonRules } from './json-rules.ts';
import { flowSchema, matrixRowSchema, settingsSchema, vesselSchema } from './json-schema.ts';
import { FlowSums, type Forms, type Size, type WrittenOrder, zeroMatrix } from './written.ts';

/** At the top of a file these are a slip, where any other unknown field is the user's own. */
const OPTIONS = ['method', 'timeLimit', 'gap', 'threads', 'seed', 'format', 'clearance', 'lengths'];
const SMALLEST_FILE = '{ "vessels": [{ "length": 200 }, { "length": 150 }], "flows": [[0, 10], [5, 0]] }';

/** A field of a value that may have failed its schema, so that checking can go on. */
function fieldOf(value: unknown, key: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[key];
}

function readSize(item: unknown, place: string, findings: Findings): Size {
  const vessel = check(vesselSchema, item, () => place, findings);
  if (vessel && (vessel.length === undefined) === (vessel.sections === undefined)) {
    const cause = vessel.length
      ? 'has both "length" and "sections"; keep one'
      : '"length" or "sections" is missing';
    findings.fault(place, cause);
  }
  return {
    amount: vessel?.length ?? vessel?.sections ?? Number.NaN,
    inSections: vessel?.length === undefined,
  };
}

function readMatrix(rows: readonly unknown[], n: number, findings: Findings): number[][] {
  if (rows.length !== n) findings.fault('flows', `expected ${n} rows, one per vessel, found ${rows.length}`);
  const matrix = zeroMatrix(n);
  for (const [i, row] of rows.slice(0, n).entries()) {
    const place = `flows[${i}]`;
    if (Array.isArray(row) && row.length !== n) {
      findings.fault(place, `expected ${n} numbers, one per vessel, found ${row.length}`);
    } else matrix[i] = check(matrixRowSchema, row, () => place, findings) ?? matrix[i];
  }
  return matrix;
}

function readList(items: readonly unknown[], roster: Roster, findings: Findings): number[][] {
  const list = new FlowSums(roster.names, findings);
  const extras = new ExtraFields(Object.keys(flowSchema.shape), findings);
  for (const [index, item] of items.entries()) {
    const place = (): string => `flows[${index}]`;
    const flow = check(flowSchema, extras.strip(item, place), place, findings);
    const [from, to] = ['from', 'to'].map((end) => {
      const name = fieldOf(item, end);
      return typeof name === 'string' ? roster.require(name, () => `${place()}.${end}`) : undefined;
    });
    list.add(from, to, flow?.containers ?? 0, place);
  }
  return list.matrix;
}

/** Reads `vessels`, `flows` and `rules`. Item by item, so that a file with a million faults stops at the cap. */
export function readLists(
  value: unknown,
  findings: Findings,
): Pick<WrittenOrder, 'names' | 'sizes' | 'flows' | 'rules'> {
  const vessels = fieldOf(value, 'vessels');
  if (!Array.isArray(vessels)) {
    const fields = isRecord(value) ? Object.keys(value) : [];
    const found = fields.length > 0 ? `, but the fields ${quotedList(fields)}` : '';
    const cause = `is not an instance: it has no list of vessels${found}`;
    return findings.fail('file', `${cause}; the smallest file that works is ${SMALLEST_FILE}`);
  }
  checkVesselCount(vessels.length, 'vessels');
  const roster = new Roster(findings);
  const extras = new ExtraFields(Object.keys(vesselSchema.shape), findings);
  const sizes = Array.from(vessels, (item, index) => {
    const name = fieldOf(item, 'name');
    const isNamed = typeof name === 'string' || typeof name === 'number';
    roster.add(String(isNamed ? name : index + 1), `vessels[${index}].name`);
    const place = `vessels[${index}]`;
    return readSize(
      extras.strip(item, () => place),
      place,
      findings,
    );
  });

  const given = fieldOf(value, 'flows');
  const items: unknown[] = Array.isArray(given) ? given : [];
  const flows = Array.isArray(items[0])
    ? readMatrix(items, vessels.length, findings)
    : readList(items, roster, findings);
  const rules = fieldOf(value, 'rules');
  return {
    names: roster.names,
    sizes,
    flows,
    rules: Array.isArray(rules) ? readJsonRules(rules, roster, findings) : [],
  };
}

/** The file without the two fields that may hold something of the user's own instead. */
function withoutProblemAndRules(value: unknown, findings: Findings): unknown {
  if (!isRecord(value)) return value;
  const { problem = 'order', rules = [], ...rest } = value;
  if (problem !== 'order') findings.warn('file', 'the field "problem" is not "order", and was ignored');
  if (!Array.isArray(rules)) findings.warn('file', 'the field "rules" is not a list, and was ignored');
  return rest;
}

export function readJson(given: unknown, forms: Forms, findings: Findings): WrittenOrder {
  const value = forms === 'plain' ? given : asSchemaHasIt(given);
  for (const option of OPTIONS) {
    if (fieldOf(value, option) !== undefined) findings.fault(option, 'belongs in "options"');
  }
  const extras = new ExtraFields(Object.keys(settingsSchema.shape), findings);
  const stripped = extras.strip(withoutProblemAndRules(value, findings), () => 'file');
  const settings = check(settingsSchema, stripped, () => '', findings);
  const { sectionLength = settings?.sectionLength, ...options } = settings?.options ?? {};
  if (sectionLength !== (settings?.sectionLength ?? sectionLength)) {
    findings.fault('options.sectionLength', 'differs from sectionLength; keep one');
  }
  return {
    ...readLists(value, findings),
    flowCounting: 'directed',
    lengthUnit: settings?.lengthUnit ?? 'm',
    quayLength: settings?.quayLength,
    options: { ...options, sectionLength },
  };
}
