import { scaleLinear } from 'd3-scale';
import type { Berth } from '../../problem/order/plan.ts';
import { type Html, html } from '../html.ts';
import { counted, numberText } from '../numbers.ts';
import { AXIS_HEIGHT, axis, legendEntry, rounded, type Scale, stretched } from '../svg.ts';
import { lengthText } from '../words.ts';
import type { Flow, Traffic } from './flows.ts';
import { NAMES_STYLE, namesOf } from './quay-names.ts';

/** With more, the names move to drawings of the quay stretch by stretch. */
export const MOST_NAMED = 40;
export const MOST_NAMED_ON_PHONE = 26;
const MOST_PER_STRETCH = 20;
const MOST_HIGHLIGHTED = 3;
const BEAM = 24;
const ARCS_HEIGHT = 170;
/** The arcs' thicknesses add up to about this at most, or a busy quay would be one blot. */
const ALL_ARCS_WIDTH = 170;

interface Arc extends Flow {
  readonly width: number;
  readonly highlighted: boolean;
}

const centreOf = ({ start, end }: Berth): number => (start + end) / 2;

function hull(berth: Berth, x: Scale, top: number, unit?: string): Html {
  const [stern, tip] = [x(berth.start), x(berth.end)].map(rounded);
  const bow = rounded(tip - Math.min((tip - stern) * 0.35, 3));
  const middle = top + BEAM / 2;
  const bottom = top + BEAM;
  const outline = `M${stern} ${top}H${bow}Q${tip} ${top + 3} ${tip} ${middle}Q${tip} ${bottom - 3} ${bow} ${bottom}H${stern}Z`;
  const place = `${numberText(berth.start)} to ${lengthText(berth.end, unit)}`;
  return html`<path class="hull" d="${outline}"><title>${berth.vessel}: ${place}</title></path>`;
}

/** Half ellipses that hang from the quay's edge; a longer one hangs lower, so that they nest. */
function arcPaths(arcs: readonly Arc[], x: Scale, edge: number): Html[] {
  const longest = Math.max(...arcs.map(({ distance }) => distance));
  return arcs.map(({ left, right, containers, distance, width, highlighted }) => {
    const [from, to] = [left, right].map((berth) => rounded(x(centreOf(berth))));
    const depth = rounded((ARCS_HEIGHT - 14) * (distance / longest) ** 0.7);
    const curve = `M${from} ${edge}A${rounded((to - from) / 2)} ${depth} 0 0 0 ${to} ${edge}`;
    return html`<path class="arc${highlighted && ' costly'}" d="${curve}" stroke-width="${width}">
<title>${left.vessel} and ${right.vessel}: ${counted(containers, 'container')}</title></path>`;
  });
}

/** From the top: the names, the vessels on the water, the quay with the flows on it, the marks. */
function drawing(berths: readonly Berth[], arcs: readonly Arc[], named: boolean, unit?: string): Html {
  const start = berths[0].start;
  const end = berths[berths.length - 1].end;
  const x = scaleLinear([start, end], [0, 100]);
  const names = named
    ? namesOf(berths.map((berth) => ({ name: berth.vessel, x: x(centreOf(berth)) })))
    : undefined;
  const top = names?.height ?? 8;
  const edge = top + BEAM + 4;
  const bottom = edge + (arcs.length > 0 ? ARCS_HEIGHT : 8);
  const label = `${counted(berths.length, 'vessel')} from ${numberText(start)} to ${lengthText(end, unit)}`;
  return html`<div class="drawing${names && !names.level && ' leaning'}">
<svg class="quay" height="${bottom + AXIS_HEIGHT}" role="img" aria-label="The quay: ${label}">
<rect class="water" y="${top - 8}" width="100%" height="${BEAM + 12}"/>
<rect class="land" y="${edge}" width="100%" height="${bottom - edge}"/>
${axis(x, edge, bottom, (mark) => lengthText(mark, unit))}
${names?.markup}
${stretched(bottom, [arcPaths(arcs, x, edge), html`<g>${berths.map((berth) => hull(berth, x, top, unit))}</g>`])}
<line class="edge" x2="100%" y1="${edge}" y2="${edge}"/>
</svg></div>`;
}

/** Thin arcs first and the costliest last, so that nothing hides those that matter. */
function arcsOf({ heaviest, costliest, pairs }: Traffic, widthOf: (containers: number) => number): Arc[] {
  const costly = costliest.slice(0, Math.min(MOST_HIGHLIGHTED, Math.floor(pairs / 3)));
  const others = heaviest.filter((flow) =>
    costly.every(({ left, right }) => left !== flow.left || right !== flow.right),
  );
  return [...others.reverse(), ...costly].map((flow) => ({
    ...flow,
    width: widthOf(flow.containers),
    highlighted: costly.includes(flow),
  }));
}

/** The whole quay to scale, with the flows as arcs whose thickness is in proportion to their containers. */
export function quayFigure(berths: readonly Berth[], traffic: Traffic, unit?: string): Html {
  const weights = traffic.heaviest.map(({ containers }) => containers);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const thickest = Math.min(14, (ALL_ARCS_WIDTH * weights[0]) / total);
  const widthOf = (containers: number): number =>
    rounded(Math.max(0.6, (thickest * containers) / weights[0]));
  const arcs = arcsOf(traffic, widthOf);
  const costly = arcs.filter(({ highlighted }) => highlighted).length;
  const samples = new Set([...weights.slice(0, 1), ...weights.slice(-1)]);
  const whole = (named: boolean): Html => drawing(berths, arcs, named, unit);
  const figure =
    berths.length > MOST_NAMED_ON_PHONE && berths.length <= MOST_NAMED
      ? html`<div class="wide">${whole(true)}</div><div class="narrow">${whole(false)}</div>`
      : whole(berths.length <= MOST_NAMED);
  return html`${figure}
<ul class="legend">
${[...samples].map((weight) => legendEntry('arc', widthOf(weight), counted(weight, 'container')))}
${costly > 0 && legendEntry('arc costly', 4, costly > 1 ? `the ${costly} costliest flows` : 'the costliest flow')}
</ul>
${arcs.length < traffic.pairs && html`<p class="note">Of ${numberText(traffic.pairs)} flows, the ${weights.length} largest and the ${costly} costliest are drawn.</p>`}`;
}

/** The quay in stretches, each short enough to name every vessel. */
export function stretchFigures(berths: readonly Berth[], unit?: string): Html[] {
  const count = Math.ceil(berths.length / MOST_PER_STRETCH);
  const cut = (index: number): number => Math.round((index * berths.length) / count);
  return Array.from({ length: count }, (_, index) =>
    drawing(berths.slice(cut(index), cut(index + 1)), [], true, unit),
  );
}

export const QUAY_STYLE = `${NAMES_STYLE}
.drawing { margin-top: .75rem; break-inside: avoid; }
.water { fill: #dcedf7; }
.land { fill: #f6f4ef; }
.edge { stroke: var(--ink); stroke-width: 2; }
.hull { fill: #1d3d52; }
.hull:nth-child(even) { fill: #5a87a5; }
.arc { fill: none; stroke: var(--blue); opacity: .45; }
.arc.costly { stroke: var(--orange); opacity: .9; }
.arc:hover { opacity: 1; }
.narrow { display: none; }
@media screen and (max-width: 40rem) {
  .narrow { display: block; }
  .wide { display: none; }
}`;
