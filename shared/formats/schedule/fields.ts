// Every field of a call and every setting of a schedule. The schema, the headings, the readers, the writer and the
// template are made from this table. Every file is read with its headings, so it loads nothing heavy.
import { CLEARANCE, QUAY_LENGTH, SECTION_LENGTH, type SettingSpec } from '../table/setting-labels.ts';
import type { CallDocument } from './contract.ts';
import type { Facility } from './facilities.ts';
import { TERMINAL_CALL_FIELDS, TERMINAL_SETTING_FIELDS } from './terminal-fields.ts';

/** What a field holds. It decides the field's schema, and how a cell is read. */
export type CallKind =
  'text' | 'length' | 'sections' | 'time' | 'stay' | 'priority' | 'depth' | 'range' | 'point' | TerminalKind;
export type TerminalKind = Exclude<(typeof TERMINAL_CALL_FIELDS)[TerminalCallField]['kind'], 'time'>;
export type SettingKind =
  'length' | 'point' | 'number' | 'hours' | 'time' | 'zone' | 'dateOrder' | 'flag' | 'depth' | 'unit';

interface Field<Kind> {
  readonly kind: Kind;
  /** Its heading or label, as we write it. */
  readonly title?: string;
  /** A heading that is nearly its title gets a warning, since the plan would pass over a rule. */
  readonly watched?: boolean;
  /** For the template. It holds no figure, or it would be warned of. */
  readonly note?: string;
  /** It counts only where the terminal has this. */
  readonly needs?: Facility;
}

interface CallFieldSpec extends Field<CallKind> {
  /** Matched against a heading without its unit. Names and sizes are headed as in an order. */
  readonly heading?: RegExp;
}

const EXPECTED = '((est|estimated|expected|scheduled|planned|requested|pro ?forma) )?';
const WHERE = ' (pilot|pilot station|port|anchorage|roads|berth)';
const WHEN = `${EXPECTED}((time|date) of |(date|heure) (d['’]|de )|(fecha|hora|data) d[ei] )?`;

