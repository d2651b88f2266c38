// Drawings fill the width of the page while their text and strokes keep their size. So heights are in
// pixels, and everything across is a percentage of the width.
import type { ScaleLinear } from 'd3-scale';
import { type Content, type Html, html } from './html.ts';

export type Scale = ScaleLinear<number, number>;

export function rounded(coordinate: number): number {
  return Math.round(coordinate * 1000) / 1000;
}

/** Paths cannot take percentages, so they go in a layer that is 100 wide and stretched to fit. */
export function stretched(height: number, paths: Content): Html {
  return html`<svg viewBox="0 0 100 ${height}" height="${height}" preserveAspectRatio="none">${paths}</svg>`;
}

/** Grid lines from `top` to `bottom` with labels beneath. A phone shows every second label of many. */
export function axis(x: Scale, top: number, bottom: number, label: (value: number) => string): Html {
  const values = x.ticks(6);
  return html`<g>${values.map((value, index) => {
    const at = rounded(x(value));
    const anchor = at < 2 ? 'start' : at > 96 ? 'end' : 'middle';
    const minor = values.length > 4 && index % 2 === 1;
    return html`<line class="grid" x1="${at}%" x2="${at}%" y1="${top}" y2="${bottom + 5}"/>
<text class="mark${minor && ' minor'}" x="${at}%" y="${bottom + 18}" text-anchor="${anchor}">${label(value)}</text>`;
  })}</g>`;
}

export const AXIS_HEIGHT = 24;

/** An entry of a legend: a short stroke and what it means. */
export function legendEntry(kind: string, strokeWidth: number, meaning: string): Html {
  return html`<li><svg height="16" aria-hidden="true">
<path class="${kind}" d="M0 8H28" stroke-width="${strokeWidth}"/></svg>${meaning}</li>`;
}

export const SVG_STYLE = `
svg { overflow: visible; }
svg path { vector-effect: non-scaling-stroke; }
svg .grid { stroke: var(--rule); }
svg .mark { fill: var(--muted); font-size: 11px; }
.legend { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; margin: .5rem 0; padding: 0; font-size: .85rem; }
.legend li { display: flex; align-items: center; gap: .4rem; }
.legend svg { flex: none; width: 28px; }
@media screen and (max-width: 40rem) { svg .minor { display: none; } }`;
