import { distance } from 'fastest-levenshtein';
import { type Findings, type Place, quoted } from './findings.ts';
import { LIMITS } from './limits.ts';

/** Far too long for a name even after tidying, so the rest of a text need not be looked at. */
const LONGEST_TEXT = 10 * LIMITS.nameLength;

/** A name as it is kept: what cannot be seen, and how an accent was typed, make no difference. */
function tidyName(text: string): string {
  return text
    .trim()
    .slice(0, LONGEST_TEXT)
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\0\u200b\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim();
}

/** Equal for texts that differ only in letter case and spacing. */
export function looseName(text: string): string {
  // Upper case first, so that ß meets SS and ı meets I.
  const folded = tidyName(text).normalize('NFKC').toUpperCase().toLowerCase();
  return folded.replaceAll('i\u0307', 'i').replace(/\s+/g, ' ');
}

/** True when a text is the known name, or is within a few wrong letters of it. */
export function isSlipFor(text: string, known: string): boolean {
  return distance(looseName(text), looseName(known)) <= Math.max(1, known.length / 3);
}

/** A third of the letters wrong, the right ones in another order, or a word such as `MV` more or less. */
function isNear(a: string, b: string, slips: number): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (slips <= long.length / 3) return true;
  if (slips === 2 && short.length > 2 && [...a].sort().join() === [...b].sort().join()) return true;
  return short.length > 3 && ` ${long} `.includes(` ${short} `);
}

/** The end of a message about an unknown name: the nearest of the known ones, if it is near. */
export function suggestion(unknown: string, known: readonly string[]): string {
  const wanted = looseName(unknown.slice(0, LIMITS.nameLength));
  let best: { name: string; slips: number } | undefined;
  for (const name of known) {
    const loose = looseName(name);
    const slips = distance(wanted, loose);
    if ((!best || slips < best.slips) && isNear(wanted, loose, slips)) best = { name, slips };
  }
  return best ? `; did you mean ${quoted(best.name)}?` : '';
}

/** The vessels' names in order, found again however they are typed. */
export class Roster {
  readonly names: string[] = [];
  readonly #exact = new Map<string, number>();
  /** Null where several names match loosely, so that only the exact one will do. */
  readonly #loose = new Map<string, number | null>();
  readonly #findings: Findings;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** A faulty name still takes its position, so that the rest of the file can be checked. */
  add(text: string, place: string): void {
    const name = tidyName(text);
    const index = this.names.push(name.slice(0, LIMITS.nameLength)) - 1;
    if (name === '') this.#findings.fault(place, "the vessel's name is missing");
    else if (name.length > LIMITS.nameLength) {
      this.#findings.fault(place, `the name is longer than the limit of ${LIMITS.nameLength} characters`);
    } else if (this.#exact.has(name)) this.#findings.fault(place, `vessel ${quoted(name)} is repeated`);
    else {
      const loose = looseName(name);
      const hasTwin = this.#loose.has(loose);
      if (hasTwin)
        this.#findings.warn(place, `${quoted(name)} differs from another name only in case or spacing`);
      this.#exact.set(name, index);
      this.#loose.set(loose, hasTwin ? null : index);
    }
  }

  find(text: string): number | undefined {
    const exact = this.#exact.get(text) ?? this.#exact.get(tidyName(text));
    return exact ?? this.#loose.get(looseName(text)) ?? undefined;
  }

  /** Like `find`, but an unknown name is a fault. */
  require(text: string, place: Place): number | undefined {
    const index = this.find(text);
    if (index !== undefined) return index;
    const cause =
      tidyName(text) === ''
        ? "the vessel's name is missing"
        : `unknown vessel ${quoted(text)}${suggestion(text, [...this.#exact.keys()])}`;
    this.#findings.fault(place(), cause);
    return undefined;
  }

  /** False for a position whose name was a fault. */
  isSound(index: number): boolean {
    return this.#exact.get(this.names[index]) === index;
  }
}
