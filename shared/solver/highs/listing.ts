// A whole integer program as text, for other solvers.
import type { Row } from './rows.ts';

/** Some readers limit the length of a line. */
const TERMS_PER_LINE = 5;

export interface Column {
  readonly name: string;
  readonly cost: number;
  readonly kind: 'binary' | 'whole' | 'real';
  /** Default: from 0 up. */
  readonly bounds?: readonly [lower: number, upper: number];
}

/** Its rows are asked for more than once, so that they need not be held. */
export interface Listing {
  readonly remarks: readonly string[];
  readonly columns: readonly Column[];
  rows(): Iterable<readonly [name: string, row: Row]>;
}

function sumText(values: readonly number[], nameAt: (at: number) => string): string {
  let text = '';
  for (const [at, value] of values.entries()) {
    if (at > 0 && at % TERMS_PER_LINE === 0) text += '\n  ';
    text += ` ${value < 0 ? '-' : '+'} ${Math.abs(value) === 1 ? '' : `${Math.abs(value)} `}${nameAt(at)}`;
  }
  return text;
}

function section(heading: string, lines: readonly string[]): readonly string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

/** CPLEX LP format. */
function* lpLines({ remarks, columns, rows }: Listing): Generator<string> {
  for (const remark of remarks) yield `\\ ${remark}`;
  yield 'Minimize';
  const costs = columns.map(({ cost }) => cost);
  yield ` cost:${sumText(costs, (at) => columns[at].name)}`;
  yield 'Subject To';
  let hasRows = false;
  for (const [name, row] of rows()) {
    hasRows = true;
    yield ` ${name}:${sumText(row.values, (at) => columns[row.columns[at]].name)} ${row.sense} ${row.rhs}`;
  }
  // GLPK refuses an empty section.
  if (!hasRows) yield ` always: 0 ${columns[0].name} >= 0`;
  const namesOf = (wanted: Column['kind']): string[] =>
    columns.filter(({ kind }) => kind === wanted).map(({ name }) => ` ${name}`);
  yield* section(
    'Bounds',
    columns.flatMap(({ name, bounds }) => (bounds ? ` ${bounds[0]} <= ${name} <= ${bounds[1]}` : [])),
  );
  yield* section('General', namesOf('whole'));
  yield* section('Binary', namesOf('binary'));
  yield 'End';
}

/** Free MPS format, which lists the matrix by column. */
function* mpsLines({ remarks, columns, rows }: Listing): Generator<string> {
  for (const remark of remarks) yield `* ${remark}`;
  // The last word tells CBC that the fields have no fixed places.
  yield* ['NAME berthwise FREE', 'ROWS', ' N cost'];
  const rowNames: string[] = [];
  // An entry is a row's number, from 1. Nearly all coefficients are ±1 and are kept as its sign; others follow a 0.
  const entries = columns.map((): number[] => []);
  for (const [name, row] of rows()) {
    yield ` ${row.sense === '=' ? 'E' : 'G'} ${name}`;
    const number = rowNames.push(name);
    for (const [at, column] of row.columns.entries()) {
      const value = row.values[at];
      if (Math.abs(value) === 1) entries[column].push(value * number);
      else entries[column].push(0, number, value);
    }
  }
  yield 'COLUMNS';
  for (const [column, { name, cost, kind }] of columns.entries()) {
    if (kind === 'whole') yield " whole 'MARKER' 'INTORG'";
    yield ` ${name} cost ${cost}`;
    const list = entries[column];
    for (let at = 0; at < list.length; at++) {
      const [number, value] =
        list[at] === 0 ? [list[++at], list[++at]] : [Math.abs(list[at]), Math.sign(list[at])];
      yield ` ${name} ${rowNames[number - 1]} ${value}`;
    }
    if (kind === 'whole') yield " whole 'MARKER' 'INTEND'";
  }
  yield 'RHS';
  for (const [name, { rhs }] of rows()) if (rhs !== 0) yield ` rhs ${name} ${rhs}`;
  yield 'BOUNDS';
  for (const { name, kind, bounds } of columns) {
    if (kind === 'binary') yield ` BV bound ${name}`;
    if (bounds) yield* [` LO bound ${name} ${bounds[0]}`, ` UP bound ${name} ${bounds[1]}`];
  }
  yield 'ENDATA';
}

export const WRITERS = { lp: lpLines, mps: mpsLines };
export type ModelFormat = keyof typeof WRITERS;