/** In the order of the template's columns. */
const BASIC_CALL_FIELDS = {
  name: {
    kind: 'text',
    title: 'Vessel',
    note: 'Vessel, LOA and ETA are required for each call. A vessel that calls again gets another row under the same name.',
  },
  length: { kind: 'length', title: 'LOA (m)' },
  sections: { kind: 'sections' },
  arrival: {
    kind: 'time',
    heading: new RegExp(
      `^(e ?t ?a(${WHERE}| ?/ ?ata)?|ata ?/ ?eta|${WHEN}(arrivals?|arr|arriv[ée]e|llegada|arrivo|chegada)|arrives?|ankunft(s(zeit|datum))?|aankomst)$`,
    ),
    title: 'ETA',
  },
  departure: {
    kind: 'time',
    heading: new RegExp(
      `^(e ?t ?[ds](${WHERE}| ?/ ?at[ds])?|atd ?/ ?etd|${WHEN}(departures?|dep|sailing|d[ée]part|salida|partenza|partida)|departs|sails|leaves|abfahrt(s(zeit|datum))?|vertrek)$`,
    ),
    title: 'ETD',
    note: 'ETD or Hours gives the stay. It is counted from the arrival, so a vessel that waits also leaves later.',
  },
  hours: {
    kind: 'stay',
    heading: new RegExp(
      `^${EXPECTED}(hours|hrs|((port|berth|length of) )?stay|duration|handling|days|(service|alongside|port) (time|hours)|(hours|time) (alongside|at (berth|quay)|in port)|(berth|berthing|work|working) hours|stunden|liegezeit|heures|durée|horas|estancia|uren|ore)$`,
    ),
    title: 'Hours',
  },
  priority: {
    kind: 'priority',
    heading: /^(priority|prio|priority weight)$/,
    title: 'Priority',
    watched: true,
    note: 'Priority says how much an hour of waiting counts for this vessel. A higher figure is served sooner; empty means one.',
  },
  draught: {
    kind: 'depth',
    heading:
      /^((max|maximum|vessel|arr(ival)?|dep(arture)?|sailing|fwd|fore|aft) )?(draught|draft|tiefgang|calado|diepgang|tirant d'eau)( (max|arr(ival)?|dep(arture)?|in|out|fwd|fore|forward|aft))?$/,
    title: 'Draught (m)',
    watched: true,
    note: 'Draught keeps a vessel off every stretch in the list of depths that is shallower than that.',
  },
  within: {
    kind: 'range',
    heading: /^(within|((allowed|berth|quay) )?range)$/,
    title: 'Within (m)',
    watched: true,
    note: 'Within keeps the whole vessel between two points along the quay, for instance under the cranes that can work it.',
  },
  position: {
    kind: 'point',
    heading: /^((fixed|berth|quay) )?position$/,
    title: 'Position (m)',
    watched: true,
    note: 'Position fixes where a vessel starts along the quay, and Berthing fixes when. Give both for one that is alongside.',
  },
  berthing: {
    kind: 'time',
    heading: /^(fixed )?(time of )?berthing$/,
    title: 'Berthing',
    watched: true,
  },
  latestDeparture: {
    kind: 'time',
    heading:
      /^(latest (departure|dep|etd|sailing)|((departure|sailing) )?deadline|(must )?(leave|sail|depart) by)$/,
    title: 'Latest departure',
    watched: true,
    note: 'Latest departure is a hard deadline. If no plan can meet it, you are told which vessels and rules conflict.',
  },
  planned: {
    kind: 'point',
    heading: /^(planned|(planned|previous|last) (position|start))$/,
    title: 'Planned (m)',
    watched: true,
    note: 'Planned is where a vessel started in the last plan. It is moved only if the saving pays for the move cost.',
  },
  plannedBerthing: { kind: 'time', heading: /^previous (time of )?berthing$/ },
  expectedBerthing: { kind: 'time', heading: /^(e ?t ?b|(planned|estimated|expected) (time of )?berthing)$/ },
  id: { kind: 'text', heading: /^id$|^(port )?(call|visit) (id|no|nr|number|ref(erence)?)$/ },
  actualArrival: { kind: 'time', heading: /^(a ?t ?a|actual (time of )?arrival|arrived)$/ },
  actualBerthing: { kind: 'time', heading: /^(a ?t ?b|berthed|actual (time of )?berthing)$/ },
  actualDeparture: { kind: 'time', heading: /^(a ?t ?[ds]|actual (time of )?departure|departed|sailed)$/ },
  status: { kind: 'text', heading: /^((call|visit|vessel) )?status$/ },
} as const;

const CALL_FIELDS = { ...BASIC_CALL_FIELDS, ...TERMINAL_CALL_FIELDS } as const satisfies Record<
  Exclude<keyof CallDocument, 'otherColumns'>,
  CallFieldSpec
>;

export const SETTING_FIELDS = {
  quayLength: {
    ...QUAY_LENGTH,
    kind: 'length',
    title: 'Quay length (m)',
    note: 'Required. Every place is measured from the start of the quay.',
  },
  sectionLength: { ...SECTION_LENGTH, kind: 'length' },
  timeZone: {
    label: /^(time ?zone|tz|zeitzone)$/,
    text: true,
    form: /^(\w+(\/[\w+-]+)+|(utc|gmt).{0,7}|[cew]et)$/i,
    kind: 'zone',
    title: 'Time zone',
    watched: true,
    note: 'The zone of the dates, so that a night when the clocks change has its true length.',
  },
  dateOrder: {
    label: /^date ?(order|format)$/,
    text: true,
    kind: 'dateOrder',
    title: 'Date order',
    watched: true,
    note: 'Only where the dates leave it open: dmy has the day first, mdy the month, and ymd the year.',
  },
  clearance: {
    ...CLEARANCE,
    kind: 'point',
    title: 'Clearance (m)',
    watched: true,
    note: 'Added to the length of every vessel, half of it at each end, for the mooring lines.',
  },
  positionStep: { label: /^position ?step$/, kind: 'length', title: 'Position step (m)', watched: true },
  changeover: {
    label: /^(berth )?change ?over( time)?( (in )?(h|hrs|hours|mins?|minutes))?$/,
    kind: 'hours',
    title: 'Changeover (h)',
    watched: true,
    note: 'How long a berth stays empty between one vessel and the next.',
  },
  now: {
    label: /^(now|current time|time now)$/,
    text: true,
    kind: 'time',
    title: 'Now',
    note: 'No vessel berths earlier than this, unless its berthing is given.',
  },
  hourCost: {
    label: /^(hour(ly)? ?cost|waiting cost( per hour)?|cost (per|of an) hour( of waiting)?)$/,
    kind: 'number',
    title: 'Hour cost',
    watched: true,
    note: 'An hour of waiting weighs as much as carrying one container this many metres.',
  },
  moveCost: {
    label: /^(move|moving) ?cost$|^cost of moving$/,
    kind: 'number',
    title: 'Move cost',
    watched: true,
    note: 'A metre away from the planned place weighs as much as carrying this many containers a metre.',
  },
  changeCost: {
    label: /^change ?cost( (in )?(h|hrs|hours))?$/,
    kind: 'number',
    title: 'Change cost (h)',
    note: 'Giving a vessel another place or quay than in the last plan weighs as much as this many hours of waiting.',
  },
  freeze: {
    label: /^freeze( (in )?(h|hrs|hours))?$/,
    kind: 'number',
    title: 'Freeze (h)',
    note: 'Calls that were to berth within this many hours after Now keep their place and time, unless that is impossible.',
  },
  ...TERMINAL_SETTING_FIELDS,
} as const satisfies Record<string, Field<SettingKind> & SettingSpec>;

export type CallField = keyof typeof CALL_FIELDS;
export type BasicCallField = keyof typeof BASIC_CALL_FIELDS;
export type TerminalCallField = keyof typeof TERMINAL_CALL_FIELDS;
export type SettingField = keyof typeof SETTING_FIELDS;
export type TimeField = {
  [F in CallField]: (typeof CALL_FIELDS)[F]['kind'] extends 'time' ? F : never;
}[CallField];

export const CALLS = Object.entries(CALL_FIELDS) as [CallField, CallFieldSpec][];
export const BASIC_CALLS = CALLS.filter(([field]) => field in BASIC_CALL_FIELDS);
export const TERMINAL_CALLS = CALLS.filter(([field]) => field in TERMINAL_CALL_FIELDS);
export const SETTINGS = Object.entries(SETTING_FIELDS) as [SettingField, Field<SettingKind> & SettingSpec][];
/** The first of these that a call has stands for its ETA. */
export const ARRIVALS = ['arrival', 'actualArrival', 'actualBerthing'] as const;
export const CALL_TIMES = CALLS.flatMap(([field, { kind }]) =>
  kind === 'time' ? [field] : [],
) as TimeField[];
