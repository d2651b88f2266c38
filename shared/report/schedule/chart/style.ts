import { PAGE_PIXELS } from './sheets.ts';

/** Patterns and line ends, defined once for all sheets. */
export const DEFINITIONS = `<svg class="definitions" aria-hidden="true"><defs>
<pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
<rect width="7" height="7" fill="#f3f0ee"/><rect width="2" height="7" fill="#b5a9a3"/></pattern>
<pattern id="waves" width="10" height="6" patternUnits="userSpaceOnUse">
<rect width="10" height="6" fill="#f1fafb"/><path d="M0 3Q2.5 0 5 3T10 3" fill="none" stroke="#6db7c4"/></pattern>
<pattern id="dots" width="5" height="5" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r=".8" fill="#8b9aa5"/></pattern>
<marker id="end" markerUnits="userSpaceOnUse" overflow="visible"><circle r="3" fill="#5b3fa0"/></marker>
<marker id="stack" markerUnits="userSpaceOnUse" overflow="visible"><path d="M-3.5-3.5h7v7h-7z" fill="#1c7560"/></marker>
<marker id="source" markerUnits="userSpaceOnUse" overflow="visible"><circle r="2.5" fill="#1c7560"/></marker>
<marker id="moor" markerUnits="userSpaceOnUse" overflow="visible"><path d="M-5 0H5L0 6z" fill="#d45500"/></marker>
<marker id="limit" markerUnits="userSpaceOnUse" overflow="visible"><path d="M-9 0H9" stroke="#c0182b" stroke-width="4"/></marker>
<marker id="stop" markerUnits="userSpaceOnUse" overflow="visible"><path d="M0-5V5" stroke="#16252f" stroke-width="2"/></marker>
<marker id="arrow" markerUnits="userSpaceOnUse" overflow="visible" orient="auto"><path d="M0 0l-9-4v8z" fill="#16252f"/></marker>
</defs></svg>`;

const FRAME = `
#chart .definitions { position: absolute; width: 0; height: 0; }
#chart nav { margin-bottom: 1rem; display: flex; flex-wrap: wrap; gap: .1rem .9rem; font-size: .85rem; }
#chart { position: relative; }
.toggles label { margin-left: .6rem; cursor: pointer; }
.toggles { position: absolute; top: 1.55rem; right: 0; font-size: .85rem; }
#chart:has(#show-flows:not(:checked)) .plot .flow { display: none; }
#chart:has(#show-waits:not(:checked)) :is(.plot :is(.wait, .arrival), li:has(.wait)) { display: none; }
#chart:has(#show-former:not(:checked)) .plot :is(.former, .shift) { display: none; }
figure + figure { margin-top: 2rem; }
figure { margin: .5rem 0 0; break-inside: avoid; }
figcaption { margin-bottom: .4rem; font-weight: 600; }
.pan { overflow-x: auto; }
.sheet { --margin: 3.6rem; display: grid; grid-template: auto var(--height) / var(--margin) 1fr;
  min-width: calc(var(--margin) + var(--width)); font-size: 11px; line-height: 14px; color: var(--muted); }
.sheet i, .sheet em { font-style: normal; }
.sheet small { font-size: inherit; }
.head { grid-column: span 2; }
.band { display: grid; grid-template-columns: var(--margin) 1fr; height: 21px; line-height: 18px; }
.band > div, .plot { position: relative; }
.days, .band > small { position: sticky; left: 0; z-index: 2; background: #fff; }
.band > div > *, .edge > *, .days > *, .plot > * { position: absolute; white-space: nowrap; }
.band span { height: 18px; overflow: hidden; border-inline: 1px solid #fff; border-radius: 4px; text-align: center; text-overflow: ellipsis; }
.yard span { background: #dcefe8; color: #14594a; font-weight: 600; }
.depths span { background: #f3ead3; color: #5f4c17; }
.quays span { border: 0; background: var(--ink); color: #fff; font-size: 12px; font-weight: 600; }
.crowded { height: calc(var(--letters) * 7px + 12px); }
.band.crowded span { height: calc(100% - 3px); align-content: center; padding-top: 3px; font-size: 11px; line-height: 12px; text-align: start; writing-mode: vertical-rl; }
.berths span { background: #e6ecef; color: var(--ink); }
.bollards i { width: 3px; height: 19px; margin-left: -1.5px; display: flex; justify-content: center; line-height: 14px;
  background: linear-gradient(#9fb0bb 0 0) bottom / 3px 3px no-repeat; }
.bollards .numbered { background: linear-gradient(var(--ink) 0 0) bottom / 3px 6px no-repeat; }
.edge, .gauge { height: 100%; border-bottom: 3px solid var(--ink); }
.gauge { container-type: inline-size; overflow: hidden; border-bottom: 1px solid #9fb0bb; text-align: center; }
.gauge u { font-size: 10px; text-decoration: none; }
@container (width < 45px) { .gauge small { display: none; } }
.bare { height: 3px; }
.ruler i { padding-left: 3px; border-left: 1px solid var(--muted); }
.ruler b { right: 0; max-width: 70%; overflow: hidden; padding: 0 3px; border-right: 1px solid var(--muted);
  background: #fff; color: var(--ink); }
.days div { width: 100%; padding-top: 2px; border-top: 1px solid #9fb0bb; }
.days b { display: block; color: var(--ink); font-size: 12px; }
.days i { right: 5px; margin-top: -7px; color: #66757f; }
.plot > svg { height: 100%; overflow: hidden; }`;

