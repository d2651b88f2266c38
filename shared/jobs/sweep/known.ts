import type { KnownValue } from '../../formats/known-values.ts';
import type { LedgerEntry } from './ledger.ts';

function endingsOf(path: string): string[] {
  // macOS spells accents in file names differently from a spreadsheet.
  return path
    .normalize()
    .split('/')
    .map((_, index, parts) => parts.slice(index).join('/'));
}

/** Finds an instance's known value. The table's paths may start elsewhere, so paths are matched from their ends. */
export class KnownValues {
  readonly #byEnding = new Map<string, KnownValue[]>();

  constructor(values: readonly KnownValue[]) {
    for (const value of values) {
      for (const ending of endingsOf(value.file)) {
        const sharers = this.#byEnding.get(ending) ?? [];
        sharers.push(value);
        this.#byEnding.set(ending, sharers);
      }
    }
  }

  /** Undefined if no file fits, if two fit equally well, or if none has the `clearance` that is asked for. */
  find(key: string, clearance?: number): LedgerEntry['known'] {
    const ending = endingsOf(key).find((candidate) => this.#byEnding.has(candidate)) ?? '';
    const sharers = this.#byEnding.get(ending) ?? [];
    const whole = sharers.filter(({ file }) => file.normalize() === ending);
    const rows = whole.length > 0 ? whole : sharers;
    if (rows.some(({ file }) => file !== rows[0].file)) return undefined;
    const row = clearance === undefined ? rows[0] : rows.find((other) => other.clearance === clearance);
    return row && { value: row.value, clearance: row.clearance };
  }
}
