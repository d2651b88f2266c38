import type { Instance } from '../../problem/order/instance.ts';
import type { Result } from '../../problem/order/result.ts';
import { HISTORY_STYLE, historyFigure } from '../history.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, numberText, percentText } from '../numbers.ts';
import { page } from '../page.ts';
import { rounded, SVG_STYLE } from '../svg.ts';
import {
  boundSentence,
  costText,
  costUnit,
  effortText,
  FLOW_COUNTING,
  lengthText,
  qualityText,
  savingSentence,
} from '../words.ts';
import { type Traffic, trafficOf } from './flows.ts';
import { MOST_NAMED, QUAY_STYLE, quayFigure, stretchFigures } from './quay.ts';
import { berthTable, flowTable } from './tables.ts';

const STYLE = `${SVG_STYLE}${QUAY_STYLE}${HISTORY_STYLE}
h1 span { color: var(--blue); }
h1 .feasible { color: var(--orange); }
header p { font-size: 1.1rem; }
header .note { margin: 0 0 .25rem; font-size: .9rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .3rem 1rem; margin: .75rem 0; font-size: .9rem; }
dt { color: var(--muted); }
dd { margin: 0; }
.bars { grid-template-columns: max-content 1fr max-content; align-items: center; max-width: 44rem; }
.bars div { height: .7rem; background: #a9b6be; }
.bars .plan { background: var(--blue); }
.warnings { margin-top: 1.5rem; padding: .75rem 1rem; border-left: 4px solid var(--orange); background: #fdf4ec; }
.warnings h2 { margin: 0; font-size: 1rem; }
.warnings ul { margin: .25rem 0 0; padding-left: 1.2rem; font-size: .9rem; }
#berths th:first-child { width: 3rem; }
section { break-inside: avoid; }
section.long { break-inside: auto; }
td bdi { display: inline-block; max-width: min(20rem, 30vw); vertical-align: top; overflow-wrap: break-word; }
@media screen and (max-width: 40rem) {
  header p { font-size: 1rem; }
  #berths tr > :nth-child(5), #flows tr > :nth-child(6) { display: none; }
}`;

function section(id: string, heading: string, note: string, content: Content, long = false): Html {
  return html`<section id="${id}"${long && html` class="long"`}><h2>${heading}</h2>
<p class="note">${note}</p>
${content}</section>\n`;
}

function answer(result: Result, title: string): Html {
  const { cost, inputOrderCost, lowerBound } = result;
  const bar = (name: string, value: number, kind = ''): Html => {
    const width = rounded((100 * value) / Math.max(cost, inputOrderCost));
    return html`<dt>${name}</dt><dd><div class="${kind}" style="width:${width}%"></div></dd>
<dd class="number">${numberText(value)}</dd>`;
  };
  const bars = [
    bar('Order in the file', inputOrderCost),
    bar('This plan', cost, 'plan'),
    bar('Lower bound', lowerBound),
  ];
  return html`<header>
<p class="note">Berth plan for <bdi>${title}</bdi></p>
<h1>${costText(result)}, <span class="${result.status}">${qualityText(result)}</span></h1>
<p>${savingSentence(result)}<br>${boundSentence(result)}</p>
${cost > 0 && html`<dl class="bars">${bars}</dl>`}
</header>`;
}

function warnings(result: Result): Content {
  const items = result.warnings.map((warning) => html`<li>${warning}</li>`);
  return items.length > 0 && html`<section class="warnings"><h2>Warnings</h2><ul>${items}</ul></section>`;
}

function quay({ quayLength }: Instance, { berths, lengthUnit }: Result, traffic: Traffic): Html {
  const used = lengthText(berths[berths.length - 1].end, lengthUnit);
  const available = quayLength === undefined ? '' : ` of the ${lengthText(quayLength, lengthUnit)} available`;
  const arcs =
    traffic.pairs === 0
      ? 'No containers are exchanged.'
      : `Each arc joins two vessels that exchange containers (${numberText(traffic.containers)} in all); the thicker, the more.`;
  const note = `${counted(berths.length, 'vessel')}, drawn to scale. Their length is ${used}${available}. ${arcs}`;
  return section('quay', 'The quay', note, quayFigure(berths, traffic, lengthUnit));
}

function berths(result: Result, traffic: Traffic): Html {
  const { clearance = 0 } = result.readOptions ?? {};
  const margin =
    clearance > 0 ? ` Each length includes a clearance of ${lengthText(clearance, result.lengthUnit)}.` : '';
  const note = `Containers are those loaded and unloaded. The mirror image of this order costs the same.${margin}`;
  return section('berths', 'Berths', note, berthTable(result, traffic), result.berths.length > 15);
}

function stretches({ berths, lengthUnit }: Result): Html {
  const figures = stretchFigures(berths, lengthUnit);
  return section(
    'stretches',
    'The quay in detail',
    'Stretch by stretch, each to the scale of its own marks.',
    figures,
    true,
  );
}

function flows(result: Result, traffic: Traffic): Content {
  const note = `A flow costs its containers times the distance between the two vessels' centres, in ${costUnit(result.lengthUnit)}. The plan's cost is the sum over all flows.`;
  return traffic.pairs > 0 && section('flows', 'Costliest flows', note, flowTable(result, traffic));
}

function progress(result: Result): Html {
  const note =
    'The cost falls as better plans are found, and the bound rises as cheaper ones are ruled out. When they meet, the plan is proven optimal.';
  return section('history', 'Cost and bound over time', note, historyFigure(result));
}

function proof(result: Result): Html {
  const { statistics, lambdaCost } = result;
  const checked = result.proof.checked ? '; confirmed by the independent checker' : '';
  const facts: Record<string, string | undefined> = {
    'Lower bound': `${numberText(result.lowerBound)}, from ${result.proof.description}${checked}`,
    Gap: `${percentText(result.gap, Math.ceil)} of the cost`,
    'Fixed cost': `${numberText(result.constant)}: what the flows would cost if every pair were neighbours`,
    Flows: FLOW_COUNTING[result.flowCounting],
    Method: effortText(result),
    Cuts: statistics.cuts ? numberText(statistics.cuts) : undefined,
    'Branch nodes': statistics.nodes ? numberText(statistics.nodes) : undefined,
    'Lambda cost':
      lambdaCost &&
      `an estimated $${Number(lambdaCost.estimatedUsd.toPrecision(2))}, for ${numberText(Number(lambdaCost.gigabyteSeconds.toPrecision(3)))} GB-seconds`,
  };
  const list = Object.entries(facts).map(([name, fact]) => fact && html`<dt>${name}</dt><dd>${fact}</dd>\n`);
  const check = html`<p class="note">To check this result, run <code>berthwise verify FILE DIR</code> with the
instance's file and the folder of this page.</p>`;
  return section('proof', 'Proof', 'What the answer rests on.', [html`<dl>${list}</dl>`, check]);
}

/** The content of `report.html`. `title` names the instance. */
export function reportHtml(instance: Instance, result: Result, title: string): string {
  const traffic = trafficOf(instance, result.berths);
  const reasons = [flows(result, traffic), progress(result), proof(result)];
  // Many pages of berths would bury the rest, so they go last.
  const details =
    result.berths.length <= MOST_NAMED
      ? [berths(result, traffic), reasons]
      : [reasons, stretches(result), berths(result, traffic)];
  const body = html`<main>${[answer(result, title), warnings(result), quay(instance, result, traffic), details]}</main>`;
  return page({ title: `Berth plan for ${title}`, body, style: STYLE });
}
