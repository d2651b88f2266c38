import type { Decimal } from '../../problem/decimal.ts';
import { cutsOf, type Pool } from './pool.ts';
import type { Triple } from './read-z.ts';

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
    for (let pivot = 0; pivot < pool.ends.length; pivot++) {
      let text = '';
      for (const { multiplier, members, signs } of cutsOf(pool, pivot)) {
        // The same rounding as in kernel/bound.ts, so that the certificate proves the very bound reported.
        const whole = Math.floor(multiplier * this.#scale + 0.5);
        if (whole === 0) continue;
        text += `${pivot + 1} ${BigInt(whole) * this.#unit.digits}`;
        for (let index = 0; index < members.length; index++)
          text += ` ${signs[index] * (members[index] + 1)}`;
        text += '\n';
      }
      yield Buffer.from(text, 'latin1');
    }
  }
}
