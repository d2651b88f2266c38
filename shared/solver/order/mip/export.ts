import { multiply, toDecimal, toNumber } from '../../../problem/decimal.ts';
import { InputError } from '../../../problem/errors.ts';
import { exactConstant, forEachWeight } from '../../../problem/order/cost.ts';
import type { Instance } from '../../../problem/order/instance.ts';
import { type Column, type Listing, type ModelFormat, WRITERS } from '../../highs/listing.ts';
import type { Row } from '../../highs/rows.ts';
import { FORMULATIONS, type FormulationName, perColumn } from './formulation.ts';

/** At these sizes a file has a few hundred megabytes. */
const MOST_VESSELS: Record<FormulationName, number> = { paper: 20, betweenness: 50 };

/** The whole model in the instance's own units. */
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
      kind: formulation.hasPlaces ? 'real' : 'binary',
    }),
    (vessel, place) => ({ name: `x_${vessel + 1}_${place + 1}`, cost: 0, kind: 'binary' }),
  );
  // Solvers disagree on how an objective's constant is written, and all take a column that is held at 1.
  const constantRow: Row = { columns: [columns.length], values: [1], sense: '=', rhs: 1 };
  columns.push({ name: 'constant', cost: toNumber(exactConstant(instance)), kind: 'real' });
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

/**
 * The lines of a complete model, with no row left to be added lazily. Its optimum is the least cost.
 * @throws InputError when the instance is too large for that, or has rules
 */
export function modelLines(instance: Instance, name: FormulationName, format: ModelFormat): Iterable<string> {
  if (instance.rules?.length) {
    throw new InputError({
      place: 'rules',
      cause: "an order's models have no rules; remove them to export it",
    });
  }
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
