const PLAIN_NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Exporters write `null` for a field that is absent. What holds no such field is not copied. */
export function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) {
    return value.some((item) => typeof item === 'object') ? value.map(withoutNulls) : value;
  }
  if (!isRecord(value) || Object.values(value).every((field) => typeof field !== 'object')) return value;
  const present = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(present.map(([key, field]) => [key, withoutNulls(field)]));
}

/** The number that a text such as `"12.5"` holds. Anything else is left for the schema to judge. */
export function numberIn(value: unknown): unknown {
  const isNumber = typeof value === 'string' && value.length < 64 && PLAIN_NUMBER.test(value);
  return isNumber ? Number(value) + 0 : value;
}

/** An object with `numberIn` applied to some of its fields. An empty text there is an absent field. */
export function withNumbersIn(value: unknown, keys: readonly string[]): unknown {
  if (!isRecord(value) || keys.every((key) => typeof value[key] !== 'string')) return value;
  const entries = Object.entries(value).filter(([key, field]) => field !== '' || !keys.includes(key));
  return Object.fromEntries(
    entries.map(([key, field]) => [key, keys.includes(key) ? numberIn(field) : field]),
  );
}
