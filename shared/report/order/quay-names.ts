import { type Html, html } from '../html.ts';
import { printable } from '../printable.ts';
import { rounded } from '../svg.ts';
import { clipped, widthOf } from '../text-width.ts';

const LONGEST_NAME = 24;
const PIXELS_PER_COLUMN = 7.5;
const PHONE_PIXELS = 320;
/** The room that a name turned on its side takes. */
const LINE_PIXELS = 11;
const LEADER_HEIGHT = 28;

export interface Label {
  readonly name: string;
  /** The vessel's centre, as a percentage of the width. */
  readonly x: number;
}

/** Moves ascending positions until they are `spacing` apart: the mean of pushing right and pushing left. */
function spread(positions: readonly number[], spacing: number): number[] {
  const inside = positions.map((x, index) =>
    Math.min(Math.max(x, (index + 0.5) * spacing), 100 - (positions.length - index - 0.5) * spacing),
  );
  const rightward = [...inside];
  const leftward = [...inside];
  for (let i = 1, j = inside.length - 2; j >= 0; i++, j--) {
    rightward[i] = Math.max(rightward[i], rightward[i - 1] + spacing);
    leftward[j] = Math.min(leftward[j], leftward[j + 1] - spacing);
  }
  return rightward.map((x, index) => (x + leftward[index]) / 2);
}

/** The names above the vessels, each on a line to its own. They lie level if a phone has room for that. */
export function namesOf(labels: readonly Label[]): { height: number; level: boolean; markup: Html } {
  const names = labels.map(({ name }) => clipped(printable(name), LONGEST_NAME));
  const longest = Math.max(...names.map(widthOf)) * PIXELS_PER_COLUMN;
  const level = (longest + 6) * names.length <= PHONE_PIXELS;
  const room = (100 * (level ? longest + 6 : 1.25 * LINE_PIXELS)) / PHONE_PIXELS;
  const positions = spread(
    labels.map(({ x }) => x),
    Math.min(room, 100 / names.length),
  );
  const foot = level ? 22 : Math.ceil(longest) + 6;
  const height = foot + LEADER_HEIGHT;
  const markup = html`<g class="${level ? 'level' : 'slanted'}">${names.map((name, index) => {
    const [at, vessel] = [positions[index], labels[index].x].map((x) => `${rounded(x)}%`);
    return html`<line x1="${at}" y1="${foot}" x2="${vessel}" y2="${height}"/>
<svg x="${at}" y="${foot - 4}"><text class="name">${name}</text></svg>`;
  })}</g>`;
  return { height, level, markup };
}

export const NAMES_STYLE = `
.level line, .slanted line { stroke: #8496a2; }
.level text { text-anchor: middle; font-size: 13px; font-weight: 600; }
.slanted text { transform: rotate(-65deg); dominant-baseline: central; }
.leaning { padding-right: 72px; }
@media print { .slanted text { font-size: 11px; } }
@media screen and (max-width: 48rem) {
  .slanted text { transform: rotate(-90deg); font-size: 11px; }
  .leaning { padding-right: 0; }
}`;
