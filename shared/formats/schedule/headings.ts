// The words by which tables, and JSON from other programs, name a schedule's fields.
import type { Cell } from '../numerals.ts';
import { isHeading, splitHeading } from '../table/headings.ts';

const WHEN = '(?:(?:est|estimated|expected|scheduled|planned|requested|pro ?forma) )?(?:(?:time|date) of )?';

/** Matched against a heading without its unit and without words such as "date" and "local" at its end. */
export const CALL_HEADINGS = {
  arrival: new RegExp(
    `^(e ?t ?a( (pilot|pilot station|port|anchorage|roads))?|${WHEN}(arrivals?|arr)|arrives?|ankunft|arrivée|llegada|aankomst|arrivo|chegada)$`,
  ),
  departure: new RegExp(
    `^(e ?t ?[ds]|${WHEN}(departures?|dep|sailing)|departs?|sails|abfahrt|départ|salida|vertrek|partenza|partida)$`,
  ),
  hours:
    /^(hours|hrs|((port|berth|length of) )?stay|duration|handling|days|(service|alongside|port) (time|hours)|(hours|time) (alongside|at (berth|quay)|in port)|(berth|work|working) hours|stunden|liegezeit|heures|durée|horas|estancia|uren|ore)$/,
  priority: /^(priority|prio|priority weight)$/,
  draught: /^((max|maximum|arrival|vessel) )?(draught|draft|tiefgang|calado|diepgang|tirant d'eau)$/,
  within: /^(within|((allowed|berth|quay) )?range)$/,
  position: /^((fixed|berth|quay) )?position$/,
  berthing: /^((fixed|actual) )?(time of )?berthing$/,
  latestDeparture:
    /^(latest (departure|dep|etd|sailing)|((departure|sailing) )?deadline|(must )?(leave|sail|depart) by)$/,
  planned: /^(planned|(planned|previous|last) (position|start))$/,
  plannedBerthing: /^(e ?t ?b|(planned|previous|estimated|expected) (time of )?berthing)$/,
};
export type CallField = keyof typeof CALL_HEADINGS;

const TRAILING_WORDS =
  /( ?(\b(in|and|of day)\b|[/&]) ?| |(?<=[a-z]{3}))(date|day|time|local|lt|utc|gmt|h|hrs|hours|days|mins?|minutes)$/;

/** A heading's label, then the same with each word such as "date" or "hours" taken off its end. */
export function* stemsOf(cell: Cell): Generator<string> {
  let stem = splitHeading(cell).label;
  for (let longer = ''; stem !== longer && stem !== ''; stem = stem.replace(TRAILING_WORDS, '')) {
    yield stem;
    longer = stem;
  }
}

export function fieldHeaded<Field extends string>(
  cell: Cell,
  headings: Record<Field, RegExp>,
): Field | undefined {
  for (const stem of stemsOf(cell)) {
    for (const field in headings) if (headings[field].test(stem)) return field;
  }
  return undefined;
}

/** The field of a call that a JSON key stands for. A key that may name a unit stands for none. */
export function callFieldNamed(key: string): CallField | 'name' | 'length' | undefined {
  if (splitHeading(key).unit || /(days?|mins?|minutes|utc|gmt|\))$/i.test(key)) return undefined;
  if (isHeading(key, 'vessel')) return 'name';
  return isHeading(key, 'length') ? 'length' : fieldHeaded(key, CALL_HEADINGS);
}
