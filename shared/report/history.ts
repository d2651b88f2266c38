import { scaleLinear } from 'd3-scale';
import type { BaseResult, HistoryPoint } from '../problem/result.ts';
import { type Html, html } from './html.ts';
import { numberText } from './numbers.ts';
import { section } from './sections.ts';
import { AXIS_HEIGHT, axis, legendEntry, rounded, stretched } from './svg.ts';

const TOP = 8;
const BOTTOM = 190;
const PIXELS_PER_DIGIT = 6.5;
const SERIES = ['cost', 'lowerBound'] as const;

/** Cost and bound against solving time, with a line between slices. */
function historyFigure(history: readonly HistoryPoint[]): Html {
  const last = history[history.length - 1];
  const lowest = Math.min(...history.map(({ lowerBound }) => lowerBound));
  const highest = Math.max(...history.map(({ cost }) => cost));
  const x = scaleLinear([0, last.seconds || 0.001], [0, 100]);
  const y = scaleLinear(lowest < highest ? [lowest, highest] : [0, highest || 1], [BOTTOM, TOP]).nice(4);
  const levels = y.ticks(4);
  const gutter = 10 + PIXELS_PER_DIGIT * Math.max(...levels.map((level) => numberText(level).length));
  const sliceEnds = history.filter(({ slice }, index) => slice < (history[index + 1]?.slice ?? slice));

  const steps = SERIES.map((series) => {
    const moves = history.map((point) => `H${rounded(x(point.seconds))}V${rounded(y(point[series]))}`);
    const first = `M${rounded(x(history[0].seconds))} ${rounded(y(history[0][series]))}`;
    return html`<path class="${series}" d="${first}${moves}" stroke-width="2.5"/>`;
  });
  const slices = sliceEnds.map(
    ({ seconds }) => html`<path class="slice" d="M${rounded(x(seconds))} ${TOP}V${BOTTOM}"/>`,
  );
  return html`<div style="padding:0 6px 0 ${gutter}px">
<svg class="history" height="${BOTTOM + AXIS_HEIGHT}" role="img" aria-label="Cost and lower bound over time">
${levels.map(
  (level) => html`<line class="grid" x2="100%" y1="${rounded(y(level))}" y2="${rounded(y(level))}"/>
<text class="mark" x="-8" y="${rounded(y(level)) + 4}" text-anchor="end">${numberText(level)}</text>`,
)}
${axis(x, BOTTOM, BOTTOM, (seconds) => `${numberText(seconds)} s`)}
${stretched(BOTTOM, [slices, steps])}
${SERIES.map((series) => html`<circle class="${series}" cx="${rounded(x(last.seconds))}%" cy="${rounded(y(last[series]))}" r="4"/>`)}
</svg></div>
<ul class="legend">
${legendEntry('cost', 2.5, 'cost of the best plan')}
${legendEntry('lowerBound', 2.5, 'lower bound')}
${slices.length > 0 && legendEntry('slice', 1, 'end of a slice')}
</ul>`;
}

/** A run that was over before its second record is drawn from `before`, what was known before it began. */
export function historySection(result: BaseResult, before: Pick<HistoryPoint, 'cost' | 'lowerBound'>): Html {
  const { history, seconds, cost, lowerBound } = result;
  const ends = [
    { seconds: 0, ...before, slice: 1 },
    { seconds, cost, lowerBound, slice: 1 },
  ];
  const note =
    'The cost falls as better plans are found, and the bound rises as cheaper ones are ruled out. When they meet, the plan is proven optimal.';
  return section(
    'history',
    'Cost and bound over time',
    note,
    historyFigure(history.length > 1 ? history : ends),
  );
}

export const HISTORY_STYLE = `
path.cost { fill: none; stroke: var(--blue); }
path.lowerBound { fill: none; stroke: var(--orange); stroke-dasharray: 6 3; }
path.slice { stroke: var(--muted); stroke-dasharray: 1 3; }
circle.cost { fill: var(--blue); }
circle.lowerBound { fill: var(--orange); }`;