// Each mark differs from the others in shape as well as in colour, for a printer without any.
export const MARKS = `
.weekend { fill: #f4f6f8; }
.faint { stroke: #e6ecef; }
.midnight { stroke: #9fb0bb; }
.lane { fill: none; stroke: #9fb0bb; }
.block { stroke: #1c7560; stroke-dasharray: 1 4; opacity: .7; }
.hull { --hull: #deedf8; fill: #deedf8; stroke: #4f87b3; rx: 3px; }
.hull.urgent { --hull: #abd0ed; fill: #abd0ed; stroke: var(--blue); stroke-width: 2.2; }
.hull.berthed { --hull: #dfe3e6; fill: #dfe3e6; stroke: #7b8a94; }
.other { fill: #eceff1; stroke: #9fb0bb; rx: 3px; }
.held { fill: url(#waves); stroke: #4f87b3; rx: 3px; }
.pro-forma { fill: url(#dots); stroke: #52616b; stroke-width: 5; stroke-opacity: .18; rx: 3px; }
.water { fill: #bfe3e9; stroke: #2b8a9c; stroke-width: .8; }
.needed { stroke: var(--ink); stroke-dasharray: 3 2; }
.working { fill: #8fa3b0; shape-rendering: crispEdges; }
.crane { stroke: #fff; stroke-width: .6; }
.outage { fill: url(#hatch); stroke: #c0182b; stroke-width: 1.2; }
rect.badge { fill: #52616b; rx: 7px; }
svg text.badge { fill: #fff; font-size: 10px; font-weight: 600; text-anchor: middle; }
.wait { stroke: #d45500; stroke-width: 2; marker-end: url(#moor); }
.arrival { fill: #fff; stroke: #d45500; stroke-width: 2; }
.shallow { fill: #d9b44a; opacity: .14; }
.closed { fill: url(#hatch); stroke: #8d7f78; }
.changeover { fill: #7b8a94; opacity: .4; }
.now { stroke: #b0126b; stroke-width: 2; }
.range { stroke: var(--ink); stroke-width: 1.2; marker: url(#stop); }
.fixed { stroke: var(--ink); stroke-width: 3.5; }
.deadline { stroke: #c0182b; stroke-width: 1.5; stroke-dasharray: 2 3; marker-end: url(#limit); }
.former { fill: none; stroke: var(--ink); stroke-dasharray: 4 3; rx: 3px; opacity: .5; }
.shift { stroke: var(--ink); opacity: .25; }
.flow { stroke: #5b3fa0; stroke-opacity: .33; marker: url(#end); }
.flow.to-yard { stroke: #1c7560; marker-start: url(#source); marker-end: url(#stack); }
.connection { stroke: var(--ink); stroke-width: 1.3; stroke-dasharray: 7 3; marker-end: url(#arrow); }`;

const TURNED = 'justify-content: center; padding: 2px 0 0; writing-mode: vertical-rl; line-height: 12px;';

