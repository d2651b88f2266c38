import type { Decimal } from '../../../problem/decimal.ts';
import { cutsOf, type Pool, recordsOf } from './pool.ts';
import type { Triple } from './read-z.ts';

const [NOTHING, NEWLINE, SPACE, MINUS, ZERO] = Buffer.from('\0\n -0');

/** Writes the lines of a certificate, whose multipliers are in the result's cost unit rather than the model's. */
export class CertificateWriter {
  readonly #scale: number;
  readonly #unit: Decimal;

  constructor(scale: number, unit: Decimal) {
    this.#scale = scale;
    this.#unit = unit;
  }

  header(): Uint8Array {
    return Buffer.from(
      `berth-certificate 1\nscale ${BigInt(this.#scale) * 10n ** BigInt(this.#unit.places)}\n`,
    );
  }

  branch({ vessels }: Triple): Uint8Array {
    return Buffer.from(`branch ${vessels.map((vessel) => vessel + 1).join(' ')}\n`);
  }

  *leaf(pool: Pool): Generator<Uint8Array> {
    yield Buffer.from('leaf\n');
    for (let pivot = 0; pivot < pool.ends.length; pivot++) yield this.#linesOf(pool, pivot);
  }

  /** Straight into bytes: a pool can hold millions of cuts, and strings would take several times as long. */
  #linesOf(pool: Pool, pivot: number): Uint8Array {
    const { digits } = this.#unit;
    // A member takes one byte of a record and at most five of its line; the rest of the line takes less in proportion.
    const text = Buffer.allocUnsafe(recordsOf(pool, pivot).length * (5 + String(digits).length));
    let end = 0;
    const put = (value: number, after: number): void => {
      const tens = Math.floor(value / 10);
      if (tens > 0) put(tens, NOTHING);
      text[end++] = ZERO + (value - 10 * tens);
      if (after !== NOTHING) text[end++] = after;
    };
    for (const { multiplier, members, signs } of cutsOf(pool, pivot)) {
      // The same rounding as in kernel/bound.ts, so that the certificate proves the very bound reported.
      const whole = Math.floor(multiplier * this.#scale + 0.5);
      if (whole === 0) continue;
      put(pivot + 1, SPACE);
      const inCostUnits = whole * Number(digits);
      if (Number.isSafeInteger(inCostUnits)) put(inCostUnits, SPACE);
      else end += text.write(`${BigInt(whole) * digits} `, end, 'latin1');
      for (let index = 0; index < members.length; index++) {
        if (signs[index] < 0) text[end++] = MINUS;
        put(members[index] + 1, index + 1 < members.length ? SPACE : NEWLINE);
      }
    }
    return text.subarray(0, end);
  }
}
