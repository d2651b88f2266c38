import type { Part } from '../workspace.ts';
import type { Anchored } from './anchor.ts';
import { cutsOf, type Pool, recordsOf } from './pool.ts';
import type { Triple } from './read-z.ts';

const [NOTHING, NEWLINE, SPACE, MINUS, ZERO] = Buffer.from('\0\n -0');

/** Writes the lines of a certificate, whose multipliers are in the result's cost unit rather than the model's. */
export class CertificateWriter {
  readonly #model: Anchored;
  readonly #scale: number;
  readonly #statedScale: bigint;
  /** What 1 / scale of the model's unit is written as. */
  readonly #digits: bigint;
  readonly #numbers: readonly number[];

  constructor(model: Anchored, scale: number, part?: Part) {
    const shared = part?.scale ?? scale;
    this.#model = model;
    this.#scale = scale;
    this.#statedScale = BigInt(shared) * 10n ** BigInt(model.unit.places);
    this.#digits = model.unit.digits * BigInt(shared / scale);
    this.#numbers = Array.from(part?.vessels ?? model.lengths.keys(), (vessel) => vessel + 1);
  }

  header(): Uint8Array {
    return Buffer.from(`berth-certificate ${this.#model.bans ? 2 : 1}\nscale ${this.#statedScale}\n`);
  }

  branch({ vessels }: Triple): Uint8Array {
    return Buffer.from(`branch ${vessels.map((vessel) => this.#numbers[vessel]).join(' ')}\n`);
  }

  *leaf(pool: Pool): Generator<Uint8Array> {
    yield Buffer.from('leaf\n');
    for (let pivot = 0; pivot < pool.ends.length; pivot++) yield this.#linesOf(pool, pivot);
    if (pool.berths) yield this.#berthLines(pool.berths);
  }

  /** The same rounding as in the kernel, so that the certificate proves the very bound reported. */
  #whole(multiplier: number): number {
    return Math.floor(multiplier * this.#scale + 0.5);
  }

  #berthLines(berths: Uint8Array): Uint8Array {
    const { n, pins = [] } = this.#model;
    const lines = Array.from(new Float64Array(new Uint8Array(berths).buffer), (multiplier, at) => {
      const stated = BigInt(this.#whole(multiplier)) * this.#digits;
      return stated === 0n ? '' : `berth ${pins[Math.floor(at / n)].vessel + 1} ${stated} ${(at % n) + 1}\n`;
    });
    return Buffer.from(lines.join(''));
  }

  /** Straight into bytes: a pool can hold millions of cuts, and strings would take several times as long. */
  #linesOf(pool: Pool, pivot: number): Uint8Array {
    const digits = this.#digits;
    const numbers = this.#numbers;
    // A member takes one byte of a record and at most six of its line; the rest of the line takes less in proportion.
    const text = Buffer.allocUnsafe(recordsOf(pool, pivot).length * (6 + String(digits).length));
    let end = 0;
    const put = (value: number, after: number): void => {
      const tens = Math.floor(value / 10);
      if (tens > 0) put(tens, NOTHING);
      text[end++] = ZERO + (value - 10 * tens);
      if (after !== NOTHING) text[end++] = after;
    };
    for (const { multiplier, members, signs } of cutsOf(pool, pivot)) {
      const whole = this.#whole(multiplier);
      if (whole === 0) continue;
      put(numbers[pivot], SPACE);
      const inCostUnits = whole * Number(digits);
      if (Number.isSafeInteger(inCostUnits)) put(inCostUnits, SPACE);
      else end += text.write(`${BigInt(whole) * digits} `, end, 'latin1');
      for (let index = 0; index < members.length; index++) {
        if (signs[index] < 0) text[end++] = MINUS;
        put(numbers[members[index]], index + 1 < members.length ? SPACE : NEWLINE);
      }
    }
    return text.subarray(0, end);
  }
}
