// Prices as a proof: see docs/method/certificates.md.
import type { Model } from '../../model.ts';
import type { Choices } from './choices.ts';
import type { Prices } from './prices.ts';

/** Sums of whole multiples of 1 / scale stay exact doubles, with room for the few terms of one choice. */
const MOST_SCALED = 2 ** 48;
const FINEST_SCALE = 2 ** 40;

export interface Certified {
  readonly bound: number;
  /** Every price is a whole multiple of one over this. */
  readonly scale: number;
}

/** Rounds the prices so that the bound can be computed exactly, and does that. `ceiling` is the cost of a plan. */
export function* certify(choices: Choices, ceiling: number): Generator<void, Certified | undefined> {
  const { model, prices } = choices;
  const { values, sheets, mesh, cells } = prices;
  prices.sum();
  const pull = model.links.reduce((sum, { weight }) => sum + 2 * weight * model.fine * model.quay, 0);
  // A column that reaches past its quay's end, and cranes that are out of use, count in the sums but not as supply.
  const whole = sheets.reduce((sum, { sums, columns }, q) => {
    const last = mesh.rows * (columns + 3) + columns;
    return sum + sums[last] + model.quays[q].cranes * sums[last + 2];
  }, 0);
  const scale = Math.min(
    FINEST_SCALE,
    2 ** Math.floor(Math.log2(MOST_SCALED / (1 + ceiling + pull + whole))),
  );
  if (!model.exact || scale < 1) return undefined;
  for (let at = 0; at < values.length; at++) values[at] = Math.trunc(values[at] * scale) / scale;
  choices.update();
  choices.work += 2 * cells;
  let bound = -prices.remaining()[0];
  for (let i = 0; i < model.n; i++) {
    bound += choices.sweep(i, 0);
    if (i % 16 === 15) yield;
  }
  return { bound: Math.ceil(bound), scale };
}

/** One unit over `scale` in the result's cost, as a numerator and a denominator. */
export const quantumOf = ({ unit }: Model, scale: number): string =>
  `${unit.over.digits} ${unit.under * BigInt(scale) * 10n ** BigInt(unit.over.places)}`;

export function* pricesPart(model: Model, prices: Prices, scale: number): Generator<Uint8Array> {
  const { links, tick, fine } = model;
  const { mesh, sheets, values, cells } = prices;
  const encoder = new TextEncoder();
  yield encoder.encode(
    `part prices 1\nquantum ${quantumOf(model, scale)}\nmesh ${tick} ${mesh.ticks} ${mesh.rows} ${mesh.widths.join(' ')}\n`,
  );
  for (const [q, { columns, offset }] of sheets.entries()) {
    let text = '';
    for (let row = 0; row < mesh.rows; row++) {
      const own = values.subarray(offset + row * (columns + 1), offset + (row + 1) * (columns + 1));
      if (own.some(Boolean)) text += `row ${q + 1} ${row} ${own.map((price) => price * scale).join(' ')}\n`;
    }
    yield encoder.encode(text);
  }
  const perHalfStep = (k: number): number => (values[cells + k] * scale * fine) / 2;
  yield encoder.encode(links.map(({ a, b }, k) => `link ${a + 1} ${b + 1} ${perHalfStep(k)}\n`).join(''));
}
