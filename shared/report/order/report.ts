import type { Instance } from '../../problem/order/instance.ts';
import type { Result } from '../../problem/order/result.ts';
import { HISTORY_STYLE, historySection } from '../history.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, numberText } from '../numbers.ts';
import { page } from '../page.ts';
import { proofSection, SECTIONS_STYLE, section, warningsSection } from '../sections.ts';
import { rounded, SVG_STYLE } from '../svg.ts';
import { TABLE_STYLE } from '../table.ts';
import { costText, costUnit, FLOW_COUNTING, lengthText, qualityText } from '../words.ts';
import { type Traffic, trafficOf } from './flows.ts';
import { MOST_NAMED, MOST_NAMED_ON_PHONE, QUAY_STYLE, quayFigure, stretchFigures } from './quay.ts';
import { berthTable, flowTable } from './tables.ts';
import { boundSentences, ruleSentence, savingSentence } from './words.ts';

const STYLE = `${SVG_STYLE}${SECTIONS_STYLE}${TABLE_STYLE}${QUAY_STYLE}${HISTORY_STYLE}
header p:not(.note) { font-size: 1.1rem; }
.bars { grid-template-columns: max-content 1fr max-content; align-items: center; max-width: 44rem; }
.bars div { height: .7rem; background: #a9b6be; }
.bars .plan { background: var(--blue); }
#berths th:first-child { width: 3rem; }
#rules ul { margin: 0; padding-left: 1.2rem; columns: 20rem; font-size: .9rem; }
@media screen and (max-width: 40rem) {
  header p:not(.note) { font-size: 1rem; }
  #berths th:first-child { width: auto; }
}`;

function answer(instance: Instance, result: Result, title: string): Html {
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
<p>${savingSentence(result, instance)}<br>${boundSentences(result, instance.rules !== undefined).join(' ')}</p>
${cost > 0 && html`<dl class="bars">${bars}</dl>`}
</header>`;
}

function rules({ rules = [] }: Instance): Content {
  const items = rules.map((rule) => html`<li>${ruleSentence(rule)}</li>`);
  const note = "The plan keeps each of these. Berths are counted from the quay's start.";
  return rules.length > 0 && section('rules', 'Rules', note, html`<ul>${items}</ul>`, rules.length > 30);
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

function berths({ rules }: Instance, result: Result, traffic: Traffic): Html {
  const { clearance = 0 } = result.readOptions ?? {};
  const margin =
    clearance > 0
      ? ` Each length includes a clearance of ${lengthText(clearance, result.lengthUnit)}; bow and stern are the ends of the hull itself.`
      : '';
  const mirror = rules ? '' : ' The mirror image of this order costs the same.';
  const note = `Containers are those loaded and unloaded.${mirror}${margin}`;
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

function proof(result: Result): Html {
  return proofSection(result, numberText(result.lowerBound), {
    'Fixed cost': `${numberText(result.constant)}: what the flows would cost if every pair were neighbours`,
    Flows: FLOW_COUNTING[result.flowCounting],
  });
}

/** The content of `report.html`. `title` names the instance. */
export function reportHtml(instance: Instance, result: Result, title: string): string {
  const traffic = trafficOf(instance, result.berths);
  const forPhones =
    result.berths.length > MOST_NAMED_ON_PHONE && html`<div class="narrow">${stretches(result)}</div>`;
  // Many pages of berths would bury the flows.
  const details =
    result.berths.length <= MOST_NAMED
      ? [forPhones, berths(instance, result, traffic), flows(result, traffic)]
      : [flows(result, traffic), stretches(result), berths(instance, result, traffic)];
  const body = html`<main>${[
    answer(instance, result, title),
    warningsSection(result.warnings),
    quay(instance, result, traffic),
    rules(instance),
    details,
    historySection(result, {
      cost: Math.max(result.inputOrderCost, result.cost),
      lowerBound: result.constant,
    }),
    proof(result),
  ]}</main>`;
  return page({ title: `Berth plan for ${title}`, body, style: STYLE });
}
