// A wait is an arrow down to the vessel's box. A wait for the tide after its work is the lower part of that box.
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { html } from '../../html.ts';
import { along, type FullView, sumOf, type Visit } from '../visits.ts';
import { areaSample, dot, line, type Mark, rectangle } from './shapes.ts';
import { areaOf } from './sheets.ts';

/** Where an arrow may stand, as shares of its vessel's length. The first are clear of the names, at the left. */
const SHARES = [0.86, 0.93, 0.78, 0.7, 0.6, 0.5, 0.4];
/** Two arrows nearer than this share of the quay would look like one. */
const NEAREST = 0.011;
/** With a greater share of the arrows on top of others, they are hidden until asked for. */
const MOST_TANGLED = 0.25;

function arrowsOf({ visits, schedule }: FullView): { arrows: Map<Visit, number>; isTangled: boolean } {
  const arrows = new Map<Visit, number>();
  const nearest = NEAREST * sumOf(quaysOf(schedule), ({ length }) => length);
  let tangled = 0;
  for (const visit of visits.filter(({ wait }) => wait > 0)) {
    // Visits come by berthing time, so an earlier arrow is in the way unless it ended before this wait began.
    const taken = [...arrows]
      .filter(([{ quay, berthing }]) => quay === visit.quay && berthing >= visit.berthing - visit.wait)
      .map(([, at]) => at);
    const places = SHARES.map((share) => along(visit, share));
    const clear = places.find((at) => taken.every((other) => Math.abs(at - other) > nearest));
    if (clear === undefined) tangled++;
    arrows.set(visit, clear ?? places[0]);
  }
  return { arrows, isTangled: tangled > MOST_TANGLED * arrows.size };
}

export function waitMarks(view: FullView): Mark[] {
  const { arrows, isTangled } = arrowsOf(view);
  const isEarly = [...arrows.keys()].some(({ arrival, berthing, wait }) => arrival < berthing - wait);
  const atAnchor: Mark = {
    meaning: `waiting, from its arrival${isEarly ? ' or its window' : ''}`,
    toggle: { id: 'show-waits', name: 'Waits', isOn: !isTangled },
    sample: html`<path class="wait" d="M14 2V12"/><circle class="arrival" cx="14" cy="2" r="3.5"/>`,
    draw: (sheet) =>
      [...arrows].map(([{ quay, berthing, wait }, at]) => [
        line(sheet, 'wait', [at, berthing - wait, quay], [at, berthing, quay]),
        dot(sheet, 'arrival', [at, berthing - wait, quay]),
      ]),
  };
  const held = view.visits.filter(({ done, departure }) => done < departure);
  const alongside: Mark = {
    meaning: 'work done, waiting for the tide',
    sample: areaSample('held'),
    draw: (sheet) => held.map((visit) => rectangle(sheet, 'held', { ...areaOf(visit), since: visit.done })),
  };
  return [...(held.length > 0 ? [alongside] : []), ...(arrows.size > 0 ? [atAnchor] : [])];
}
