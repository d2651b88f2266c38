// The one rule for the names of time zones, in files, flags and the construct alike.
import { FixedOffsetZone, IANAZone } from 'luxon';
import { Findings, quoted } from './findings.ts';

/** The platform takes more of these, but its BST is Bangladesh and its EST has no summer. */
const UNCLEAR_LETTERS = /^(?!UTC|GMT|[CEW]ET)[A-Z]{3}$/i;

/**
 * A zone such as `Europe/Madrid`, or the minutes east of UTC of one such as `UTC+8`.
 * @throws InputError
 */
export function zoneIn(
  timeZone: string,
  place: string,
  findings = new Findings(),
): { timeZone: string } | { offset: number } {
  const fixed = FixedOffsetZone.parseSpecifier(timeZone.replace(/^(GMT|UTC)? ?(?=[+-])/i, 'UTC'));
  if (fixed && /\d/.test(timeZone) && Math.abs(fixed.offset(0)) <= 14 * 60)
    return { offset: fixed.offset(0) + 0 };
  if (/^[a-z]/i.test(timeZone) && !UNCLEAR_LETTERS.test(timeZone) && IANAZone.isValidZone(timeZone))
    return { timeZone };
  const city = `/${timeZone.toLowerCase().replaceAll(' ', '_')}`;
  const meant = Intl.supportedValuesOf('timeZone').find((zone) => zone.toLowerCase().endsWith(city));
  return findings.fail(
    place,
    `${quoted(timeZone)} is not the IANA name of a time zone, such as ${meant ?? 'Europe/Madrid'}`,
  );
}

/**
 * The same zone as IANA spells it, which is all that EventBridge takes.
 * @throws InputError
 */
export function zoneNameOf(timeZone: string, place: string): string {
  const zone = zoneIn(timeZone, place);
  if ('timeZone' in zone) {
    const known = new Intl.DateTimeFormat('en-US', zone).resolvedOptions().timeZone;
    return known.toLowerCase() === timeZone.toLowerCase() ? known : timeZone;
  }
  const hours = zone.offset / 60;
  // These names count westwards.
  if (Number.isInteger(hours) && hours >= -12) return `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
  return new Findings().fail(
    place,
    `a nightly run needs whole hours or a name, such as Asia/Kolkata; found ${quoted(timeZone)}`,
  );
}
