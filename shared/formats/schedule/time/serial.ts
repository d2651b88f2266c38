// A spreadsheet keeps a date as a count of days, its serial.

/** The serial of 1 January 1970 in each of Excel's epochs. */
const SERIAL_OF_1970 = { 1900: 25_569, 1904: 24_107 };
const DAY_SECONDS = 86_400;

/** From about 1982 to 2118. No schedule in hours starts that late. */
export function mayBeSerial(value: number): boolean {
  return value >= 30_000 && value < 80_000;
}

/** The port's time, to the second. */
export function serialText(serial: number, epoch: keyof typeof SERIAL_OF_1970 = 1900): string {
  const date = new Date(1000 * Math.round((serial - SERIAL_OF_1970[epoch]) * DAY_SECONDS));
  if (Number.isNaN(date.getTime())) return String(serial);
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(:00)?\.000Z$/, '');
}
