import type { Instance } from '../../problem/order/instance.ts';
import type { Berth, Plan } from '../../problem/order/plan.ts';
import type { Result } from '../../problem/order/result.ts';
import { counted, numberText } from '../numbers.ts';
import { printable } from '../printable.ts';
import { COLUMNS, columnLines, listLines, paragraphs } from '../terminal.ts';
import { clipped, widthOf } from '../text-width.ts';
import {
  type AnswerContext,
  costText,
  effortText,
  FLOW_COUNTING,
  lengthText,
  proofText,
  qualityText,
} from '../words.ts';
import { boundSentences, type Costs, ruleSentence, savingSentence } from './words.ts';

const USUAL_ROWS = 4;
const MOST_ROWS = 6;
const HULL = '[]';
/** With more, a table would push the drawing off the screen. */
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

function berthLines({ berths, order }: Plan): string[] {
  if (berths.length > MOST_TABLE_BERTHS) return [`Order: ${order.join(', ')}`];
  const hull = berths[0].bow === undefined ? [] : ['Bow', 'Stern'];
  return columnLines([
    ['Berth', 'From', 'To', ...hull, 'Vessel'],
    ...berths.map(({ vessel, start, end, bow, stern }, place) => [
      ...[place + 1, start, end, bow, stern].filter((figure) => figure !== undefined).map(numberText),
      vessel,
    ]),
  ]);
}

/** A drawing of the quay, the berths and last the verdict, with no line break at the end. */
export function answerText(result: Result, context: AnswerContext<Instance> = {}): string {
  const rules = context.instance?.rules ?? [];
  return paragraphs(
    quayLines(result.berths, result.lengthUnit),
    berthLines(result),
    listLines('Rules kept:', rules.map(ruleSentence)),
    [
      `Flows: ${FLOW_COUNTING[result.flowCounting]}.`,
      `Method: ${effortText(result)}.`,
      `Bound: ${proofText(result.proof, context.certificateWritten)}.`,
    ],
    [
      savingSentence(result, context.instance),
      ...boundSentences(result, rules.length > 0),
      `Cost ${costText(result)}: ${qualityText(result)}.`,
    ],
  );
}

type Scored = Plan & Costs & Pick<Result, 'flowCounting'> & { readonly brokenRules?: readonly string[] };

/** The same for an order that was only scored. */
export function evaluationText(evaluation: Scored): string {
  const { brokenRules = [] } = evaluation;
  const broken = brokenRules.length > 0 ? `, but it breaks ${counted(brokenRules.length, 'rule')}` : '';
  return paragraphs(
    quayLines(evaluation.berths, evaluation.lengthUnit),
    berthLines(evaluation),
    [`Flows: ${FLOW_COUNTING[evaluation.flowCounting]}.`],
    listLines('Rules broken:', brokenRules),
    [savingSentence(evaluation), `Cost ${costText(evaluation)}${broken}.`],
  );
}
