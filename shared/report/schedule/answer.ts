// The top of the page: the answer in plain words.
import { type Clock, timeText } from '../../problem/schedule/clock.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, numberText, shortText } from '../numbers.ts';
import { costUnit, gapText, qualityText } from '../words.ts';
import { waitingSentences } from './causes.ts';
import { daysOf, daysText, zoneText } from './days.ts';
import { savingFigure, savingSentences } from './saving.ts';
import { onWindowText, staySentences, windowSentences } from './service.ts';
import { type FullView, periodOf, sumOf } from './visits.ts';
import {
  changesSentence,
  durationText,
  missedSentence,
  provenSentences,
  totalWait,
  travelSentences,
  unmodelledSentence,
} from './words.ts';

/** These two stay on one line. */
const FIGURE_AND_UNIT = /(\d) (h|min|m)\b/g;

function card(name: string, figure: Content, sentences: readonly string[]): Content {
  return (
    sentences.length > 0 &&
    html`<div><h2>${name}</h2><strong>${figure}</strong><p>${sentences.join(' ').replace(FIGURE_AND_UNIT, '$1\u00a0$2')}</p></div>\n`
  );
}

function travelFigure({ plan: { travel, lengthUnit } }: FullView): Html {
  const inKilometres = lengthUnit === 'm' && travel >= 1e5;
  const [figure, unit] = inKilometres
    ? [numberText(Math.round(travel / 1000)), 'container-km']
    : [shortText(travel), costUnit(lengthUnit)];
  return html`${figure} <small>${unit}</small>`;
}

function serviceCard(view: FullView): Content {
  const onWindow = onWindowText(view);
  const sentences = [...windowSentences(view), ...staySentences(view)];
  if (onWindow) return card('On window', onWindow, sentences);
  const extra = sumOf(view.visits, ({ berthing, departure, call }) => departure - berthing - call.stay);
  return card('Extra stay', extra > 0 ? durationText(extra) : 'None', sentences);
}

/** On the port's clock, or else in UTC. */
function issueText(clock: Clock, issuedAt: string): string {
  const zone = zoneText(clock);
  const minutes = Math.floor(Date.parse(issuedAt) / 60_000);
  return `Issued ${timeText(zone ? clock : { kind: 'dates' }, minutes, true)} (${zone ?? 'UTC'})`;
}

/** The plan's days, and when it was issued. */
export function datelineOf({ plan: { issuedAt }, schedule: { clock }, visits }: FullView): string {
  const days = daysText(clock, ...daysOf(clock, periodOf(visits)));
  return issuedAt ? `${days} · ${issueText(clock, issuedAt)}` : days;
}

/** The page for one line says nothing of the whole plan's quality. */
export function answerHeader(view: FullView, title: string): Html {
  const { plan, visits, others } = view;
  const { changes, status } = plan;
  const wait = totalWait(visits);
  const onWindow = onWindowText(view);
  const figures = [
    counted(visits.length, 'call'),
    wait > 0 ? `${durationText(wait)} of waiting` : 'no waiting',
    ...(onWindow ? [`${onWindow} on window`] : []),
  ];
  const notices = [
    changes && html`<a href="#changes">${changesSentence(changes)}</a>`,
    plan.missedConnections.length > 0 && html`<a href="#missed">${missedSentence(plan)}</a>`,
  ];
  return html`<header>
<p class="note">Berth plan for <bdi>${title}</bdi> · ${datelineOf(view)}</p>
<h1>${figures.join(', ')}${!others && html`, <span class="${status}">${qualityText(plan)}</span>`}</h1>
${notices.map((notice) => notice && html`<p class="notice">${notice}</p>`)}
<p class="note">${unmodelledSentence(view)}</p>
</header>`;
}

export function answerCards(view: FullView): Html {
  const { plan, visits } = view;
  const wait = totalWait(visits);
  const proven = plan.proof.kind === 'highs' ? 'Optimal, by HiGHS' : 'Optimal';
  return html`<div class="cards">${[
    card('Waiting', wait > 0 ? durationText(wait) : 'None', waitingSentences(view, false)),
    serviceCard(view),
    card('Time in port', savingFigure(view) ?? '–', savingSentences(view)),
    card('Travel', travelFigure(view), travelSentences(view, false)),
    card('Proven', plan.status === 'optimal' ? proven : `Gap of ${gapText(plan)}`, provenSentences(view)),
  ]}</div>`;
}

export const ANSWER_STYLE = `
header h1 { margin-bottom: .35rem; font-size: 1.75rem; }
.cards { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(9rem, auto); gap: .6rem; margin: .75rem 0 0; }
.cards div { padding: .7rem .85rem; border-radius: 8px; background: var(--wash); }
.cards h2 { margin: 0; color: var(--muted); font-size: .72rem; letter-spacing: .06em; text-transform: uppercase; }
.cards strong { font-size: 1.35rem; }
.cards small { display: inline-block; color: var(--muted); font-size: .8rem; font-weight: 400; }
.cards p { margin: .15rem 0 0; font-size: .82rem; line-height: 1.4; }
.notice { margin: .2rem 0; padding-left: .6rem; border-left: 3px solid var(--orange); font-size: .9rem; }
.notice a { color: inherit; text-decoration-color: var(--rule); text-underline-offset: 3px; }
@media screen and (max-width: 46rem) {
  header h1 { font-size: 1.35rem; }
  .cards { grid-auto-flow: row; gap: .4rem; }
  .cards div { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; padding: .5rem .75rem; }
  .cards strong { font-size: 1.1rem; }
  .cards p { width: 100%; }
}
@media print {
  header h1 { font-size: 1.2rem; }
  header > .note, .notice { font-size: .8rem; }
  .cards { grid-auto-flow: row; grid-template-columns: 1fr 1fr; }
  .cards div:last-child:nth-child(odd) { grid-column: span 2; }
}`;
