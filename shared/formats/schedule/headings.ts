// The words by which tables, and JSON from other programs, name a schedule's fields.
import type { Cell } from '../numerals.ts';
import { isHeading, splitHeading } from '../table/headings.ts';

const EXPECTED = '((est|estimated|expected|scheduled|planned|requested|pro ?forma) )?';
const WHERE = ' (pilot|pilot station|port|anchorage|roads|berth)';
const WHEN = `${EXPECTED}((time|date) of |(date|heure) (d['’]|de )|(fecha|hora|data) d[ei] )?`;

/** Matched against a heading without its unit. */
export const CALL_HEADINGS = {
  arrival: new RegExp(
    `^(e ?t ?a(${WHERE}| ?/ ?ata)?|ata ?/ ?eta|${WHEN}(arrivals?|arr|arriv[ée]e|llegada|arrivo|chegada)|arrives?|ankunft(s(zeit|datum))?|aankomst)$`,
  ),
  departure: new RegExp(
    `^(e ?t ?[ds](${WHERE}| ?/ ?at[ds])?|atd ?/ ?etd|${WHEN}(departures?|dep|sailing|d[ée]part|salida|partenza|partida)|departs|sails|leaves|abfahrt(s(zeit|datum))?|vertrek)$`,
  ),
  hours: new RegExp(
    `^${EXPECTED}(hours|hrs|((port|berth|length of) )?stay|duration|handling|days|(service|alongside|port) (time|hours)|(hours|time) (alongside|at (berth|quay)|in port)|(berth|berthing|work|working) hours|stunden|liegezeit|heures|durée|horas|estancia|uren|ore)$`,
  ),
  priority: /^(priority|prio|priority weight)$/,
  draught:
    /^((max|maximum|vessel|arr(ival)?|dep(arture)?|sailing|fwd|fore|aft) )?(draught|draft|tiefgang|calado|diepgang|tirant d'eau)( (max|arr(ival)?|dep(arture)?|in|out|fwd|fore|forward|aft))?$/,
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
  /( ?(\b(in|and|of day)\b|[/&]) ?| |(?<=[a-z]{3}))(date|day|time|datum|zeit|uhrzeit|fecha|hora|heure|tijd|local|lt|utc|gmt|h|hrs|hours|days|mins?|minutes)$/;

/** True for a field that holds a point in time. */
export function isTimeField(field: string): boolean {
  return /arrival|departure|berthing|since|until/i.test(field);
}

/** The heading of a time or a stay may go on with words such as "date", "local" or "hours". */
export function fieldHeaded<Field extends string>(
  cell: Cell,
  headings: Record<Field, RegExp>,
): Field | undefined {
  const { label } = splitHeading(cell);
  let stem = label;
  for (let longer = ''; stem !== longer; stem = stem.replace(TRAILING_WORDS, '')) {
    for (const field in headings) {
      if (headings[field].test(stem) && (stem === label || field === 'hours' || isTimeField(field)))
        return field;
    }
    longer = stem;
  }
  return undefined;
}

/** The field of a call that a JSON key stands for. A key that may name a unit stands for none, nor does `etb`. */
export function callFieldNamed(key: string): CallField | 'name' | 'length' | undefined {
  if (splitHeading(key).unit || /(days?|mins?|minutes|utc|gmt|\)|etb)$/i.test(key)) return undefined;
  if (isHeading(key, 'vessel')) return 'name';
  return isHeading(key, 'length') ? 'length' : fieldHeaded(key, CALL_HEADINGS);
}
