import { type Findings, PASSED_ON, type Place, quoted } from '../findings.ts';
import { isSlipFor } from '../names.ts';

const MOST_NAMES = 1000;

/** Passes over fields of the user's own, such as `imo`. What looks like a slip stays, for the schema to refuse. */
export class ExtraFields {
  readonly #known: readonly string[];
  readonly #mistypable: readonly string[];
  readonly #idle: ReadonlyMap<string, string>;
  readonly #findings: Findings;
  readonly #ignored = new Set<string>();

  /**
   * `idle` gives the known fields that count for nothing in this file, each with the reason. `common` are those whose
   * neighbours are no slips, as `uid` is none for `id`.
   */
  constructor(
    known: readonly string[],
    findings: Findings,
    idle: ReadonlyMap<string, string> = new Map(),
    common: readonly string[] = [],
  ) {
    this.#known = known.filter((field) => !idle.has(field));
    this.#mistypable = this.#known.filter((field) => !common.includes(field));
    this.#idle = idle;
    this.#findings = findings;
  }

  /** The value without them. Each name gets one warning. `passedOn` has those that come back in the plan. */
  strip(value: unknown, place: Place, passedOn: object = {}): unknown {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    if (Object.keys(value).every((key) => this.#known.includes(key))) return value;
    return Object.fromEntries(
      Object.entries(value).filter(([key]) => !this.#ignores(key, place, Object.hasOwn(passedOn, key))),
    );
  }

  #ignores(key: string, place: Place, isPassedOn: boolean): boolean {
    if (this.#ignored.has(key)) return true;
    const reason = this.#idle.get(key);
    if (!reason && (this.#known.includes(key) || this.#mistypable.some((known) => isSlipFor(key, known))))
      return false;
    if (this.#ignored.add(key).size > MOST_NAMES)
      this.#findings.fail(place(), `has more than ${MOST_NAMES} unknown fields`);
    const fate = isPassedOn ? PASSED_ON : 'ignored';
    this.#findings.warn(
      place(),
      `the field ${quoted(key)} ${reason ? `was ${fate}, since ${reason}` : `is unknown and was ${fate}`}`,
    );
    return true;
  }
}
