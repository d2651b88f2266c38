// The parts of a page that an order's report and a schedule's have in common.
import type { BaseResult } from '../problem/result.ts';
import { type Content, type Html, html } from './html.ts';
import { numberText } from './numbers.ts';
import { effortText, gapText } from './words.ts';

/** Only a `long` one may be broken across printed pages. */
export function section(id: string, heading: string, note: Content, content: Content, long = false): Html {
  return html`<section id="${id}"${long && html` class="long"`}><h2>${heading}</h2>
<p class="note">${note}</p>
${content}</section>\n`;
}

export function warningsSection(warnings: readonly string[], title = 'Warnings'): Content {
  const items = warnings.map((warning) => html`<li>${warning}</li>`);
  return items.length > 0 && html`<section class="warnings"><h2>${title}</h2><ul>${items}</ul></section>`;
}

/** Names and what is said of each. One with nothing to say is left out. */
export type Facts = Record<string, Content>;

export function factList(facts: Facts): Html {
  const entries = Object.entries(facts).filter(([, fact]) => fact);
  return html`<dl>${entries.map(([name, fact]) => html`<dt>${name}</dt><dd>${fact}</dd>\n`)}</dl>`;
}

/** The last section, and the only one that speaks of how the answer was found. */
export function proofSection(result: BaseResult, boundText: string, facts: Facts): Html {
  const { statistics, lambdaCost, proof } = result;
  const checked = proof.checked ? '; confirmed by the independent checker' : '';
  const list = factList({
    'Lower bound': `${boundText}, from ${proof.description}${checked}`,
    Gap: `${gapText(result)}: the share of the cost that lies above the lower bound`,
    ...facts,
    Method: effortText(result),
    Cuts: statistics.cuts ? numberText(statistics.cuts) : undefined,
    'Branch nodes': statistics.nodes ? numberText(statistics.nodes) : undefined,
    'Lambda cost':
      lambdaCost &&
      `an estimated $${Number(lambdaCost.estimatedUsd.toPrecision(2))}, for ${numberText(Number(lambdaCost.gigabyteSeconds.toPrecision(3)))} GB-seconds`,
  });
  const check = html`<p class="note">To check this result, run <code>berthwise verify FILE DIR</code> with the
instance's file and the folder of this page.</p>`;
  return section('proof', 'Proof', 'What the answer rests on.', [list, check]);
}

export const SECTIONS_STYLE = `
h1 span { color: var(--blue); }
h1 .feasible { color: var(--orange); }
header > .note { margin: 0 0 .25rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .3rem 1rem; margin: .75rem 0; font-size: .9rem; }
dt { color: var(--muted); }
dd { margin: 0; }
.warnings { margin-top: 1.5rem; padding: .75rem 1rem; border-left: 4px solid var(--orange); background: #fdf4ec; }
.warnings h2 { margin: 0; font-size: 1rem; }
.warnings ul { margin: .25rem 0 0; padding-left: 1.2rem; font-size: .9rem; }
section { break-inside: avoid; }
section.long { break-inside: auto; }
@media screen and (max-width: 40rem) {
  section dl { grid-template-columns: 1fr; gap: 0; }
  section dd { margin-bottom: .4rem; }
}`;
