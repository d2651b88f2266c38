export const SMALLEST_TABLE =
  'the smallest file that works has three lines: "vessel,length,A,B", "A,200,0,10" and "B,150,5,0"';

/** A list of calls whose headings are not known is refused as an order. */
export const FOR_A_SCHEDULE = 'for a schedule, head the columns Vessel, LOA, ETA and ETD';