// A name that fits its box neither way is written across it in small letters.
const SPILLED = `
@container (height < 10px) or (width < 10px) or ((width < 40px) and (height < 40px)) {
  .plot a .long, .plot a span { place-content: center; padding: 0; overflow: visible; }
  .plot a span > :not(b) { display: none; }
  .plot a span > b { display: block; flex: none; inline-size: max-content; max-inline-size: 6rem; font-size: 9px; line-height: 10px; white-space: nowrap; }
}`;

// A label wraps into columns, of which only the first shows: so a line that does not fit is left out whole.
const LABELS = `
.plot a { container-type: size; border-radius: 3px; color: var(--ink); text-decoration: none; }
.plot a { text-shadow: 0 0 2px var(--hull), 0 0 2px var(--hull), 0 0 3px var(--hull), 0 0 3px var(--hull); }
.plot a:is(:hover, :target, :focus-visible) { outline: 2px solid var(--ink); }
.plot a:target { scroll-margin-top: 40vh; }
.plot a span { display: flex; flex-flow: column wrap; gap: 0 20px; width: 100%; height: 100%; padding: 2px 4px 0;
  overflow: hidden; }
.plot a span > * { inline-size: 100%; overflow: hidden; text-align: left; text-overflow: ellipsis; }
.plot b { font-size: 12px; font-weight: 600; }
.plot em { color: #963c00; font-weight: 600; white-space: normal; }
.plot ins { padding: 0 3px; border-radius: 3px; background: var(--ink); color: #fff; font-size: 10px; text-decoration: none; text-shadow: none; }
.plot u { position: absolute; right: 2px; bottom: 2px; min-width: 14px; padding: 0 3px; border-radius: 7px; background: #52616b;
  color: #fff; font-size: 10px; font-weight: 600; text-align: center; text-decoration: none; text-shadow: none; }
.plot small { color: #3d4e59; }
.plot sup { font-size: 9px; line-height: 0; vertical-align: 2px; }
@container (height >= 31px) or (orientation: portrait) {
  .plot b { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; white-space: normal; overflow-wrap: normal; }
}
@container (height < 18px) { .plot a span { justify-content: center; padding-top: 0; line-height: 12px; } }
@container (height < 18px) { .plot u { bottom: calc(50% - 6px); line-height: 12px; } }
@container (width < 84px) { .plot b { font-size: 11px; } .plot a span { padding-inline: 2px; } }
@container (width < 92px) { .plot small { display: none; } }
@container (width < 84px) { .plot em { display: none; } }
@container (height < 48px) and (width >= 48px) and (orientation: landscape) { .plot a:has(u) span { padding-right: 20px; } }
@container (width < 66px) and (orientation: portrait) { .plot a .long { ${TURNED} } }
@container (width < 36px) and (orientation: portrait) { .plot a span { ${TURNED} } }
@container (width < 25px) and (orientation: portrait) { .plot b { display: block; white-space: nowrap; } }
@container (width < 15px) or ((width < 48px) and (height < 30px)) or ((width < 40px) and (height < 46px)) {
  .plot u { right: -2px; bottom: -2px; min-width: 9px; padding: 0 1px; font-size: 7px; line-height: 9px; }
}
${SPILLED}`;

export const CHART_STYLE = `${FRAME}${MARKS}${LABELS}
@media screen { figure:nth-of-type(n + 4) { content-visibility: auto; contain-intrinsic-size: auto 960px; } }
@media screen and (max-width: 40rem) {
  .sheet { --margin: 2.7rem; grid-template-rows: auto calc(1.3 * var(--height)); }
  .ruler .minor, .crane { display: none; }
  figure .legend { gap: .15rem .8rem; font-size: .75rem; }
  .pan { margin-inline: -.6rem; }
  .flow { stroke-opacity: .22; }
  .plot b { font-weight: 500; }
}
@media print {
  #chart h2, #chart nav, .toggles, .crane { display: none; }
  .plot a { text-shadow: none; }
  .pan { overflow: visible; }
  .sheet { --margin: 50px; --around: 215px; grid-template-rows: auto min(var(--height), ${PAGE_PIXELS}px, 100vh - var(--around) - var(--header, 0px)); min-width: 0; }
  .sheet:has(.quays, .gauge) { --around: 320px; }
  #sheet-1 { --header: 70px; break-inside: auto; }
  main:has(.notice) #sheet-1 { --header: 115px; }
  main:has(.warnings:first-child) #sheet-1 { --header: 270px; break-inside: avoid; }
  figure .legend { gap: 0 1rem; font-size: 10px; }
}`;
