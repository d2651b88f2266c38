// Drawings fill the width of the page while their text and strokes keep their size. So heights are in
// pixels, and everything across is a percentage of the width.
import { type Content, type Html, html } from './html.ts';

export function rounded(coordinate: number): number {
  return Math.round(coordinate * 1000) / 1000;
}

/** Paths cannot take percentages, so they go in a layer that is 100 wide and stretched to fit. */
export function stretched(height: number, paths: Content): Html {
  return html`<svg viewBox="0 0 100 ${height}" height="${height}" preserveAspectRatio="none">${paths}</svg>`;
}

/** A grid line from `top` to `bottom` with its label beneath, kept inside the drawing at either end. */
export function axisMark(x: number, top: number, bottom: number, label: string): Html {
  const at = `${rounded(x)}%`;
  const anchor = x < 4 ? 'start' : x > 94 ? 'end' : 'middle';
  return html`<line class="grid" x1="${at}" x2="${at}" y1="${top}" y2="${bottom + 5}"/>
<text class="mark" x="${at}" y="${bottom + 18}" text-anchor="${anchor}">${label}</text>`;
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
.legend svg { flex: none; width: 28px; }`;
