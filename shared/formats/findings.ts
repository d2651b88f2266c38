import { InputError, type InputFault } from '../problem/errors.ts';
import { LIMITS } from './limits.ts';

const LONGEST_QUOTE = 60;

/** Worked out only when something is wrong there, since a file has millions of places. */
export type Place = () => string;

/** A user's text for a message: short, on one line, and with nothing that a terminal would obey. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return speltOut(JSON.stringify(short));
}

/** A text with its control characters, line separators and marks of direction written as in `\u001b`. */
export function speltOut(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The first few of some words. */
export function listed(words: readonly string[], most = 5): string {
  return words.slice(0, most).join(', ') + (words.length > most ? ` and ${words.length - most} more` : '');
}

/** The first few of some texts, quoted. */
export function quotedList(texts: readonly string[]): string {
  return listed(texts.map(quoted));
}

/** A table that lists vessels, with no flows between them. It cannot be an order, but may be a schedule. */
export class NoFlowsError extends InputError {}

/** Collects what is wrong or suspicious in one input, so that the user hears all of it at once. */
export class Findings {
  #faults: InputFault[] = [];
  readonly #warnings: string[];
  #unlistedWarnings = 0;

  /** `warnings` are those of an earlier step. */
  constructor(warnings: readonly string[] = []) {
    this.#warnings = [...warnings];
  }

  /** Reading goes on, up to the cap on faults. */
  fault(place: string, cause: string): void {
    if (this.#faults.length === LIMITS.findings) {
      this.fail('and more', `only the first ${LIMITS.findings} faults are listed`);
    }
    this.#faults.push({ place, cause });
  }

  /** The faults so far, without the one that `fail` throws. */
  get faults(): readonly InputFault[] {
    return this.#faults;
  }

  /** Does some work whose faults are handed back, and not kept. */
  apart<Value>(work: () => Value): [Value, InputFault[]] {
    const kept = this.#faults;
    this.#faults = [];
    try {
      return [work(), this.#faults];
    } finally {
      this.#faults = kept;
    }
  }

  /** A copy of the warnings, for an attempt that may be given up. */
  fork(): Findings {
    const copy = new Findings(this.#warnings);
    copy.#unlistedWarnings = this.#unlistedWarnings;
    return copy;
  }

  /** For a fault after which reading cannot go on. */
  fail(place: string, cause: string, Kind: typeof InputError = InputError): never {
    throw new Kind([...this.#faults, { place, cause }]);
  }

  /** @throws InputError with the faults so far, if there are any. */
  settle(): void {
    if (this.#faults.length > 0) throw new InputError(this.#faults);
  }

  warn(place: string, doubt: string): void {
    if (this.#warnings.length < LIMITS.findings) this.#warnings.push(`${place}: ${doubt}`);
    else this.#unlistedWarnings++;
  }

  get warnings(): string[] {
    const rest = this.#unlistedWarnings > 0 ? [`and ${this.#unlistedWarnings} more warnings`] : [];
    return [...this.#warnings, ...rest];
  }
}

/** What a warning says of the user's own columns and fields, which come back in the plan. */
export const PASSED_ON = 'passed on and not used for planning';
