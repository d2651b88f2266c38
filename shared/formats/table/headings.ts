import type { Cell } from '../numerals.ts';

export const DELIMITERS = [',', ';', '\t', '|'];

const LONGEST_HEADING = 80;

const UNITS: Record<string, RegExp> = {
  m: /^(m|mtrs?|met(er|re)s?)$/,
  ft: /^(ft|foot|feet)$/,
  yd: /^(yds?|yards?)$/,
  km: /^km$/,
  cm: /^cm$/,
  sections: /^sections?$/,
};

const HEADINGS = {
  vessel: /^((vessel|ship)s?( ?name)?|name( of (the )?(vessel|ship))?|from ?[/\\] ?to)$/,
  length:
    /^((vessel|ship|overall|total) ?)?(lengths?|len|l ?o ?a|länge|longueur|eslora|lengte|lunghezza)( (over ?all|loa))?$/,
  sections: /^((berth|quay|no of|number of) ?)?sections?$/,
  quayLength: /^quay ?length$/,
  sectionLength: /^section ?length$/,
  from: /^(from|origin|source|sender)( (vessel|ship))?( name)?$|^(vessel|ship) from$/,
  to: /^(to|destination|dest|target|receiver)( (vessel|ship))?( name)?$|^(vessel|ship) to$/,
  containers: /^((no of|number of|num|n|total) )?containers?( (count|qty|moves))?$/,
  /** What to take where no column is headed `containers`. */
  amount:
    /^((no of|number of|num|total) )?(flows?|(crane )?(moves|lifts)|box(es)?|units|cntrs|ctrs|teus?|quantity|qty|amount|volume|count)$|^(move|box|teu) count$|^(volume|containers|quantity) (in )?teus?$/,
  total:
    /^((grand|sub|row|column) ?)?(totals?|sums?|totaal|totale|totaux|summe|gesamt|suma|somme|итого|всего|合計|合计|[σ∑])( (in|out|inbound|outbound|from|to|sent|received|flows?|moves|containers|teus?))?$/,
  /** Numeric columns that a list of vessels often has, and that are no vessel's flows. */
  aside:
    /^(#|no|nr|id|index|level 0|unnamed \d+|row|imo( no| number)?|mmsi|voyage|draft|draught|beam|capacity|teus?|dwt|gt|et[ad]|notes?|comments?|remarks?)$/,
  /** Over a column that numbers the rows. */
  index: /^(#|n[or°º]?|id|index|level 0|unnamed \d+( \d+)?|row|x( \d)?|pos|item|seq)$/,
  remark: /^(notes?|comments?|remarks?|descriptions?|explanations?|reasons?|why)$/,
  rule: /^(rules?|constraints?|restrictions?|relation)( type)?$/,
  file: /^(file( ?name)?|instance)$/,
  value: /^(known |best )?value$/,
  clearance: /^clearance$/,
};
export type Heading = keyof typeof HEADINGS;

/** The usual short name of a unit of length, however it is written. */
export function unitNamed(text: string): string | undefined {
  const word = text.toLowerCase().replace(/^[[(]?(in )?|\.?[\])]?$/g, '');
  return Object.keys(UNITS).find((unit) => UNITS[unit].test(word));
}

interface SplitHeading {
  /** In lower case, with single spaces between its words. */
  readonly label: string;
  readonly unit?: string;
}

/** A header is asked about many headings in turn. */
let lastSplit: { text: string; parts: SplitHeading } | undefined;

/** `Length (m)`, `LOA [m]`, `length_m`, `lengthM` and `Length in metres` are each a label and a unit. */
export function splitHeading(cell: Cell): SplitHeading {
  if (typeof cell === 'number' || cell.length > LONGEST_HEADING) return { label: '' };
  if (lastSplit?.text !== cell) lastSplit = { text: cell, parts: splitText(cell) };
  return lastSplit.parts;
}

function splitText(heading: string): SplitHeading {
  const text = heading
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .toLowerCase()
    .replace(/[\s\p{Cf}_.:*",-]+/gu, ' ')
    .trim();
  const [, label, bracketed] = text.match(/^(.+?) ?[[(](.*)[\])]$/) ?? [];
  if (label) return { label, unit: unitNamed(bracketed.trim()) };
  const [, start, lastWord = ''] = text.match(/^(.+?)(?: in | ?\/ ?| )(\w+)$/) ?? [];
  const unit = unitNamed(lastWord);
  return unit && unit !== 'sections' ? { label: start, unit } : { label: text };
}

/** `366 m` is a number and a unit. */
export function splitUnit(cell: Cell): [Cell, string | undefined] {
  const [, number, word] = String(cell).match(/^(.{0,30}\d)\s?([a-z]{1,10}\.?)$/i) ?? [];
  const unit = word && unitNamed(word);
  return unit ? [number, unit] : [cell, undefined];
}

export function isHeading(cell: Cell, heading: Heading | RegExp): boolean {
  const pattern = typeof heading === 'string' ? HEADINGS[heading] : heading;
  return cell !== '' && pattern.test(splitHeading(cell).label);
}

/** The first column with that heading, or -1. */
export function columnOf(row: readonly Cell[], heading: Heading | RegExp): number {
  return row.findIndex((cell) => isHeading(cell, heading));
}

export function isSizeHeading(cell: Cell): boolean {
  return isHeading(cell, 'length') || isHeading(cell, 'sections');
}

export function isRulesHeader(row: readonly Cell[]): boolean {
  const isVessel = (cell: Cell): boolean => /vessel|ship/.test(splitHeading(cell).label);
  return columnOf(row, 'rule') >= 0 && row.some(isVessel) && !row.some(isSizeHeading);
}

export function hasVesselHeadings(row: readonly Cell[]): boolean {
  return row.some(isSizeHeading) && columnOf(row, 'vessel') >= 0;
}
