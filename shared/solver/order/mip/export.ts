import { multiply, toDecimal, toNumber } from '../../../problem/decimal.ts';
import { InputError } from '../../../problem/errors.ts';
import { exactConstant, forEachWeight } from '../../../problem/order/cost.ts';
import type { Instance } from '../../../problem/order/instance.ts';
import { FORMULATIONS, type FormulationName, perColumn } from './formulation.ts';
import type { Row } from './rows.ts';

/** At these sizes a file has a few hundred megabytes. */
const MOST_VESSELS: Record<FormulationName, number> = { paper: 20, betweenness: 50 };
/** Some readers limit the length of a line. */
const TERMS_PER_LINE = 5;

interface Column {
  readonly name: string;
  readonly cost: number;
  readonly binary: boolean;
}

/** A whole model in the instance's own units. Its rows are made again on each call, and never held. */
interface Listing {
  readonly remarks: readonly string[];
  readonly columns: readonly Column[];
  rows(): Iterable<readonly [name: string, row: Row]>;
}

function listingOf(instance: Instance, name: FormulationName): Listing {
  const { vessels } = instance;
  const n = vessels.length;
  const formulation = FORMULATIONS[name];
  const weights = new Array(n * n).fill(toDecimal(0));
  forEachWeight(instance, (i, j, weight) => {
    weights[i * n + j] = weight;
  });
  const columns = perColumn<Column>(
    formulation,
    n,
    (i, m, j) => ({
      name: `t_${i + 1}_${m + 1}_${j + 1}`,
      cost: toNumber(multiply(weights[i * n + j], toDecimal(vessels[m].length))),
      binary: !formulation.hasPlaces,
    }),
    (vessel, place) => ({ name: `x_${vessel + 1}_${place + 1}`, cost: 0, binary: true }),
  );
  // Solvers disagree on how an objective's constant is written, and all take a column that is held at 1.
  const constantRow: Row = { columns: [columns.length], values: [1], sense: '=', rhs: 1 };
  columns.push({ name: 'constant', cost: toNumber(exactConstant(instance)), binary: false });
  return {
    remarks: [
      `Berthwise's ${name} model of ${n} vessels, numbered from 1 in input order. The objective is the cost.`,
      't_i_m_j is 1 when vessel m lies between vessels i and j.',
      ...(formulation.hasPlaces ? ['x_i_k is 1 when vessel i is at place k.'] : []),
    ],
    columns,
    *rows(): Generator<[string, Row]> {
      yield ['one', constantRow];
      for (const [family, rowsOf] of Object.entries({
        ...formulation.equations,
        ...formulation.completion,
      })) {
        let number = 0;
        for (const row of rowsOf(n)) yield [`${family}_${++number}`, row];
      }
    },
  };
}

function sumText(values: readonly number[], nameAt: (at: number) => string): string {
  let text = '';
  for (const [at, value] of values.entries()) {
    if (at > 0 && at % TERMS_PER_LINE === 0) text += '\n  ';
    text += ` ${value < 0 ? '-' : '+'} ${Math.abs(value) === 1 ? '' : `${Math.abs(value)} `}${nameAt(at)}`;
  }
  return text;
}

/** CPLEX LP format. */
function* lpLines({ remarks, columns, rows }: Listing): Generator<string> {
  for (const remark of remarks) yield `\\ ${remark}`;
  yield 'Minimize';
  const costs = columns.map(({ cost }) => cost);
  yield ` cost:${sumText(costs, (at) => columns[at].name)}`;
  yield 'Subject To';
  for (const [name, row] of rows()) {
    yield ` ${name}:${sumText(row.values, (at) => columns[row.columns[at]].name)} ${row.sense} ${row.rhs}`;
  }
  const binaries = columns.filter(({ binary }) => binary);
  if (binaries.length > 0) yield 'Binary';
  for (const { name } of binaries) yield ` ${name}`;
  yield 'End';
}

/** Free MPS format, which lists the matrix by column. */
function* mpsLines({ remarks, columns, rows }: Listing): Generator<string> {
  for (const remark of remarks) yield `* ${remark}`;
  // The last word tells CBC that the fields have no fixed places.
  yield* ['NAME berthwise FREE', 'ROWS', ' N cost'];
  const rowNames: string[] = [];
  // Every coefficient is ±1, so an entry is a row's number, from 1, with that sign.
  const entries = columns.map((): number[] => []);
  for (const [name, row] of rows()) {
    yield ` ${row.sense === '=' ? 'E' : 'G'} ${name}`;
    const number = rowNames.push(name);
    for (const [at, column] of row.columns.entries()) entries[column].push(row.values[at] * number);
  }
  yield 'COLUMNS';
  for (const [column, { name, cost }] of columns.entries()) {
    yield ` ${name} cost ${cost}`;
    for (const entry of entries[column])
      yield ` ${name} ${rowNames[Math.abs(entry) - 1]} ${Math.sign(entry)}`;
  }
  yield 'RHS';
  for (const [name, { rhs }] of rows()) if (rhs !== 0) yield ` rhs ${name} ${rhs}`;
  yield 'BOUNDS';
  for (const { name, binary } of columns) if (binary) yield ` BV bound ${name}`;
  yield 'ENDATA';
}

const WRITERS = { lp: lpLines, mps: mpsLines };
export type ModelFormat = keyof typeof WRITERS;

/**
 * The lines of a complete model, with no row left to be added lazily. Its optimum is the least cost.
 * @throws InputError when the instance is too large for that
 */
export function modelLines(instance: Instance, name: FormulationName, format: ModelFormat): Iterable<string> {
  const n = instance.vessels.length;
  if (n > MOST_VESSELS[name]) {
    const limits = `paper takes at most ${MOST_VESSELS.paper} vessels and betweenness ${MOST_VESSELS.betweenness}`;
    throw new InputError({
      place: 'model',
      cause: `the file would be too large: ${limits}, and this instance has ${n}`,
    });
  }
  return WRITERS[format](listingOf(instance, name));
}
