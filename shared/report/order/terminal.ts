import type { Berth, Plan } from '../../problem/order/plan.ts';
import type { Result } from '../../problem/order/result.ts';
import { counted, numberText } from '../numbers.ts';
import { printable } from '../printable.ts';
import { clipped, widthOf } from '../text-width.ts';
import {
  boundSentence,
  type Costs,
  costText,
  effortText,
  FLOW_COUNTING,
  lengthText,
  qualityText,
  savingSentence,
} from '../words.ts';

const COLUMNS = 78;
const USUAL_ROWS = 4;
const MOST_ROWS = 6;
const HULL = '[]';
/** With more, a table would push the answer off the screen. */
const MOST_TABLE_BERTHS = 40;

interface Ship extends Berth {
  readonly picture: string;
}

/** To scale as nearly as whole columns allow; wide enough for the names, if a few rows allow that. */
function shipsOf(berths: readonly Berth[]): Ship[] {
  const names = berths.map(({ vessel }) => printable(vessel));
  const wanted = names.reduce((sum, name) => sum + widthOf(name) + 2 * HULL.length, 0);
  const allowed = Math.max(USUAL_ROWS * COLUMNS, 7 * berths.length);
  const total = Math.max(COLUMNS - berths.length / 2, Math.min(wanted, allowed));
  const scale = total / berths[berths.length - 1].end;
  return berths.map((berth, place) => {
    const columns = Math.min(COLUMNS, Math.round((berth.end - berth.start) * scale));
    const room = Math.max(columns - HULL.length, Math.min(widthOf(names[place]), 4));
    const name = clipped(names[place], room);
    const spare = room - widthOf(name);
    return { ...berth, picture: `[${' '.repeat(spare >> 1)}${name}${' '.repeat(spare - (spare >> 1))}]` };
  });
}

function rowsOf(ships: readonly Ship[]): Ship[][] {
  const rows: Ship[][] = [];
  let used = Infinity;
  for (const ship of ships) {
    const width = widthOf(ship.picture);
    if (used + width > COLUMNS) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(ship);
    used += width;
  }
  return rows;
}

function quayLines(berths: readonly Berth[], lengthUnit?: string): string[] {
  const rows = rowsOf(shipsOf(berths));
  const lines = rows.slice(0, MOST_ROWS).flatMap((row) => {
    const ships = row.map(({ picture }) => picture).join('');
    const from = `${numberText(row[0].start)} `;
    const to = ` ${printable(lengthText(row[row.length - 1].end, lengthUnit))}`;
    return [ships, from + '═'.repeat(Math.max(1, widthOf(ships) - widthOf(from + to))) + to];
  });
  const undrawn = rows.slice(MOST_ROWS).flat().length;
  return undrawn > 0 ? [...lines, `… and ${counted(undrawn, 'more vessel')}`] : lines;
}

/** The name comes last, where neither its width nor its direction of writing can disturb the figures. */
function berthLines({ berths, order }: Plan): string[] {
  if (berths.length > MOST_TABLE_BERTHS) return [`Order: ${order.map(printable).join(', ')}`];
  const rows = berths.map(({ vessel, start, end }, place) => ({
    figures: [place + 1, start, end].map(numberText),
    name: printable(vessel),
  }));
  rows.unshift({ figures: ['Berth', 'From', 'To'], name: 'Vessel' });
  const width = Math.max(...rows.flatMap(({ figures }) => figures.map(({ length }) => length)));
  return rows.map(({ figures, name }) => [...figures.map((text) => text.padStart(width)), name].join('  '));
}

type Units = Pick<Result, 'lengthUnit' | 'flowCounting'>;

function layOut(plan: Plan & Units, opening: string[], closing: string[] = []): string {
  const paragraphs = [
    opening.map(printable),
    quayLines(plan.berths, plan.lengthUnit),
    berthLines(plan),
    [...closing, `Flows: ${FLOW_COUNTING[plan.flowCounting]}.`],
  ];
  return paragraphs.map((lines) => lines.join('\n')).join('\n\n');
}

/** The answer in words, a drawing of the quay and the berths, with no line break at the end. */
export function answerText(result: Result): string {
  return layOut(
    result,
    [`Cost ${costText(result)}: ${qualityText(result)}.`, savingSentence(result), boundSentence(result)],
    [`Method: ${effortText(result)}.`, `Bound: ${printable(result.proof.description)}.`],
  );
}

/** The same for an order that was only scored. */
export function evaluationText(evaluation: Plan & Costs & Units): string {
  return layOut(evaluation, [`Cost ${costText(evaluation)}.`, savingSentence(evaluation)]);
}
