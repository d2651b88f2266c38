// Writes the certificate's `rents` part, whose format is in docs/method/certificates.md.
import type { Model } from '../model.ts';
import { fractionOf } from './costs.ts';
import { blocksOf, type Priced } from './mesh.ts';

const [NEWLINE, SPACE, MINUS, ZERO] = ['\n', ' ', '-', '0'].map((character) => character.charCodeAt(0));
/** A sign, ten digits and a space. */
const LONGEST_NUMBER = 12;
const PIECE_BYTES = 2 ** 18;

/** Lines of `width` numbers, each written as its difference from the one before, which is far shorter. */
interface Section {
  readonly heading: string;
  readonly values?: Int32Array;
  readonly width?: number;
}

function* sectionsOf({ unit }: Model, quantum: number, { mesh, values, share }: Priced): Generator<Section> {
  const { cell, places, period, moments, starts, conditioned, pairs, triples, covers } = mesh;
  const blocks = blocksOf(mesh);
  const section = (heading: string, start: number, lines: number, width = places): Section => ({
    heading,
    width,
    values: values.subarray(start, start + lines * width),
  });
  const [over, under] = fractionOf(quantum);
  yield { heading: 'part rents 1' };
  yield {
    heading: `quantum ${over * unit.over.digits} ${under * unit.under * 10n ** BigInt(unit.over.places)}`,
  };
  yield { heading: `share ${share}\nchart ${cell} ${places} ${period}` };
  for (const own of starts) yield { heading: `waits ${own.join(' ')}` };
  for (const [index, moment] of moments.entries()) yield section(`rents ${moment}`, index * places, 1);
  for (const [index, { moment, vessels }] of covers.entries()) {
    const coverPrice = values[blocks.coverPrices + index];
    if (coverPrice > 0)
      yield { heading: `jam ${moment} ${coverPrice} ${vessels.map((vessel) => vessel + 1).join(' ')}` };
  }
  for (const [vessel, own] of conditioned.entries()) {
    for (const [index, moment] of own.entries()) {
      yield section(
        `tolls ${vessel + 1} ${moment}`,
        blocks.conditionalPrices[vessel] + index * places ** 2,
        places,
      );
    }
  }
  for (const [index, [a, b]] of pairs.entries()) {
    yield section(`pair ${a + 1} ${b + 1}`, blocks.prices[index][0], starts[a].length + starts[b].length);
  }
  for (const [index, [first, second]] of triples.entries()) {
    const vessels = [...pairs[first], pairs[second][1]].map((vessel) => vessel + 1);
    yield section(`triple ${vessels.join(' ')}`, blocks.triples + 3 * period * index, 3, period);
  }
}

/** Gives the end of what it wrote. */
function writeLines(text: Uint8Array, start: number, values: Int32Array, width: number): number {
  let at = start;
  for (let index = 0; index < values.length; index++) {
    const column = index % width;
    const change = values[index] - (column > 0 ? values[index - 1] : 0);
    if (change < 0) text[at++] = MINUS;
    let rest = Math.abs(change);
    let last = at;
    for (let power = 10; power <= rest; power *= 10) last++;
    for (let digit = last; digit >= at; digit--, rest = (rest / 10) | 0) text[digit] = ZERO + (rest % 10);
    text[last + 1] = column + 1 < width ? SPACE : NEWLINE;
    at = last + 2;
  }
  return at;
}

export function* certificateOf(model: Model, quantum: number, priced: Priced): Generator<Uint8Array> {
  let piece = Buffer.alloc(0);
  let used = 0;
  for (const { heading, values = new Int32Array(), width = 0 } of sectionsOf(model, quantum, priced)) {
    const most = heading.length + 1 + LONGEST_NUMBER * values.length;
    if (used + most > piece.length) {
      if (used > 0) yield piece.subarray(0, used);
      piece = Buffer.allocUnsafe(Math.max(most, PIECE_BYTES));
      used = 0;
    }
    used = writeLines(piece, used + piece.write(`${heading}\n`, used, 'latin1'), values, width);
  }
  yield piece.subarray(0, used);
}
