// The short lists beside the calls, each with its fields. Their schemas, readers and sheets are made from this table.
import { SCHEDULE_LIMITS } from './limits.ts';

export type ItemKind =
  | 'text'
  | 'name'
  | 'length'
  | 'point'
  | 'depth'
  | 'height'
  | 'time'
  | 'cranes'
  | 'number'
  | 'flag'
  | 'bollards';

export interface ItemField {
  readonly kind: ItemKind;
  readonly title: string;
  readonly heading: RegExp;
  /** What it is, for a field that may not be empty. */
  readonly required?: string;
}

const QUAY = { kind: 'name', title: 'Quay', heading: /^(quay|berth)( name)?$/ } as const;
const FROM = {
  kind: 'point',
  title: 'From (m)',
  heading: /^((quay|berth|position|stretch) )?(from|start|von|desde|van|de)( (position|metre|meter|mark))?$/,
} as const;
const TO = {
  kind: 'point',
  title: 'To (m)',
  heading: /^((quay|berth|position|stretch) )?(to|end|bis|hasta|tot|à)( (position|metre|meter|mark))?$/,
} as const;
const AT = {
  kind: 'point',
  title: 'At (m)',
  heading: /^(at|((quay|block|yard) )?(position|location|centre|center|met(re|er) mark))$/,
} as const;
const CRANES = {
  kind: 'cranes',
  title: 'Cranes',
  heading: /^((quay|sts|no of|number of) )?cranes$/,
} as const;
const SINCE = {
  kind: 'time',
  title: 'Since',
  heading: /^(since|closed (from|since)|closes|(start|from|begin) (date|time)|begins?)$/,
} as const;
const UNTIL = {
  kind: 'time',
  title: 'Until',
  heading: /^(until|till|closed (to|until|till)|reopens|(end|to) (date|time))$/,
} as const;

/** In the order in which tables are searched for them. */
export const LIST_FIELDS = {
  quays: {
    name: { ...QUAY, heading: /^quay( name)?$/, required: "quay's name" },
    length: { kind: 'length', title: 'Length (m)', heading: /^((quay|berth) )?length$/, required: 'length' },
    at: { ...AT, heading: /^((starts? )?at|start|position)$/ },
    cranes: CRANES,
    oneAtATime: { kind: 'flag', title: 'One at a time', heading: /^one (vessel )?at a time$/ },
    bollards: { kind: 'bollards', title: 'Bollards (m)', heading: /^(bollards|bollard spacing)$/ },
  },
  craneOutages: {
    quay: QUAY,
    cranes: {
      ...CRANES,
      title: 'Cranes out',
      heading: /^cranes( out( of (use|service))?)?$/,
      required: 'number of cranes',
    },
    since: { ...SINCE, required: 'start of the outage' },
    until: { ...UNTIL, required: 'end of the outage' },
  },
  tideWindows: {
    since: {
      kind: 'time',
      title: 'Tide from',
      heading: /^tide (window )?(from|since|start|opens)$/,
      required: 'start of the window',
    },
    until: {
      kind: 'time',
      title: 'Tide until',
      heading: /^tide (window )?(to|until|end|closes)$/,
      required: 'end of the window',
    },
  },
  tides: {
    time: {
      kind: 'time',
      title: 'Time',
      heading: /^(date|time|date ?time|timestamp|datum|fecha|t)$/,
      required: 'time',
    },
    height: {
      kind: 'height',
      title: 'Height (m)',
      heading:
        /^((tide|tidal|predicted) )?(height|(water |sea )?level)$|^(tide|pred(ictions?|icted)?|höhe|hauteur|altura|v)$/,
      required: 'height',
    },
  },
  closures: {
    quay: QUAY,
    from: FROM,
    to: TO,
    since: { ...SINCE, required: 'start of the closure' },
    until: { ...UNTIL, required: 'end of the closure' },
  },
  depths: {
    quay: QUAY,
    from: FROM,
    to: TO,
    depth: {
      kind: 'depth',
      title: 'Depth (m)',
      heading:
        /^((water|max|maximum) )?(depth|draught|draft|(wasser)?tiefe|profondeur|profundidad|calado|diepte)( alongside)?$/,
      required: 'depth',
    },
  },
  berths: {
    quay: { ...QUAY, heading: /^quay( name)?$/ },
    name: {
      kind: 'name',
      title: 'Berth',
      heading: /^(berth( (name|no|number))?|name)$/,
      required: "berth's name",
    },
    from: { ...FROM, required: 'start of the berth' },
    to: { ...TO, required: 'end of the berth' },
  },
  bollards: {
    quay: QUAY,
    number: {
      kind: 'number',
      title: 'Bollard',
      heading: /^bollard( (no|nr|number))?$/,
      required: "bollard's number",
    },
    at: { ...AT, required: 'place along the quay' },
  },
  yard: {
    name: {
      kind: 'text',
      title: 'Block',
      heading: /^((yard )?blocks?( name)?|yard|name|stack)$/,
      required: "block's name",
    },
    at: { ...AT, required: 'place along the quay' },
  },
} as const satisfies Record<string, Record<string, ItemField>>;

export type ListName = keyof typeof LIST_FIELDS;

export const fieldsOf = (list: ListName): [string, ItemField][] => Object.entries(LIST_FIELDS[list]);

export function mostItemsOf(list: ListName): number {
  const { quays, tides, listItems } = SCHEDULE_LIMITS;
  if (list === 'quays') return quays;
  return list === 'tides' || list === 'bollards' ? tides : listItems;
}
