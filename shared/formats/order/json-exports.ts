import { isRecord, numberIn, withNumbersIn, withoutNulls } from '../json/lenient.ts';

const SETTINGS = ['version', 'quayLength', 'sectionLength'];
const OPTIONS = ['timeLimit', 'gap', 'threads', 'seed', 'memory', 'sectionLength', 'clearance'];
const NAMES = ['name', 'from', 'to', 'vessel', 'before', 'together'];

function nameIn(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(nameIn);
  return typeof value === 'number' ? String(value) : value;
}

/** A vessel, a flow or a rule, with numbers where numbers belong and text where names do. */
function typedItem(given: unknown, numbers: readonly string[]): unknown {
  const item = withNumbersIn(given, numbers);
  if (!isRecord(item) || NAMES.every((key) => item[key] === undefined || typeof item[key] === 'string'))
    return item;
  return Object.fromEntries(
    Object.entries(item).map(([key, field]) => [key, NAMES.includes(key) ? nameIn(field) : field]),
  );
}

function typedFlow(item: unknown): unknown {
  if (!Array.isArray(item)) return typedItem(item, ['containers']);
  return item.every((cell) => typeof cell === 'number') ? item : item.map((cell) => numberIn(cell ?? 0));
}

/** In a list of flows, `null` containers are none, and no field that was left out. */
function withZeroFlows(file: unknown): unknown {
  if (!isRecord(file) || !Array.isArray(file.flows)) return file;
  const flows = file.flows.map((flow) =>
    isRecord(flow) && flow.containers === null ? { ...flow, containers: 0 } : flow,
  );
  return { ...file, flows };
}

/**
 * An instance as exporters write it, brought to the schema's form: `null` is an absent field or no flow,
 * a number may be in quotes, and a name may be a number.
 */
export function asSchemaHasIt(value: unknown): unknown {
  const file = withNumbersIn(withoutNulls(withZeroFlows(value)), SETTINGS);
  if (!isRecord(file)) return file;
  const { vessels, flows, rules, options } = file;
  return {
    ...file,
    ...(Array.isArray(vessels) && {
      vessels: vessels.map((item) => typedItem(item, ['length', 'sections'])),
    }),
    ...(Array.isArray(flows) && { flows: flows.map(typedFlow) }),
    ...(Array.isArray(rules) && { rules: rules.map((item) => typedItem(item, ['berth'])) }),
    ...(options !== undefined && { options: withNumbersIn(options, OPTIONS) }),
  };
}
