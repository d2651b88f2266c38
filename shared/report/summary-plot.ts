import { scaleLinear } from 'd3-scale';
import { type Html, html } from './html.ts';
import { numberText } from './numbers.ts';
import type { Summary, SummaryRow } from './summary.ts';
import { AXIS_HEIGHT, axis, legendEntry, rounded, stretched } from './svg.ts';

const TOP = 8;
const BOTTOM = 230;
/** Results give their time in milliseconds. */
const SHORTEST_SECONDS = 0.001;
/** Five colours and four dashes that stay apart in colour blindness: twenty different lines. */
const COLOURS = ['#0b5c94', '#b34700', '#16252f', '#009e73', '#cc79a7'];
const DASHES = ['none', '7 3', '2 3', '9 3 2 3'];

function lineClass(variant: number): string {
  return `curve colour-${variant % COLOURS.length} dash-${variant % DASHES.length}`;
}

/**
 * For each variant, how many instances it proved within each time, on a logarithmic scale. Undefined if none proved
 * any.
 */
export function provenFigure({ variants, rows }: Summary): Html | undefined {
  const proven = rows.filter(({ status }) => status === 'optimal');
  if (proven.length === 0) return undefined;
  const timeOf = ({ seconds = 0 }: SummaryRow): number => Math.log10(Math.max(seconds, SHORTEST_SECONDS));
  const decades = proven.map(timeOf).sort((a, b) => a - b);
  const first = Math.ceil(decades[0]) - 1;
  const last = Math.floor(decades[decades.length - 1]) + 1;
  const x = scaleLinear([first, last], [0, 100]);
  const wholeDecades = Object.assign(x.copy(), {
    ticks: () => x.ticks(last - first).filter(Number.isInteger),
  });
  const y = scaleLinear([0, rows.length / variants.length], [BOTTOM, TOP]).nice(5);

  const curves = variants.map(({ name }, index) => {
    const times = proven
      .filter(({ variant }) => variant === name)
      .map(timeOf)
      .sort((a, b) => a - b);
    const steps = times.map(
      (time, count) => time !== times[count + 1] && `H${rounded(x(time))}V${rounded(y(count + 1))}`,
    );
    return {
      path: html`<path class="${lineClass(index)}" d="M0 ${BOTTOM}${steps}H100" stroke-width="2.5"/>`,
      legend: legendEntry(lineClass(index), 2.5, `${name}: ${numberText(times.length)} proven`),
    };
  });
  const levels = y.ticks(5).filter(Number.isInteger);
  const grid = levels.map((level) => html`<path class="grid" d="M0 ${rounded(y(level))}H100"/>`);
  const labels = levels.map(
    (level) =>
      html`<text class="mark" x="-8" y="${rounded(y(level)) + 4}" text-anchor="end">${numberText(level)}</text>`,
  );
  return html`<div class="plot">
<svg height="${BOTTOM + AXIS_HEIGHT}" role="img" aria-label="Instances proven against solving time, for each variant">
${axis(wholeDecades, TOP, BOTTOM, (decade) => `${numberText(Number(`1e${decade}`))} s`)}
${labels}
${stretched(BOTTOM, [grid, curves.map(({ path }) => path)])}
</svg></div>
<ul class="legend">${curves.map(({ legend }) => legend)}</ul>`;
}

export const PLOT_STYLE = `
.plot { padding: 0 6px 0 48px; }
.curve { fill: none; }
${COLOURS.map((colour, index) => `.colour-${index} { stroke: ${colour}; }`).join('\n')}
${DASHES.map((dash, index) => `.dash-${index} { stroke-dasharray: ${dash}; }`).join('\n')}`;
